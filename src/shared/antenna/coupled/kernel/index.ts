// AssemblyScript, compiled by scripts/kernel-plugin.ts. Lengths are in radians (k = 1), and fields vary as e^{+jωt}.
// A place is three f32. A field or a current is six: the real parts of x, y and z, then the imaginary parts.
export { induceRing, weighCurrents } from './induce';
export { gainsOf, radiateRings, ringHarmonics, tabulateBessel } from './rings';
export { projectOnWaves, sumWaves } from './waves';

/** The first byte that the caller may use. */
export function heapStart(): usize {
  return (__heap_base + 63) & ~63;
}
