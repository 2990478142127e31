// AssemblyScript, compiled by scripts/kernel-plugin.ts. Each of a vector's four lanes works on a frame of its own.
export { decodeF32, decodeI16, decodeI8, decodeU8 } from './decode';
export { powerSpectra } from './fft';
export { loadFrames, sumBins, sumFrames } from './frames';

export function firstFreeByte(): usize {
  return (__heap_base + 63) & ~63;
}
