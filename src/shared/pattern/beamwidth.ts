import { notice, type Notice } from '../base/notice.ts';
import { rounded } from '../base/text.ts';
import { estimate, type Estimate } from '../numerics/estimate.ts';
import { clamp, maximum } from '../numerics/statistics.ts';
import type { ArrangedCut } from './arrange.ts';
import type { Cut } from './cut.ts';
import { noiseNearDb, standsOut } from './noise.ts';

export interface Width {
  leftDeg: number;
  rightDeg: number;
  /** Its uncertainty is from scatter, point spacing and the rotator's resolution. */
  widthDeg: Estimate;
}

interface Crossing {
  angleDeg: number;
  /** The last point that is still above the level. */
  index: number;
}

type Side = 1 | -1;

type Lobe = Pick<ArrangedCut, 'points' | 'peakIndex' | 'stepDeg'>;

/** A hump this near to the peak's level is the other half of a beam that dips on its axis, as a ringed feed's does. */
const TWIN_DB = 1;

/** The dip, between −3 and −10 dB, beyond which a lobe of its own rises; null if the main lobe runs on to −10 dB. */
export function dipBeforeNearLobe(cut: Lobe, side: Side): number | null {
  const { points, peakIndex } = cut;
  const belowDb = (index: number): number => points[peakIndex]!.levelDb - (points[index]?.levelDb ?? -Infinity);
  let dip = peakIndex;
  let hasRisen = false;
  for (let index = peakIndex + side; belowDb(index) < 10; index += side) {
    if (belowDb(index) <= TWIN_DB) {
      dip = index;
      hasRisen = false;
    } else if (belowDb(index) <= belowDb(dip))
      hasRisen ||= belowDb(dip) > 3 && standsOut(cut, index, points[dip]!.levelDb);
    else if (hasRisen) break;
    else dip = index;
  }
  return hasRisen ? dip : null;
}

/** Each place where the level falls through `dropDb` below the peak, going outward until the main lobe ends. */
function crossings(cut: Lobe, side: Side, dropDb: number): Crossing[] {
  const { points, peakIndex } = cut;
  const peakDb = points[peakIndex]!.levelDb;
  const levelDb = peakDb - dropDb;
  const endDb = peakDb - Math.max(10, dropDb + 1);
  const dip = dropDb < 10 ? dipBeforeNearLobe(cut, side) : null;
  const found: Crossing[] = [];
  for (let index = peakIndex; index !== dip && points[index + side] && points[index]!.levelDb > endDb; index += side) {
    const inner = points[index]!;
    const outer = points[index + side]!;
    if (inner.levelDb > levelDb && outer.levelDb <= levelDb) {
      const share = (inner.levelDb - levelDb) / (inner.levelDb - outer.levelDb);
      found.push({ angleDeg: inner.angleDeg + share * (outer.angleDeg - inner.angleDeg), index });
    }
  }
  return found;
}

/** The crossing that a width is measured to: the outer one at −3 dB, and the first at −10 dB. */
export const lobeEdge = (cut: Lobe, side: Side, dropDb: number): Crossing | undefined =>
  crossings(cut, side, dropDb).at(dropDb < 10 ? -1 : 0);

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
export function beamwidth(cut: ArrangedCut, dropDb: number, resolutionDeg: number, warnings: Notice[]): Width | null {
  const { points, peakIndex } = cut;
  const peak = points[peakIndex]!;
  const levelDb = peak.levelDb - dropDb;
  const name = `−${dropDb} dB width`;
  // A window much wider than 20° would take the pattern's own shape for noise.
  const reach = clamp(Math.round(20 / cut.stepDeg), 2, 6);
  const peakNoiseDb = noiseNearDb(points, peakIndex, reach);
  const edgesDeg: number[] = [];
  let variance = 0;
  let degPerPeakDb = 0;

  for (const side of [-1, 1] as const) {
    const found = crossings(cut, side, dropDb);
    const crossing = lobeEdge(cut, side, dropDb);
    if (!crossing) {
      const endDeg = points.at(side > 0 ? -1 : 0)!.angleDeg;
      warnings.push(
        notice(
          'no-width',
          `The ${name} cannot be determined: the level does not fall that far before the cut ends at ${rounded(endDeg)}°.`,
        ),
      );
      return null;
    }
    const inner = points[crossing.index]!;
    const outer = points[crossing.index + side]!;
    const noiseDb = noiseNearDb(points, crossing.index, reach);
    if (noiseDb > dropDb / 3 && cut.stepDeg <= 5) {
      warnings.push(
        notice('no-width', `The ${name} cannot be determined: the levels scatter by ${rounded(noiseDb)} dB.`),
      );
      return null;
    }
    const degPerDb = inverseSlope(points, crossing, side, noiseDb);
    const gapDeg = Math.abs(outer.angleDeg - inner.angleDeg);
    const offAxisDeg = Math.abs(crossing.angleDeg - peak.angleDeg);
    if (gapDeg > Math.max(3 * cut.stepDeg, offAxisDeg / 2)) {
      warnings.push(
        notice(
          'figure-in-gap',
          `The ${name} cannot be determined: it falls in a ${rounded(gapDeg)}° gap between points.`,
        ),
      );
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
        notice(
          'no-width',
          `The ${name} cannot be determined: the point at ${rounded(outer.angleDeg)}° drops out of the main lobe.`,
        ),
      );
      return null;
    }
    if (spreadDeg > offAxisDeg / 5) {
      warnings.push(
        notice(
          'several-crossings',
          `The level crosses −${dropDb} dB at ${rounded(found[0]!.angleDeg)}° and again at ${rounded(found.at(-1)!.angleDeg)}°; the width is taken at ${rounded(crossing.angleDeg)}°.`,
        ),
      );
    }
    edgesDeg.push(crossing.angleDeg);
  }
  const [leftDeg, rightDeg] = edgesDeg as [number, number];
  // The highest of several noisy points lies about 1.5 σ above the true peak, and one beside the peak lies below it.
  const peakGapDeg = maximum([-1, 1].map((side) => Math.abs(points[peakIndex + side]!.angleDeg - peak.angleDeg)));
  const missedDb = dropDb * (peakGapDeg / (rightDeg - leftDeg)) ** 2;
  variance += (Math.hypot(1.5 * peakNoiseDb, missedDb / 2) * degPerPeakDb) ** 2;
  return { leftDeg, rightDeg, widthDeg: estimate(rightDeg - leftDeg, Math.sqrt(variance)) };
}
