// Lets plain Node import the sources, whose kernels are otherwise compiled by the build.
import { fileURLToPath } from 'node:url';
import { wasmKernels } from '../scripts/kernel-plugin.ts';

export async function load(url, context, next) {
  if (!url.endsWith('?kernel')) return next(url, context);
  const source = await wasmKernels().load.call({ addWatchFile() {} }, `${fileURLToPath(url)}?kernel`);
  return { format: 'module', source, shortCircuit: true };
}
