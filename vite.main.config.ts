import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { defineConfig } from 'vite';
import { wasmKernels } from './scripts/kernel-plugin.ts';

const workers = readdirSync('src/main', { recursive: true, encoding: 'utf8' }).filter((path) =>
  path.endsWith('-worker.ts'),
);

export default defineConfig({
  plugins: [wasmKernels()],
  logLevel: 'warn',
  // Native modules find their binaries beside their own files, so they stay out of the bundle.
  ssr: { noExternal: true, external: ['better-sqlite3', 'serialport', 'decibri', 'electron'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/main',
    rolldownOptions: {
      input: {
        feedbench: 'src/main/cli/feedbench.ts',
        desktop: 'src/main/desktop/shell.ts',
        ...Object.fromEntries(workers.map((path) => [basename(path, '.ts'), join('src/main', path)])),
      },
      // A flat folder lets any chunk find workers and the renderer relative to itself.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
