import { defineConfig } from 'vitest/config';

export default defineConfig({ test: { include: ['test/packaging/install.check.ts'], reporters: ['verbose'] } });
