import { defineConfig } from 'vitest/config';
import { wasmKernels } from './scripts/kernel-plugin.ts';

export default defineConfig({
  plugins: [wasmKernels()],
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    // A worker thread cannot run the sources, so drivers under test start the built one.
    env: { VITE_WORKER_FOLDER: new URL('dist/main/', import.meta.url).href },
    testTimeout: 60_000,
    hookTimeout: 30_000,
    // Instrument tests mostly wait, so more workers than cores shortens the run.
    maxWorkers: 3,
  },
});
