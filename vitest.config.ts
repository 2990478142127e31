import { defineConfig } from 'vitest/config';
import { hornKernel } from './scripts/kernel-plugin.ts';

export default defineConfig({
  plugins: [hornKernel()],
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 60_000,
    hookTimeout: 30_000,
    // Instrument tests mostly wait, so more workers than cores shortens the run.
    maxWorkers: 3,
  },
});
