import { combine, estimate, propagate, type Estimate } from '../../numerics/estimate.ts';
import { fitLinear } from '../../numerics/least-squares.ts';
import { mean, minimum } from '../../numerics/statistics.ts';
import { dbToPower, powerToDb, wrapDeg } from '../../numerics/units.ts';
import { arrangeCut } from '../../pattern/arrange.ts';
import type { Cut } from '../../pattern/cut.ts';
import { findSidelobes } from '../../pattern/sidelobes.ts';
import type { MainLobe } from './main-lobe.ts';
import { compared, predictedLevel, type LevelAt } from './model.ts';
import type { CutFit } from './types.ts';

const WINDOW_DEG = 7;
const MIN_POINTS = 5;
const SAME_LOBE_DEG = 12;
const BACK_NULL_DB = -60;
const MAX_SIDELOBES = 4;
/** The level at which the main lobe's ripple is stated. */
const RIPPLE_LEVEL_DB = -5;
/** A floor that made up more of a level than the rest of this would have been found. */
const LEAST_OWN_SHARE = 0.3;

const apartDeg = (aDeg: number, bDeg: number): number => Math.abs(wrapDeg(aDeg - bDeg));

/** What lies under a cut: a floor that the fit found, or else the most that one could be unseen. */
interface Floor {
  foundDb: Estimate | null;
  unseenPower: number;
}

/** By a parabola through the nearest points, since the highest of them reads high. Null in a gap. */
function smoothedDb(points: Cut, atDeg: number): Estimate | null {
  const near = points
    .map(({ angleDeg, levelDb }) => ({ offDeg: wrapDeg(angleDeg - atDeg), levelDb }))
    .filter(({ offDeg }) => Math.abs(offDeg) <= 4 * WINDOW_DEG)
    .sort((a, b) => Math.abs(a.offDeg) - Math.abs(b.offDeg))
    .filter(({ offDeg }, i) => i < MIN_POINTS || Math.abs(offDeg) <= WINDOW_DEG);
  const isBetween = [-1, 1].every((side) => near.some(({ offDeg }) => side * offDeg >= 0));
  if (near.length < MIN_POINTS || !isBetween) return null;
  const fit = fitLinear(
    near.map(({ offDeg }) => [1, offDeg, offDeg ** 2]),
    near.map(({ levelDb }) => levelDb),
  );
  if (!fit) return null;
  const degreesOfFreedom = near.length - 3;
  const scatterDb = Math.sqrt((fit.unitVariances[0]! * fit.sumOfSquares) / degreesOfFreedom);
  return estimate(fit.parameters[0]!, scatterDb, degreesOfFreedom);
}

/** No floor is above the lowest that the cut goes. Three points together keep noise from setting that. */
const lowestPower = (points: Cut): number =>
  minimum(points.slice(2).map((_, i) => mean(points.slice(i, i + 3).map(({ levelDb }) => dbToPower(levelDb)))));

/** Null near the floor, or in a gap. */
function levelNear(points: Cut, atDeg: number, lobe: MainLobe, { foundDb, unseenPower }: Floor): Estimate | null {
  const seen = smoothedDb(points, atDeg);
  if (!seen) return null;
  const floor = foundDb ? dbToPower(foundDb.value) : 0;
  const power = dbToPower(seen.value) - floor;
  if (power <= floor) return null;
  // The stray wave that ripples the main lobe is that much stronger against a low lobe.
  const rippleDb = Math.min(6, lobe.rippleRmsDb * Math.sqrt(dbToPower(RIPPLE_LEVEL_DB) / power));
  // A wall shows most when the feed faces it, where the main lobe's ripple does not tell. A feed's two sides are alike.
  const lopsidedDb = Math.abs(seen.value - (smoothedDb(points, -atDeg) ?? seen).value);
  const unseenDb = -powerToDb(Math.max(LEAST_OWN_SHARE, 1 - unseenPower / power));
  return combine(powerToDb(power), [
    propagate(seen, 0, 1 + floor / power),
    { sigma: ((foundDb?.sigma ?? 0) * floor) / power },
    { sigma: Math.max(rippleDb, lopsidedDb) },
    { sigma: unseenDb / 2 },
    lobe.peakDb,
  ]);
}

/** The back lobe is not among them. */
function lobeAnglesDeg(points: Cut, widthDeg: number): number[] {
  const mainLobe = { leftDeg: -widthDeg / 2, rightDeg: widthDeg / 2, widthDeg, sigmaDeg: 0 };
  return findSidelobes(arrangeCut(points), mainLobe)
    .map(({ angleDeg }) => angleDeg)
    .filter((angleDeg) => apartDeg(angleDeg, 180) > SAME_LOBE_DEG);
}

/** Sidelobes and front-to-back. The points and the floor count from the fitted axis and peak. */
export function outerLobes(
  points: Cut,
  lobe: MainLobe,
  { floorDb, floorless }: { floorDb: Estimate | null; floorless: boolean },
  model: { cut: Cut; levelAt: LevelAt; width10dbDeg: number | null },
): Pick<CutFit, 'sidelobes' | 'frontToBackDb'> {
  const floor = { foundDb: floorDb, unseenPower: floorDb || floorless ? 0 : lowestPower(points) };
  const predictedDeg = model.width10dbDeg === null ? [] : lobeAnglesDeg(model.cut, model.width10dbDeg);
  const measuredDeg = lobe.width10dbDeg ? lobeAnglesDeg(points, lobe.width10dbDeg.value) : [];
  const twinOf = (angleDeg: number, others: number[]): number | undefined =>
    others.find((otherDeg) => apartDeg(angleDeg, otherDeg) <= SAME_LOBE_DEG);
  const sidelobes = [...measuredDeg, ...predictedDeg.filter((deg) => twinOf(deg, measuredDeg) === undefined)]
    .slice(0, 3 * MAX_SIDELOBES)
    .flatMap((angleDeg) => {
      const measured = levelNear(points, angleDeg, lobe, floor);
      const predicted = predictedLevel(model.levelAt(twinOf(angleDeg, predictedDeg) ?? angleDeg));
      return measured ? [{ angleDeg, ...compared(measured, predicted) }] : [];
    })
    .sort((a, b) => b.measured!.value - a.measured!.value)
    .slice(0, MAX_SIDELOBES);
  const belowFront = (back: Estimate | null, frontDb: number | null): Estimate | null =>
    back && frontDb !== null ? propagate(back, frontDb - back.value, 1) : null;
  const front = lobe.curve.find(({ angleDeg }) => angleDeg === 0);
  // Straight behind a feed the polarization is reversed in the 45° plane, and in any plane if it is circular.
  if ((model.levelAt(180) ?? 0) < BACK_NULL_DB) return { sidelobes, frontToBackDb: compared(null, null) };
  return {
    sidelobes,
    frontToBackDb: compared(
      belowFront(levelNear(points, 180, lobe, floor), front?.levelDb ?? null),
      belowFront(predictedLevel(model.levelAt(180)), model.levelAt(0)),
    ),
  };
}
