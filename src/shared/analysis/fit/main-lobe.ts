import { rounded } from '../../base/text.ts';
import { combine, propagate, type Estimate } from '../../numerics/estimate.ts';
import { dot, fitLinear } from '../../numerics/least-squares.ts';
import { maximum, minimum } from '../../numerics/statistics.ts';
import { dbToPower, powerToDb } from '../../numerics/units.ts';
import type { Cut } from '../../pattern/cut.ts';
import { evenCurve } from './even-curve.ts';
import type { CutFit } from './types.ts';

const STEPS = 40;
/** The lobe is followed this far down, which leaves points beyond the −10 dB crossing and stays out of the nulls. */
const DEPTH_DB = 16;
const DEEPEST_RIM_DB = 25;

export interface LobeInput {
  /** From the rough axis and peak. */
  points: Cut;
  steadyDb: readonly number[];
  stepDeg: number;
  mirrored: boolean;
  floorDb: Estimate | null;
  rimDeg: number;
}

export interface MainLobe {
  /** What to add to the rough axis and peak. */
  axisDeg: Estimate | null;
  peakDb: Estimate;
  width3dbDeg: Estimate | null;
  width10dbDeg: Estimate | null;
  rimLevelDb: Estimate | null;
  rippleRmsDb: number;
  curve: CutFit['lobe'];
  reachDeg: number;
}

/** As far out as the deeper needs of −10 dB width and rim ask, on the side that goes farther. */
function reachOf({ points, steadyDb, floorDb, rimDeg }: LobeInput): number {
  const lowestDb = (floorDb?.value ?? -Infinity) + 3;
  const sides = [-1, 1].map((side) => {
    const outward = points
      .map(({ angleDeg }, i) => ({ offDeg: side * angleDeg, levelDb: steadyDb[i]! }))
      .filter(({ offDeg }) => offDeg >= 0)
      .sort((a, b) => a.offDeg - b.offDeg);
    const edgeDeg = outward.find(({ levelDb }) => levelDb < -10)?.offDeg ?? Infinity;
    const deepDeg = outward.find(({ levelDb }) => levelDb < -DEEPEST_RIM_DB)?.offDeg ?? Infinity;
    const leastDeg = deepDeg > rimDeg ? 1.1 * rimDeg : 0;
    const end = outward.find(
      ({ offDeg, levelDb }) =>
        levelDb < Math.max(lowestDb, -DEEPEST_RIM_DB) ||
        (offDeg > leastDeg && (levelDb < -DEPTH_DB || offDeg > 1.3 * edgeDeg)),
    );
    return (end ?? outward.at(-1))?.offDeg ?? 0;
  });
  return maximum(sides);
}

