import './strict-csp.ts';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App.tsx';
import './styles/theme.css';
import './styles/layout.css';
import './styles/controls.css';
import './styles/figures.css';

createRoot(document.getElementById('root')!).render(<App />);
