import { defineConfig } from 'vite';
import { hornKernel } from './scripts/kernel-plugin.ts';

export default defineConfig({
  plugins: [hornKernel()],
  logLevel: 'warn',
  root: 'src/renderer',
  worker: { format: 'es', plugins: () => [hornKernel()] },
  build: { outDir: '../../dist/renderer', emptyOutDir: true, chunkSizeWarningLimit: 1000 },
});
