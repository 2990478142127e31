import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { wasmKernels } from './scripts/kernel-plugin.ts';

const files = readdirSync('test', { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.test.ts'))
  .map((path) => `test/${path.replaceAll('\\', '/')}`);
/** A file that replaces modules or the clock needs a process of its own. The others share theirs, and start warm. */
const needsOwnProcess = (path: string): boolean => /\bvi\.|virtual-time/.test(readFileSync(path, 'utf8'));

export default defineConfig({
  plugins: [wasmKernels()],
  test: {
    projects: [true, false].map((isolate) => ({
      extends: true,
      test: {
        name: isolate ? 'isolated' : 'shared',
        isolate,
        include: files.filter((path) => needsOwnProcess(path) === isolate),
      },
    })),
    experimental: { fsModuleCache: true, fsModuleCachePath: '.cache/vitest' },
    setupFiles: ['test/support/seed.ts'],
    // A worker thread cannot run the sources, so drivers under test start the built one.
    env: { VITE_WORKER_FOLDER: new URL('dist/main/', import.meta.url).href },
    // The quick tests run beside the browser, and may get a tenth of a core.
    testTimeout: 240_000,
    hookTimeout: 120_000,
    // Instrument tests mostly wait, so more workers than cores shortens the run.
    maxWorkers: 3,
  },
});
