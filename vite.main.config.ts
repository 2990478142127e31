import { readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { defineConfig } from 'vite';
import { wasmKernels } from './scripts/kernel-plugin.ts';

const workers = readdirSync('src/main', { recursive: true, encoding: 'utf8' }).filter((path) =>
  path.endsWith('-worker.ts'),
);

interface Graph {
  getModuleInfo(id: string): { importedIds: readonly string[] } | null;
}

/**
 * Node takes about half a millisecond to link a chunk, and `predict` would need fifty. So each of these, with all that it
 * imports and an earlier one does not, becomes one chunk.
 */
const TOGETHER = {
  model: 'src/shared/feed/service/service.ts',
  prediction: 'src/main/cli/commands/predict.ts',
};

let chunkByModule: Map<string, string> | undefined;

function chunkOf(id: string, graph: Graph): string | null {
  if (!chunkByModule) {
    chunkByModule = new Map();
    for (const [name, path] of Object.entries(TOGETHER)) {
      const reached = new Set([resolve(path).replaceAll('\\', '/')]);
      for (const at of reached) for (const next of graph.getModuleInfo(at)?.importedIds ?? []) reached.add(next);
      for (const module of reached) if (!chunkByModule.has(module)) chunkByModule.set(module, name);
    }
  }
  return chunkByModule.get(id) ?? null;
}

export default defineConfig({
  plugins: [wasmKernels()],
  logLevel: 'warn',
  // Native modules find their binaries beside their own files, so they stay out of the bundle.
  ssr: { noExternal: true, external: ['better-sqlite3', 'serialport', 'decibri', 'electron'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/main',
    rolldownOptions: {
      input: {
        feedbench: 'src/main/cli/feedbench.ts',
        'run-command': 'src/main/cli/run-command.ts',
        desktop: 'src/main/desktop/shell.ts',
        ...Object.fromEntries(workers.map((path) => [basename(path, '.ts'), join('src/main', path)])),
      },
      // A flat folder lets any chunk find workers and the renderer relative to itself.
      output: {
        chunkFileNames: '[name]-[hash].js',
        codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: chunkOf }] },
      },
    },
  },
});
