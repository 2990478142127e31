import { fitLinear } from '../../numerics/least-squares.ts';
import { maximum, mean, minimum, standardDeviation } from '../../numerics/statistics.ts';
import { averagePhaseDeg } from '../../pattern/average.ts';
import { reader, shiftBetweenDeg, type MeasuredPoint } from './range-checks.ts';

/** A sweep counts if it covers this share of the first one's angles. */
const COVERED_SHARE = 0.9;

function spanDeg(points: MeasuredPoint[]): number {
  const anglesDeg = points.map(({ angleDeg }) => angleDeg);
  return maximum(anglesDeg) - minimum(anglesDeg);
}

/**
 * The sweeps that got far enough to be combined, each turned as if the source had stood in its usual place. The source
 * moves in equal steps, so a straight line through their shifts gives the turn with less of the echoes' errors.
 */
export function centeredSweeps(sweeps: MeasuredPoint[][]): MeasuredPoint[][] {
  const first = sweeps[0]!;
  const whole = sweeps
    .map((points, position) => ({ points, place: position - (sweeps.length - 1) / 2 }))
    .filter(({ points }) => points.length > 1 && spanDeg(points) >= COVERED_SHARE * spanDeg(first));
  if (whole.length < 2 || whole[0]!.points !== first) return [first];
  const shiftsDeg = whole.map(({ points }) => (points === first ? 0 : (shiftBetweenDeg(first, points) ?? NaN)));
  const stepDeg =
    fitLinear(
      whole.map(({ place }) => [1, place]),
      shiftsDeg,
    )?.parameters[1] ?? 0;
  return whole.map(({ points, place }) =>
    points.map((point) => ({ ...point, angleDeg: point.angleDeg + place * stepDeg })),
  );
}

/**
 * One cut from sweeps with the source in different places, at the first one's angles. The mean is taken in dB: over all
 * phases of a weaker echo, ln|1 + e| averages to zero, while the mean power would be too high by the echo's.
 */
export function combinePositions(sweeps: MeasuredPoint[][]): MeasuredPoint[] {
  const [first = [], ...others] = sweeps;
  if (others.length === 0) return first;
  const readers = others.map(reader);
  const rows = first.flatMap((point) => {
    const twins = readers.flatMap((at) => at(point.angleDeg) ?? []);
    return twins.length === others.length ? [{ point, all: [point, ...twins] }] : [];
  });
  if (rows.length === 0) return first;
  // Each sweep is set to the first one's level and phase in the main lobe, since moving the source changes both.
  const peakDb = maximum(rows.map(({ point }) => point.levelDb));
  const lobe = rows.filter(({ point }) => point.levelDb > peakDb - 6);
  const offsets = sweeps.map((_, i) => ({
    levelDb: mean(lobe.map(({ point, all }) => all[i]!.levelDb - point.levelDb)),
    phaseDeg: averagePhaseDeg(lobe.map(({ point, all }) => (all[i]!.phaseDeg ?? 0) - (point.phaseDeg ?? 0))),
  }));
  return rows.map(({ point, all }) => {
    const levelsDb = all.map(({ levelDb }, i) => levelDb - offsets[i]!.levelDb);
    const phasesDeg = all.map(({ phaseDeg }, i) => (phaseDeg ?? 0) - offsets[i]!.phaseDeg);
    const scatterDb = standardDeviation(levelsDb);
    return {
      ...point,
      levelDb: mean(levelsDb),
      ...(point.phaseDeg !== undefined && { phaseDeg: averagePhaseDeg(phasesDeg) }),
      scatterDb,
      sigmaDb: scatterDb / Math.sqrt(all.length),
      count: all.length,
    };
  });
}
