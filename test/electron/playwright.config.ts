import { defineConfig } from '@playwright/test';

// Apart from `npm test`, since it needs a display and Electron's binary.
export default defineConfig({
  testDir: '.',
  outputDir: '../../test-results/electron',
  timeout: 180_000,
  expect: { timeout: 90_000 },
});
