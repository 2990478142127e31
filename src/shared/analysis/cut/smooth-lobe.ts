import { notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { estimate, propagate, type Estimate } from '../../numerics/estimate.ts';
import { dot, fitLinear } from '../../numerics/least-squares.ts';
import { clamp, maximum, minimum } from '../../numerics/statistics.ts';
import type { ArrangedCut } from '../../pattern/arrange.ts';
import { lobeEdge } from '../../pattern/beamwidth.ts';
import type { Cut } from '../../pattern/cut.ts';
import { evenCurve } from './even-curve.ts';
import type { RoughLobe } from './prepare.ts';
import type { Edges, MainLobe } from './types.ts';

const STEPS = 40;
/** The lobe is followed this far down, which leaves points beyond the −10 dB crossing and stays out of the nulls. */
const DEPTH_DB = 16;
const DEEPEST_RIM_DB = 25;

/** How far out the curve is drawn, on the side that goes farther: past the −10 dB crossing, and to `leastDeg`. */
function reachOf(points: Cut, steadyDb: readonly number[], leastDeg: number): number {
  const sides = [-1, 1].map((side) => {
    const outward = points
      .map(({ angleDeg }, i) => ({ offDeg: side * angleDeg, levelDb: steadyDb[i]! }))
      .filter(({ offDeg }) => offDeg >= 0)
      .sort((a, b) => a.offDeg - b.offDeg);
    const edgeDeg = outward.find(({ levelDb }) => levelDb < -10)?.offDeg ?? Infinity;
    const end = outward.find(
      ({ offDeg, levelDb }) =>
        levelDb < -DEEPEST_RIM_DB || (offDeg > leastDeg && (levelDb < -DEPTH_DB || offDeg > 1.3 * edgeDeg)),
    );
    return (end ?? outward.at(-1))?.offDeg ?? 0;
  });
  return maximum(sides);
}

/** The symmetric curve through the points within `reachDeg` of 0°. Null if they are too few. */
function curveThrough(all: Cut, reachDeg: number, mirrored: boolean) {
  const points = all.filter(({ angleDeg }) => Math.abs(angleDeg) <= reachDeg && !(mirrored && angleDeg < 0));
  const trendAt = (angleDeg: number): number[] => [0, 2, 4].map((power) => (angleDeg / reachDeg) ** power);
  const rough = fitLinear(
    points.map(({ angleDeg }) => trendAt(angleDeg)),
    points.map(({ levelDb }) => levelDb),
  );
  if (!rough) return null;
  const roughDb = (angleDeg: number): number => dot(trendAt(angleDeg), rough.parameters);
  const stepDeg = reachDeg / STEPS;
  const anglesDeg = Array.from({ length: STEPS + 1 }, (_, i) => i * stepDeg);
  // A small boresight error adds a multiple of the lobe's slope.
  const slopeAt = (angleDeg: number): number => (roughDb(angleDeg - stepDeg) - roughDb(angleDeg + stepDeg)) / 2;
  const curve = evenCurve({
    samples: points.map(({ angleDeg, levelDb }) => ({
      angleDeg,
      value: levelDb,
      ...(!mirrored && { odd: slopeAt(angleDeg) }),
    })),
    reachDeg,
    dropDb: clamp(roughDb(0) - roughDb(reachDeg), 0, DEPTH_DB),
    trendAt,
    anglesDeg,
    perDb: 1,
  });
  if (!curve) return null;
  const peakIndex = curve.values.indexOf(maximum(curve.values));
  const weightsAt = (angleDeg: number): number[] =>
    anglesDeg.map((_, i) => Math.max(0, 1 - Math.abs(angleDeg / stepDeg - i)));
  return {
    half: { points: anglesDeg.map((angleDeg, i) => ({ angleDeg, levelDb: curve.values[i]! })), peakIndex, stepDeg },
    shiftDeg: curve.odd ? propagate(curve.odd, curve.odd.value * stepDeg, stepDeg) : estimate(0, 0),
    peakDb: curve.weighted(weightsAt(anglesDeg[peakIndex]!)),
    rippleRmsDb: curve.rippleRms,
    /** From the peak. */
    levelAt: (angleDeg: number): Estimate =>
      curve.weighted(weightsAt(angleDeg).map((weight, i) => weight - (i === peakIndex ? 1 : 0))),
  };
}

/** The main lobe as a symmetric curve, without noise and ripple. Null if its points are too few or miss its peak. */
export function smoothLobe(cut: ArrangedCut, rough: RoughLobe, rimDeg: number, isCentered = false): MainLobe | null {
  const points = cut.points.map((point) => ({ ...point, angleDeg: point.angleDeg - rough.axisDeg }));
  const reachDeg = reachOf(points, rough.steadyDb, 0);
  const curve = curveThrough(points, reachDeg, rough.mirrored);
  if (!curve) return null;
  const { half, shiftDeg, levelAt } = curve;
  // The boresight's error is fitted as a small one. A gap on one flank can make it large, so the curve is drawn again.
  if (!isCentered && Math.abs(shiftDeg.value) > Math.max(0.01 * reachDeg, shiftDeg.halfWidth95)) {
    return smoothLobe(cut, { ...rough, axisDeg: rough.axisDeg + shiftDeg.value }, rimDeg, true);
  }
  const nearDeg = Math.max(1.001 * cut.stepDeg, reachDeg / 16);
  const sidesSeen = (offDeg: number): number =>
    [-offDeg, offDeg].filter((deg) => minimum(points.map((p) => Math.abs(p.angleDeg - deg))) <= nearDeg).length;
  if (sidesSeen(half.points[half.peakIndex]!.angleDeg) === 0) return null;

  const warnings: Notice[] = [];
  /** Whether a figure at this angle rests on points, and not on a curve drawn across a gap. */
  const isSeen = (name: string, offDeg: number): boolean => {
    const sides = sidesSeen(offDeg);
    if (sides === 0)
      warnings.push(notice('figure-in-gap', `The ${name} cannot be determined: it falls in a gap between points.`));
    if (sides === 1)
      warnings.push(
        notice('one-sided', `The ${name} rests on one side of the beam, and takes the other to be the same.`),
      );
    return sides > 0;
  };
  const width = (dropDb: number): Estimate | null => {
    const edge = lobeEdge(half, 1, dropDb);
    if (!edge) {
      warnings.push(
        notice(
          'no-width',
          `The −${dropDb} dB width cannot be determined: the level does not fall that far before the cut ends, ${rounded(reachDeg, 0)}° from the axis.`,
        ),
      );
      return null;
    }
    const inner = half.points[edge.index]!;
    const outer = half.points[edge.index + 1]!;
    // A lobe in dB is nearly a straight line against the square of the angle.
    const share = (edge.angleDeg - inner.angleDeg) / half.stepDeg;
    const offDeg = Math.sqrt((1 - share) * inner.angleDeg ** 2 + share * outer.angleDeg ** 2);
    const degPerDb = (2 * half.stepDeg) / (inner.levelDb - outer.levelDb);
    return isSeen(`−${dropDb} dB width`, offDeg) ? propagate(levelAt(offDeg), 2 * offDeg, degPerDb) : null;
  };
  // A rim far out gets a curve of its own, so that the widths do not depend on the dish.
  const rimLevel = (): Estimate | null => {
    const farDeg = rimDeg <= reachDeg ? reachDeg : reachOf(points, rough.steadyDb, 1.1 * rimDeg);
    if (rimDeg > farDeg || !isSeen('level at the rim', rimDeg)) return null;
    return (farDeg === reachDeg ? curve : curveThrough(points, farDeg, rough.mirrored))?.levelAt(rimDeg) ?? null;
  };
  const axisDeg = { ...shiftDeg, value: rough.axisDeg + shiftDeg.value };
  const width3dbDeg = width(3);
  const width10dbDeg = width(10);
  const edgesOf = (widthDeg: Estimate | null): Edges | null =>
    widthDeg && [axisDeg.value - widthDeg.value / 2, axisDeg.value + widthDeg.value / 2];
  return {
    figures: { axisDeg, peakDb: curve.peakDb, width3dbDeg, width10dbDeg, rimLevelDb: rimLevel() },
    edges3dbDeg: edgesOf(width3dbDeg),
    edges10dbDeg: edgesOf(width10dbDeg),
    curve: half.points
      .filter(({ angleDeg }, i) => i % 2 === 0 && sidesSeen(angleDeg) > 0)
      .map(({ angleDeg }) => {
        const { value, sigma } = levelAt(angleDeg);
        return { angleDeg, levelDb: value, sigmaDb: sigma };
      }),
    rippleRmsDb: rough.mirrored ? 0 : curve.rippleRmsDb,
    isSymmetric: !rough.mirrored,
    warnings,
  };
}
