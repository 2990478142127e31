import { inverse, Matrix } from 'ml-matrix';
import { sum } from '../numerics/statistics.ts';
import { toDegrees, toRadians, unwrapDeg, wavelengthMm } from '../numerics/units.ts';
import { rounded } from '../text.ts';
import type { Cut } from './cut.ts';

const MIN_POINTS = 6;
const MIN_REACH_DEG = 5;
const MAX_RESIDUAL_DEG = 30;

/** Least squares of phase = c + k·d·cos θ + k·s·sin θ within ±`spanDeg` of the axis; d is outward of the rotation axis. */
export function fitPhaseCenter(
  cut: Cut,
  axisDeg: number,
  spanDeg: number,
  frequencyMhz: number,
): { centerMm: number; sigmaMm: number } | { reason: string } {
  const used = cut.filter(
    (point) => point.phaseDeg !== undefined && Math.abs(point.angleDeg - axisDeg) <= spanDeg + 1e-6,
  );
  const anglesRad = used.map((point) => toRadians(point.angleDeg - axisDeg));
  if (used.length < MIN_POINTS || toDegrees(anglesRad.at(-1)! - anglesRad[0]!) < 2 * MIN_REACH_DEG) {
    return { reason: `too few points with phase lie within ±${rounded(spanDeg)}°` };
  }
  const design = new Matrix(anglesRad.map((angleRad) => [1, Math.cos(angleRad), Math.sin(angleRad)]));
  const phases = Matrix.columnVector(unwrapDeg(used.map((point) => point.phaseDeg!)));
  const covariance = inverse(design.transpose().mmul(design));
  const solution = covariance.mmul(design.transpose().mmul(phases));
  const residualsDeg = design.mmul(solution).sub(phases).to1DArray();
  const rmsDeg = Math.sqrt(sum(residualsDeg.map((value) => value ** 2)) / (used.length - 3));
  if (rmsDeg > MAX_RESIDUAL_DEG) return { reason: `the phase departs from a sphere by ${rounded(rmsDeg, 0)}° rms` };
  const mmPerDeg = wavelengthMm(frequencyMhz) / 360;
  return { centerMm: solution.get(1, 0) * mmPerDeg, sigmaMm: rmsDeg * Math.sqrt(covariance.get(1, 1)) * mmPerDeg };
}
