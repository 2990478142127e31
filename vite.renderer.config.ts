import { defineConfig } from 'vite';

export default defineConfig({
  logLevel: 'warn',
  root: 'src/renderer',
  worker: { format: 'es' },
  build: { outDir: '../../dist/renderer', emptyOutDir: true, chunkSizeWarningLimit: 1000 },
});
