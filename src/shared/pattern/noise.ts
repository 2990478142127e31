import { differences } from '../base/collections.ts';
import { median } from '../numerics/statistics.ts';
import type { ArrangedCut } from './arrange.ts';
import type { Cut } from './cut.ts';

/**
 * The scatter of levels about a smooth curve. Third differences cancel a parabola, which a lobe is in dB, and have
 * 20 times the variance of white noise.
 */
export function roughnessDb(points: Cut): number {
  if (points.length < 4) return 0;
  const thirds = differences(differences(differences(points.map((point) => point.levelDb))));
  return (1.4826 * median(thirds.map(Math.abs))) / Math.sqrt(20);
}

/** The error of the level near one point: the measured standard error or the curve's roughness, whichever is worse. */
export function noiseNearDb(points: Cut, index: number, reach: number): number {
  const near = points.slice(Math.max(0, index - reach), index + reach + 1);
  return Math.max(roughnessDb(near), median(near.map((point) => point.sigmaDb ?? 0)));
}

type Stretch = Pick<ArrangedCut, 'points' | 'stepDeg'>;

/** The same among lobes. Between coarse points, roughness is the pattern itself and not noise. */
export const lobeNoiseDb = ({ points, stepDeg }: Stretch, index: number): number =>
  noiseNearDb(points, index, stepDeg <= 5 ? 10 : 1);

/** Whether a point rises out of a dip as a lobe does: by 1 dB, and by five times the noise. */
export function standsOut(cut: Stretch, index: number, dipDb: number): boolean {
  const riseDb = cut.points[index]!.levelDb - dipDb;
  return riseDb >= 1 && riseDb >= 5 * lobeNoiseDb(cut, index);
}
