import { differences } from '../base/collections.ts';
import { notice, type Notice } from '../base/notice.ts';
import { rounded } from '../base/text.ts';
import { mean, median, minimum } from '../numerics/statistics.ts';
import type { ArrangedCut } from './arrange.ts';
import { noiseNearDb, roughnessDb } from './noise.ts';

// Each check returns what the user must be told, or null.

type Edges = readonly [leftDeg: number, rightDeg: number];

const MIN_POINTS = 5;

const neighborDb = ({ points, peakIndex }: ArrangedCut): number =>
  Math.max(...[-1, 1].map((side) => points[peakIndex + side]?.levelDb ?? -Infinity));

/** Von Neumann's ratio of the steps' mean square to the variance is 2 for noise, and near 0 for a beam. */
function looksLikeNoise({ points }: ArrangedCut): boolean {
  const levelsDb = points.map((point) => point.levelDb);
  const middleDb = mean(levelsDb);
  const variance = mean(levelsDb.map((levelDb) => (levelDb - middleDb) ** 2));
  return mean(differences(levelsDb).map((stepDb) => stepDb ** 2)) > variance;
}

/** Why a cut has no main lobe to measure. */
export function noMainLobe(cut: ArrangedCut): string | null {
  const { points, peakIndex, repeats } = cut;
  if (points.length < MIN_POINTS) return `it has ${points.length} points, and at least ${MIN_POINTS} are needed`;
  const peak = points[peakIndex]!;
  const inLobe = repeats.filter(({ levelDb }) => levelDb > peak.levelDb - 10);
  const apartDb = 2 * median(inLobe.map((point) => point.sigmaDb ?? 0));
  if (inLobe.length >= MIN_POINTS && apartDb > 0.5) {
    return `angles repeat with levels ${rounded(apartDb)} dB apart, as if several cuts were mixed. Name the column that tells them apart, or split the file`;
  }
  const levelsDb = points.map((point) => point.levelDb).sort((a, b) => a - b);
  const riseDb = neighborDb(cut) - levelsDb[Math.floor(levelsDb.length / 10)]!;
  // The roughness of a few dozen points can come out at half of the noise by chance.
  if (riseDb < (looksLikeNoise(cut) ? 10 : 5) * roughnessDb(points)) return 'no main lobe stands out of the scatter';
  return peak.levelDb - neighborDb(cut) > 3
    ? `the highest point, at ${rounded(peak.angleDeg)}°, is a spike, or the step is too coarse`
    : null;
}

/** Widths count from the peak, so they cannot be had if it may lie in a gap. */
export function peakInGap({ points, peakIndex, stepDeg }: ArrangedCut, widthDeg: number): string | null {
  const nearPeakDb = points[peakIndex]!.levelDb - 1;
  const gapsDeg = differences(points.map((point) => point.angleDeg));
  const index = gapsDeg.findIndex(
    (gapDeg, i) =>
      gapDeg > Math.max(3 * stepDeg, widthDeg / 6) && Math.max(points[i]!.levelDb, points[i + 1]!.levelDb) > nearPeakDb,
  );
  if (index < 0) return null;
  return `the peak may lie in the gap from ${rounded(points[index]!.angleDeg)}° to ${rounded(points[index + 1]!.angleDeg)}°. Was the meter over range?`;
}

export function sharpPeak(cut: ArrangedCut): Notice | null {
  const peak = cut.points[cut.peakIndex]!;
  const excessDb = peak.levelDb - neighborDb(cut);
  if (excessDb <= 1) return null;
  return notice(
    'sharp-peak',
    `The highest point, at ${rounded(peak.angleDeg)}°, stands ${rounded(excessDb)} dB above its neighbors. If it is a spike, the widths are too narrow.`,
  );
}

/** A rounded lobe is within t dB of its peak over √(t/3) of its −3 dB width. */
export function flatTop({ points, peakIndex }: ArrangedCut, [leftDeg, rightDeg]: Edges): Notice | null {
  const withinDb = 0.1 + 4 * noiseNearDb(points, peakIndex, 6);
  const lobe = points.filter(({ angleDeg }) => angleDeg > leftDeg && angleDeg < rightDeg);
  const share =
    (lobe.filter(({ levelDb }) => levelDb > points[peakIndex]!.levelDb - withinDb).length - 1) / lobe.length;
  if (share <= Math.sqrt(withinDb / 3) + 0.25) return null;
  return notice(
    'flat-top',
    'The top of the lobe is flat. If the meter is saturated, the widths are too wide: repeat the sweep with 10 dB less signal.',
  );
}

export function nearFloor({ points, peakIndex }: ArrangedCut, [leftDeg, rightDeg]: Edges): Notice | null {
  const depthDb = points[peakIndex]!.levelDb - minimum(points.map((point) => point.levelDb));
  const beyondDeg = Math.min(leftDeg - points[0]!.angleDeg, points.at(-1)!.angleDeg - rightDeg);
  if (depthDb > 15 || beyondDeg < 0.15 * (rightDeg - leftDeg)) return null;
  return notice(
    'near-floor',
    `The cut levels off ${rounded(depthDb)} dB below its peak. If that is the meter's floor, the widths are too wide: read the level with the source off.`,
  );
}
