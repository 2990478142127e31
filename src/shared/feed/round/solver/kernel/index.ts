// AssemblyScript, compiled by scripts/kernel-plugin.ts. Lengths are in radians (k = 1), and fields vary as e^{+jωt}.
export { backSubstitute, factorPanel, solveLoaded } from '../../../../numerics/kernel/factor';
export { fillAcross, multiplyAcross } from './across';
export { fillSegment } from './fill';
export { addTraced, loadRings, radiate, traceRays } from './radiate';
export { setOrder } from './rings';

/** The first byte that the caller may use. */
export function heapStart(): usize {
  return (__heap_base + 63) & ~63;
}
