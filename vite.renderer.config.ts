import { defineConfig } from 'vite';
import { wasmKernels } from './scripts/kernel-plugin.ts';

export default defineConfig({
  plugins: [wasmKernels()],
  logLevel: 'warn',
  root: 'src/renderer',
  worker: { format: 'es', plugins: () => [wasmKernels()] },
  build: {
    outDir: '../../dist/renderer',
    emptyOutDir: true,
    chunkSizeWarningLimit: 1500,
    // The query cache marks its files for React's servers, which means nothing in a page.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
});
