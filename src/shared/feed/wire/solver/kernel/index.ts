// AssemblyScript, compiled by scripts/kernel-plugin.ts. Lengths are in radians (k = 1), and fields vary as e^{+jωt}.
export { factorPanel, solveLoaded } from '../../../../numerics/kernel/factor';
export { prepareCell } from '../../../rectangular/solver/kernel/cell';
export { listCurrents, listPlaces, testField } from '../../../rectangular/solver/kernel/points';
export { loadCurrents } from '../../../rectangular/solver/kernel/radiate';
export { fillCell } from './fill';
export { radiate } from './radiate';
export { prepareSegment } from './segment';

export function heapStart(): usize {
  return (__heap_base + 63) & ~63;
}
