import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 60_000,
    hookTimeout: 30_000,
    // Instrument tests mostly wait, so more workers than cores shortens the run.
    maxWorkers: 3,
  },
});
