import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Plugin } from 'vite';

const FOLDERS = new Map([
  ['virtual:horn-kernel', '../src/shared/horn/solver/kernel'],
  ['virtual:radiometer-kernel', '../src/shared/radiometer/kernel'],
]);

async function compile(folder: string): Promise<string> {
  const { default: asc } = await import('assemblyscript/asc');
  let binary: Uint8Array | undefined;
  const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];
  const { error, stderr } = await asc.main(['index.ts', '--baseDir', folder, '--outFile', 'kernel.wasm', ...flags], {
    writeFile: (_name, contents) => {
      if (typeof contents !== 'string') binary = contents;
    },
  });
  if (error || !binary) throw new Error(`The kernel in ${folder} did not compile:\n${stderr.toString()}`);
  return `export default '${Buffer.from(binary).toString('base64')}';`;
}

/** Compiles each AssemblyScript kernel and inlines it, so that Node and browsers load it with no file or fetch. */
export function wasmKernels(): Plugin {
  return {
    name: 'wasm-kernels',
    // The compiler takes most of the build's time, which is no cause for a warning.
    options: (options) => ({ ...options, checks: { ...options.checks, bundlerTimings: false } }),
    resolveId: (id) => (FOLDERS.has(id) ? `\0${id}` : null),
    load(id) {
      const relative = FOLDERS.get(id.slice(1));
      if (!relative) return null;
      const folder = resolve(import.meta.dirname, relative);
      for (const name of readdirSync(folder)) this.addWatchFile(join(folder, name));
      return compile(folder);
    },
  };
}
