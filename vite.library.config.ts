import { defineConfig } from 'vite';
import { wasmKernels } from './scripts/kernel-plugin.ts';

// One build serves Node and browsers. It holds its solvers and all that it imports, so it needs no other package.
export default defineConfig({
  plugins: [wasmKernels()],
  logLevel: 'warn',
  build: {
    target: 'es2023',
    outDir: 'dist/library',
    minify: false,
    lib: { entry: 'src/shared/library/index.ts', formats: ['es'], fileName: 'index' },
  },
});
