import './strict-csp.ts';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App.tsx';
import { queries } from './state/queries.ts';
import './styles/theme.css';
import './styles/layout.css';
import './styles/controls.css';
import './styles/figures.css';

createRoot(document.getElementById('root')!).render(
  <QueryClientProvider client={queries}>
    <App />
  </QueryClientProvider>,
);