/** Widths and rim level from the data alone. Null if the lobe has too few points. */
export function measureLobe(input: LobeInput, warnings: string[]): MainLobe | null {
  const { floorDb, mirrored, rimDeg } = input;
  const reachDeg = reachOf(input);
  const floor = floorDb ? dbToPower(floorDb.value) : 0;
  const points = input.points
    .filter(({ angleDeg }) => Math.abs(angleDeg) <= reachDeg && !(mirrored && angleDeg < 0))
    .map(({ angleDeg, levelDb }) => ({ angleDeg, value: powerToDb(Math.max(dbToPower(levelDb) - floor, floor / 4)) }));
  const trendAt = (angleDeg: number): number[] => [0, 2, 4].map((power) => (angleDeg / reachDeg) ** power);
  const rough = fitLinear(
    points.map(({ angleDeg }) => trendAt(angleDeg)),
    points.map(({ value }) => value),
  );
  if (!rough) return null;
  const roughDb = (angleDeg: number): number => dot(trendAt(angleDeg), rough.parameters);
  const stepDeg = reachDeg / STEPS;
  const anglesDeg = Array.from({ length: STEPS + 1 }, (_, i) => i * stepDeg);
  // A small boresight error adds a multiple of the lobe's slope.
  const slopeAt = (angleDeg: number): number => (roughDb(angleDeg - stepDeg) - roughDb(angleDeg + stepDeg)) / 2;
  const curve = evenCurve({
    samples: mirrored ? points : points.map((point) => ({ ...point, odd: slopeAt(point.angleDeg) })),
    reachDeg,
    dropDb: Math.min(DEPTH_DB, Math.max(0, roughDb(0) - roughDb(reachDeg))),
    trendAt,
    anglesDeg,
    perDb: 1,
  });
  if (!curve) return null;

  const top = curve.values.indexOf(maximum(curve.values));
  const levelsDb = curve.values.map((value) => value - curve.values[top]!);
  const weightsAt = (angleDeg: number): number[] =>
    anglesDeg.map((_, i) => Math.max(0, 1 - Math.abs(angleDeg / stepDeg - i)));
  const levelAt = (angleDeg: number): Estimate => {
    const level = curve.weighted(weightsAt(angleDeg).map((weight, i) => weight - (i === top ? 1 : 0)));
    return combine(level.value, [level, { sigma: (floorDb?.sigma ?? 0) * floor * dbToPower(-level.value) }]);
  };
  const nearDeg = Math.max(input.stepDeg, reachDeg / 16);
  const sidesSeen = (offDeg: number): number =>
    [-offDeg, offDeg].filter((deg) => minimum(input.points.map((p) => Math.abs(p.angleDeg - deg))) <= nearDeg).length;
  /** Whether a figure at this angle rests on points, and not on a curve drawn across a gap. */
  const isSeen = (name: string, offDeg: number | null): offDeg is number => {
    const sides = offDeg === null || offDeg > reachDeg ? null : sidesSeen(offDeg);
    if (sides === null)
      warnings.push(`The ${name} cannot be determined: the usable lobe ends at ±${rounded(reachDeg, 0)}°.`);
    if (sides === 0) warnings.push(`The ${name} cannot be determined: it falls in a gap between points.`);
    if (sides === 1) warnings.push(`The ${name} rests on one side of the beam, and takes the other to be the same.`);
    return Boolean(sides);
  };
  const width = (dropDb: number): Estimate | null => {
    // A ringed feed dips on its axis, and a long flare has shoulders: the outer crossing counts, as in `beamwidth`.
    const end = levelsDb.findIndex((levelDb, i) => i > top && levelDb <= -10);
    const inner = levelsDb.findLastIndex((levelDb, i) => levelDb > -dropDb && (end < 0 || i < end));
    const fallDb = levelsDb[inner]! - levelsDb[inner + 1]!;
    const offDeg = inner === STEPS ? null : stepDeg * (inner + (levelsDb[inner]! + dropDb) / fallDb);
    return isSeen(`−${dropDb} dB width`, offDeg)
      ? propagate(levelAt(offDeg), 2 * offDeg, (2 * stepDeg) / fallDb)
      : null;
  };
  const hasPeak = sidesSeen(anglesDeg[top]!) > 0;
  if (!hasPeak) warnings.push('Widths and rim level cannot be determined: the peak lies in a gap between points.');
  return {
    axisDeg: curve.odd && propagate(curve.odd, curve.odd.value * stepDeg, stepDeg),
    peakDb: curve.weighted(weightsAt(anglesDeg[top]!)),
    width3dbDeg: hasPeak ? width(3) : null,
    width10dbDeg: hasPeak ? width(10) : null,
    rimLevelDb: hasPeak && isSeen('level at the rim', rimDeg) ? levelAt(rimDeg) : null,
    rippleRmsDb: curve.rippleRms,
    curve: anglesDeg
      .filter((angleDeg, i) => i % 2 === 0 && hasPeak && sidesSeen(angleDeg) > 0)
      .map((angleDeg) => {
        const { value, sigma } = levelAt(angleDeg);
        return { angleDeg, levelDb: value, sigmaDb: sigma };
      }),
    reachDeg,
  };
}
