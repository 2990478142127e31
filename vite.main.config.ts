import { readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { defineConfig, type Plugin } from 'vite';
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

const escaped = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;

/**
 * One degree sign makes Node decode a whole chunk the slow way, into two bytes a letter. The minifier's `asciiOnly` leaves
 * tagged templates alone, for a tag may read their raw text. Ours do so only to build regular expressions.
 */
const onlyAscii: Plugin = {
  name: 'only-ascii',
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle)) {
      if (chunk.type === 'chunk') chunk.code = chunk.code.replace(/[\u0080-\uffff]/g, escaped);
    }
  },
};

export default defineConfig({
  plugins: [wasmKernels(), onlyAscii],
  // Its published bundle is CommonJS, from which nothing unused can be dropped.
  resolve: { alias: { 'ml-matrix': resolve('node_modules/ml-matrix/src/index.js') } },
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
        // Functions keep their names, for stack traces and profiles.
        minify: {
          compress: { keepNames: { function: true, class: true } },
          mangle: { keepNames: true },
          codegen: { removeWhitespace: true, asciiOnly: true },
        },
        chunkFileNames: '[name]-[hash].js',
        codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: chunkOf }] },
      },
    },
  },
});
