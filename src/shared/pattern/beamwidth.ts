import { rounded } from '../base/text.ts';
import type { ArrangedCut } from './arrange.ts';
import type { Cut } from './cut.ts';
import { noiseNearDb } from './noise.ts';

export interface Width {
  leftDeg: number;
  rightDeg: number;
  widthDeg: number;
  /** One standard deviation, from scatter, point spacing and the rotator's resolution. */
  sigmaDeg: number;
}

interface Crossing {
  angleDeg: number;
  /** The last point that is still above the level. */
  index: number;
}

type Side = 1 | -1;

/** Each place where the level falls through `levelDb`, going outward until the main lobe ends at `endDb`. */
function crossings({ points, peakIndex }: ArrangedCut, side: Side, levelDb: number, endDb: number): Crossing[] {
  const found: Crossing[] = [];
  for (let index = peakIndex; points[index + side] && points[index]!.levelDb > endDb; index += side) {
    const inner = points[index]!;
    const outer = points[index + side]!;
    if (inner.levelDb > levelDb && outer.levelDb <= levelDb) {
      const share = (inner.levelDb - levelDb) / (inner.levelDb - outer.levelDb);
      found.push({ angleDeg: inner.angleDeg + share * (outer.angleDeg - inner.angleDeg), index });
    }
  }
  return found;
}

/** Degrees per dB at a crossing, over enough points that noise does not decide it. */
function inverseSlope(points: Cut, { index }: Crossing, side: Side, noiseDb: number): number {
  for (let reach = 0; ; reach++) {
    const inner = points[index - side * reach]!;
    const outer = points[index + side * (reach + 1)]!;
    const fallDb = Math.abs(inner.levelDb - outer.levelDb);
    if (fallDb >= 6 * noiseDb || !points[index - side * (reach + 1)] || !points[index + side * (reach + 2)]) {
      return Math.abs(outer.angleDeg - inner.angleDeg) / Math.max(fallDb, noiseDb);
    }
  }
}

/** The full width at `dropDb` below the highest point, or null with a warning. */
export function beamwidth(cut: ArrangedCut, dropDb: number, resolutionDeg: number, warnings: string[]): Width | null {
  const { points, peakIndex } = cut;
  const peak = points[peakIndex]!;
  const levelDb = peak.levelDb - dropDb;
  const name = `−${dropDb} dB width`;
  // A window much wider than 20° would take the pattern's own shape for noise.
  const reach = Math.min(6, Math.max(2, Math.round(20 / cut.stepDeg)));
  const peakNoiseDb = noiseNearDb(points, peakIndex, reach);
  const edgesDeg: number[] = [];
  let variance = 0;
  let degPerPeakDb = 0;

  for (const side of [-1, 1] as const) {
    // A ringed feed dips on its axis, so the lobe runs on to −10 dB and its outer crossing counts.
    const found = crossings(cut, side, levelDb, Math.min(peak.levelDb - 10, levelDb - 1));
    const crossing = dropDb < 10 ? found.at(-1) : found[0];
    if (!crossing) {
      const endDeg = points.at(side > 0 ? -1 : 0)!.angleDeg;
      warnings.push(
        `The ${name} cannot be determined: the level does not fall that far before the cut ends at ${rounded(endDeg)}°.`,
      );
      return null;
    }
    const inner = points[crossing.index]!;
    const outer = points[crossing.index + side]!;
    const noiseDb = noiseNearDb(points, crossing.index, reach);
    if (noiseDb > dropDb / 3 && cut.stepDeg <= 5) {
      warnings.push(`The ${name} cannot be determined: the levels scatter by ${rounded(noiseDb)} dB.`);
      return null;
    }
    const degPerDb = inverseSlope(points, crossing, side, noiseDb);
    const gapDeg = Math.abs(outer.angleDeg - inner.angleDeg);
    const offAxisDeg = Math.abs(crossing.angleDeg - peak.angleDeg);
    if (gapDeg > Math.max(3 * cut.stepDeg, offAxisDeg / 2)) {
      warnings.push(`The ${name} cannot be determined: it falls in a ${rounded(gapDeg)}° gap between points.`);
      return null;
    }
    // A chord misses a parabola by gap² / (8·θ) at most.
    variance += (noiseDb * degPerDb) ** 2 + (gapDeg ** 2 / (8 * offAxisDeg)) ** 2 + resolutionDeg ** 2 / 12;
    degPerPeakDb += degPerDb;

    const spreadDeg = Math.abs(found.at(-1)!.angleDeg - found[0]!.angleDeg);
    const dropout =
      inner.levelDb - outer.levelDb > 3 && (points[crossing.index + 2 * side]?.levelDb ?? -Infinity) > levelDb;
    if (dropout) {
      warnings.push(
        `The ${name} cannot be determined: the point at ${rounded(outer.angleDeg)}° drops out of the main lobe.`,
      );
      return null;
    }
    if (spreadDeg > offAxisDeg / 5) {
      warnings.push(
        `The level crosses −${dropDb} dB at ${rounded(found[0]!.angleDeg)}° and again at ${rounded(found.at(-1)!.angleDeg)}°; the width is taken at ${rounded(crossing.angleDeg)}°.`,
      );
    }
    edgesDeg.push(crossing.angleDeg);
  }
  // The highest of several noisy points lies about 1.5 σ above the true peak, and moves both edges.
  variance += (1.5 * peakNoiseDb * degPerPeakDb) ** 2;
  const [leftDeg, rightDeg] = edgesDeg as [number, number];
  return { leftDeg, rightDeg, widthDeg: rightDeg - leftDeg, sigmaDeg: Math.sqrt(variance) };
}
