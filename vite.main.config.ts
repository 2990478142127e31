import { defineConfig } from 'vite';
import { wasmKernels } from './scripts/kernel-plugin.ts';

export default defineConfig({
  plugins: [wasmKernels()],
  logLevel: 'warn',
  // Native modules find their binaries beside their own files, so they stay out of the bundle.
  ssr: { noExternal: true, external: ['better-sqlite3', 'serialport', 'electron'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/main',
    rolldownOptions: {
      input: {
        feedbench: 'src/main/cli/feedbench.ts',
        desktop: 'src/main/desktop/shell.ts',
        'horn-worker': 'src/main/workers/horn-worker.ts',
        'radiometer-worker': 'src/main/workers/radiometer-worker.ts',
      },
      // A flat folder lets any chunk find workers and the renderer relative to itself.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
