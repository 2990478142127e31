import { differences } from '../base/collections.ts';
import { median } from '../numerics/statistics.ts';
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
