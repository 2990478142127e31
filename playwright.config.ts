import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/test-tools.mjs';
import { ALL_TRIALS } from './test/support/trials.ts';

export default defineConfig({
  testDir: 'test/e2e',
  outputDir: 'test-results/browser',
  reporter: [['list'], ['json', { outputFile: 'test-results/browser.json' }]],
  forbidOnly: Boolean(process.env.CI),
  // The tests run built commands in their own process, and those need no compiling.
  build: { external: ['**/dist/**'] },
  fullyParallel: true,
  workers: 2,
  timeout: ALL_TRIALS ? 900_000 : 150_000,
  expect: { timeout: 20_000 },
  use: { actionTimeout: 30_000, viewport: { width: 1366, height: 768 }, launchOptions: launchOptions() },
});
