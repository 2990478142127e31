import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Plugin } from 'vitest/config';

const QUERY = '?kernel';
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];
const HELPERS = resolve(import.meta.dirname, '../src/shared/numerics/kernel');
const COMPILER = resolve(import.meta.dirname, '../node_modules/assemblyscript/package.json');
const CACHE = resolve(import.meta.dirname, '../node_modules/.cache/kernels');

async function compile(folder: string): Promise<Uint8Array> {
  const { default: asc } = await import('assemblyscript/asc');
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(['index.ts', '--baseDir', folder, '--outFile', 'kernel.wasm', ...FLAGS], {
    writeFile: (_name, contents) => {
      if (typeof contents !== 'string') binary = contents;
    },
  });
  if (error || !binary) throw new Error(`The kernel in ${folder} did not compile:\n${stderr.toString()}`);
  return binary;
}

const filesIn = (folder: string): string[] => readdirSync(folder).map((name) => join(folder, name));

const importedFolders = (folder: string): string[] =>
  filesIn(folder).flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/from '(\.\.[^']*)'/g)].map(([, path]) => dirname(resolve(folder, path!))),
  );

/** The compiler takes seconds, so its result is kept under a hash of all that went into it. */
async function cached(folder: string, sources: string[]): Promise<Buffer> {
  const hash = createHash('sha256').update(FLAGS.join());
  for (const source of [COMPILER, ...sources]) hash.update(readFileSync(source));
  const path = join(CACHE, `${hash.digest('hex')}.wasm`);
  if (!existsSync(path)) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(`${path}.${process.pid}`, await compile(folder));
    renameSync(`${path}.${process.pid}`, path);
  }
  return readFileSync(path);
}

/**
 * Compiles an AssemblyScript kernel imported as `./kernel/index.ts?kernel` and inlines it, so that Node and browsers
 * load it with no file or fetch. A kernel may import from numerics/kernel, and from another kernel's folder.
 */
export function wasmKernels(): Plugin {
  return {
    name: 'wasm-kernels',
    enforce: 'pre',
    // The compiler takes most of a first build's time, which is no cause for a warning.
    options: (options) => ({ ...options, checks: { ...options.checks, bundlerTimings: false } }),
    // Vitest's cache sees only the file that is imported, and a kernel has more sources than that.
    configureVitest: (context) =>
      context.experimental_defineCacheKeyGenerator(({ id }) => (id.endsWith(QUERY) ? false : '')),
    async load(id) {
      if (!id.endsWith(QUERY)) return null;
      const folder = dirname(id);
      const sources = [...new Set([folder, HELPERS, ...importedFolders(folder)])].flatMap(filesIn);
      for (const source of sources) this.addWatchFile(source);
      return `export default '${(await cached(folder, sources)).toString('base64')}';`;
    },
  };
}
