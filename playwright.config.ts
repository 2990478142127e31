import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/test-tools.mjs';

export default defineConfig({
  testDir: 'test/e2e',
  outputDir: 'test-results/browser',
  reporter: [['list'], ['json', { outputFile: 'test-results/browser.json' }]],
  forbidOnly: Boolean(process.env.CI),
  fullyParallel: true,
  workers: 2,
  timeout: 150_000,
  expect: { timeout: 20_000 },
  use: { actionTimeout: 30_000, viewport: { width: 1366, height: 768 }, launchOptions: launchOptions() },
});
