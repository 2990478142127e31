import { differences, groupBy } from '../base/collections.ts';
import { clamp, maximum, median } from '../numerics/statistics.ts';
import { nearestTurnDeg, wrapDeg } from '../numerics/units.ts';
import { averageLevels, averagePhaseDeg } from './average.ts';
import type { Cut, CutPoint } from './cut.ts';

export interface ArrangedCut {
  /** One point a direction, in ascending angle, with no wrap inside the main lobe. */
  points: Cut;
  peakIndex: number;
  /** It goes all the way round behind the peak, though it may have gaps elsewhere. */
  fullCircle: boolean;
  /** The directions that were given more than once, averaged. */
  repeats: Cut;
  /** The usual distance between points. */
  stepDeg: number;
}

function merge(repeats: CutPoint[]): CutPoint {
  if (repeats.length === 1) return repeats[0]!;
  const { levelDb, sigmaDb } = averageLevels(repeats.map((point) => point.levelDb));
  const phasesDeg = repeats.flatMap((point) => point.phaseDeg ?? []);
  const angleDeg = repeats.map((point) => point.angleDeg).reduce((a, b) => (Math.abs(b) < Math.abs(a) ? b : a));
  return { angleDeg, levelDb, sigmaDb, ...(phasesDeg.length > 0 && { phaseDeg: averagePhaseDeg(phasesDeg) }) };
}

/** Averages repeated directions, and opens the circle where it does no harm: at its gap, or behind the peak. */
export function arrangeCut(cut: Cut): ArrangedCut {
  const directions = groupBy(cut, (point) => wrapDeg(Math.round(point.angleDeg * 1e6) / 1e6).toFixed(6));
  const ring = [...directions.values()].map(merge).sort((a, b) => wrapDeg(a.angleDeg) - wrapDeg(b.angleDeg));
  const repeats = [...directions.values()].filter((group) => group.length > 1).map(merge);
  if (ring.length < 2) return { points: ring, repeats, peakIndex: 0, fullCircle: false, stepDeg: 0 };

  const ringDeg = ring.map((point) => wrapDeg(point.angleDeg));
  const gapsDeg = differences([...ringDeg, ringDeg[0]! + 360]);
  const stepDeg = median(gapsDeg);
  const widestDeg = maximum(gapsDeg);
  const peak = ring.reduce((best, point) => (point.levelDb > best.levelDb ? point : best));
  // A mask in the main lobe leaves a gap too, and the circle must not be opened there.
  const behindDeg = gapsDeg[ringDeg.findLastIndex((deg) => deg <= wrapDeg(peak.angleDeg + 180))] ?? gapsDeg.at(-1)!;
  const fullCircle = behindDeg <= clamp(2.5 * stepDeg, 5, 45) && widestDeg <= 90;
  const afterGapDeg = ringDeg[(gapsDeg.indexOf(widestDeg) + 1) % ring.length]!;
  const fromStart = (point: CutPoint): number => (wrapDeg(point.angleDeg) - afterGapDeg + 360) % 360;
  const fromPeak = (point: CutPoint): number =>
    fullCircle ? wrapDeg(point.angleDeg - peak.angleDeg) : fromStart(point) - fromStart(peak);

  const peakDeg = fullCircle && peak.angleDeg > 270 ? wrapDeg(peak.angleDeg) : peak.angleDeg;
  const points = ring
    .map((point) => ({
      ...point,
      angleDeg: nearestTurnDeg(point.angleDeg, peakDeg + fromPeak(point)),
    }))
    .sort((a, b) => a.angleDeg - b.angleDeg);
  return { points, repeats, peakIndex: points.findIndex((point) => point.angleDeg === peakDeg), fullCircle, stepDeg };
}

/** Completes a cut that was taken on one side of 0° only. */
export function mirrorCut(cut: Cut): Cut {
  return [...cut.filter((p) => p.angleDeg !== 0).map((p) => ({ ...p, angleDeg: -p.angleDeg })), ...cut];
}
