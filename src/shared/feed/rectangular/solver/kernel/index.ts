// AssemblyScript, compiled by scripts/kernel-plugin.ts. Lengths are in radians (k = 1), and fields vary as e^{+jωt}.
export { prepareCell } from './cell';
export { backSubstitute, factorPanel, solveLoaded } from '../../../../numerics/kernel/factor';
export { fillCell, setWalls } from './fill';
export { listCurrents, listPlaces, testField } from './points';
export { loadCurrents, radiate } from './radiate';

/** The first byte that the caller may use. */
export function heapStart(): usize {
  return (__heap_base + 63) & ~63;
}
