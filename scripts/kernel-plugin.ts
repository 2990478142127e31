import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Plugin } from 'vite';

const ID = 'virtual:horn-kernel';
const FOLDER = resolve(import.meta.dirname, '../src/shared/horn/solver/kernel');

async function compile(): Promise<string> {
  const { default: asc } = await import('assemblyscript/asc');
  let binary: Uint8Array | undefined;
  const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];
  const { error, stderr } = await asc.main(['index.ts', '--baseDir', FOLDER, '--outFile', 'kernel.wasm', ...flags], {
    writeFile: (_name, contents) => {
      if (typeof contents !== 'string') binary = contents;
    },
  });
  if (error || !binary) throw new Error(`The solver's kernel did not compile:\n${stderr.toString()}`);
  return `export default '${Buffer.from(binary).toString('base64')}';`;
}

/** Compiles the solver's AssemblyScript and inlines it, so that Node and browsers load it with no file or fetch. */
export function hornKernel(): Plugin {
  return {
    name: 'horn-kernel',
    // The compiler takes most of the build's time, which is no cause for a warning.
    options: (options) => ({ ...options, checks: { ...options.checks, bundlerTimings: false } }),
    resolveId: (id) => (id === ID ? `\0${ID}` : null),
    load(id) {
      if (id !== `\0${ID}`) return null;
      for (const name of readdirSync(FOLDER)) this.addWatchFile(join(FOLDER, name));
      return compile();
    },
  };
}
