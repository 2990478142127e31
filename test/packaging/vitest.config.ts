import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/packaging/*.check.ts'], fileParallelism: false, reporters: ['verbose'] },
});
