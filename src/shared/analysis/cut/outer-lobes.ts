import { combine, estimate, propagate, type Estimate } from '../../numerics/estimate.ts';
import { fitLinear } from '../../numerics/least-squares.ts';
import { mean, minimum } from '../../numerics/statistics.ts';
import { dbToPower, nearestTurnDeg, powerToDb, wrapDeg } from '../../numerics/units.ts';
import type { ArrangedCut } from '../../pattern/arrange.ts';
import { levelAtDb, type Cut } from '../../pattern/cut.ts';
import { lobeNoiseDb, standsOut } from '../../pattern/noise.ts';
import type { MainLobe, MeasuredCut, OuterLobes } from './types.ts';

/** The angles of maxima that stand out of the dips on both sides. */
function lobesAlong(points: Cut, stepDeg: number): number[] {
  const lobesDeg: number[] = [];
  let dipDb = Infinity;
  let top: number | null = null;
  points.forEach(({ levelDb }, index) => {
    if (top === null) {
      dipDb = Math.min(dipDb, levelDb);
      if (standsOut({ points, stepDeg }, index, dipDb)) top = index;
    } else if (levelDb > points[top]!.levelDb) {
      top = index;
    } else if (standsOut({ points, stepDeg }, top, levelDb)) {
      lobesDeg.push(points[top]!.angleDeg);
      top = null;
      dipDb = levelDb;
    }
  });
  return lobesDeg;
}

/** Where the lobes outside the main lobe's edges are. */
function sidelobeAnglesDeg(
  { points, fullCircle, stepDeg }: ArrangedCut,
  [leftDeg, rightDeg]: readonly [number, number],
): number[] {
  const left = points.filter((point) => point.angleDeg <= leftDeg);
  const right = points.filter((point) => point.angleDeg >= rightDeg);
  return (fullCircle ? [[...right, ...left]] : [left, right])
    .flatMap((stretch) => lobesAlong(stretch, stepDeg))
    .map((angleDeg) => nearestTurnDeg(angleDeg, (leftDeg + rightDeg) / 2));
}

const WIDEST_WINDOW_DEG = 7;
const MIN_POINTS = 5;
/** The level at which the main lobe's ripple is stated. */
const RIPPLE_LEVEL_DB = -5;
/** A floor that made up more of a level than the rest of this would leave no lobe to be seen. */
const LEAST_OWN_SHARE = 0.3;

/** By a parabola through the nearest points, since the highest of them reads high. Null where they are too far apart. */
function smoothedDb(points: Cut, atDeg: number, beamDeg: number): Estimate | null {
  const windowDeg = Math.min(WIDEST_WINDOW_DEG, beamDeg / 10);
  const near = points
    .map(({ angleDeg, levelDb }) => ({ offDeg: wrapDeg(angleDeg - atDeg), levelDb }))
    .filter(({ offDeg }) => Math.abs(offDeg) <= 2 * windowDeg)
    .sort((a, b) => Math.abs(a.offDeg) - Math.abs(b.offDeg))
    .filter(({ offDeg }, i) => i < MIN_POINTS || Math.abs(offDeg) <= windowDeg);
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

/** On the straight line between the nearest points. Null in a gap. */
function plainDb({ points, stepDeg, fullCircle }: ArrangedCut, atDeg: number): Estimate | null {
  const turn = fullCircle ? [...points, { ...points[0]!, angleDeg: points[0]!.angleDeg + 360 }] : points;
  const onTurnDeg = [0, 360, -360].map((deg) => atDeg + deg).find((deg) => levelAtDb(turn, deg) !== null);
  if (onTurnDeg === undefined) return null;
  const apartDeg = turn.map(({ angleDeg }) => Math.abs(angleDeg - onTurnDeg));
  const nearestDeg = minimum(apartDeg);
  if (nearestDeg > Math.max(2.5, 1.5 * stepDeg)) return null;
  return estimate(levelAtDb(turn, onTurnDeg)!, lobeNoiseDb({ points: turn, stepDeg }, apartDeg.indexOf(nearestDeg)));
}

/** No floor is above the lowest that the cut goes. Three points together keep noise from setting that. */
const lowestPower = (points: Cut): number =>
  minimum(points.slice(2).map((_, i) => mean(points.slice(i, i + 3).map(({ levelDb }) => dbToPower(levelDb)))));

/** Sidelobes and front-to-back, read in the same way as the main lobe was. */
export function outerLobes(
  cut: ArrangedCut,
  lobe: MainLobe & Pick<MeasuredCut, 'readFrom'>,
  floorless: boolean,
): OuterLobes & Pick<MeasuredCut, 'levelNear'> {
  const { axisDeg, peakDb, width3dbDeg, width10dbDeg } = lobe.figures;
  const edgesDeg = lobe.edges3dbDeg ?? lobe.edges10dbDeg;
  if (!axisDeg || !peakDb || !edgesDeg) return { sidelobes: [], frontToBackDb: null, levelNear: () => null };
  const beamDeg = width10dbDeg?.value ?? 1.8 * width3dbDeg!.value;
  const seenAt = (offDeg: number): Estimate | null =>
    (lobe.readFrom === 'curve' ? smoothedDb(cut.points, axisDeg.value + offDeg, beamDeg) : null) ??
    plainDb(cut, axisDeg.value + offDeg);
  const unseenPower = floorless ? 0 : lowestPower(cut.points);

  function levelNear(offDeg: number): Estimate | null {
    const seen = seenAt(offDeg);
    if (!seen) return null;
    const levelDb = seen.value - peakDb!.value;
    // The stray wave that ripples the main lobe is that much stronger against a low lobe.
    const rippleDb = Math.min(6, lobe.rippleRmsDb * Math.sqrt(dbToPower(RIPPLE_LEVEL_DB - levelDb)));
    // A wall shows most when the feed faces it, where the main lobe's ripple does not tell. A feed's two sides are alike.
    const lopsidedDb = Math.abs(seen.value - (seenAt(-offDeg) ?? seen).value);
    const rangeDb = lobe.isSymmetric ? Math.max(rippleDb, lopsidedDb) : 0;
    const unseenDb = -powerToDb(Math.max(LEAST_OWN_SHARE, 1 - unseenPower / dbToPower(seen.value)));
    return combine(levelDb, [seen, { sigma: rangeDb }, { sigma: unseenDb / 2 }, peakDb!]);
  }

  const sidelobes = sidelobeAnglesDeg(cut, edgesDeg).flatMap((angleDeg) => {
    const levelDb = levelNear(angleDeg - axisDeg.value);
    return levelDb ? [{ offAxisDeg: angleDeg - axisDeg.value, levelDb }] : [];
  });
  // Without a curve, the front is the point nearest to the axis, and the back lies opposite that point.
  const nearest = cut.points.reduce((a, b) =>
    Math.abs(b.angleDeg - axisDeg.value) < Math.abs(a.angleDeg - axisDeg.value) ? b : a,
  );
  const onCurve = lobe.readFrom === 'curve' && lobe.curve.find(({ angleDeg }) => angleDeg === 0);
  const front = onCurve || { angleDeg: nearest.angleDeg - axisDeg.value, levelDb: nearest.levelDb - peakDb.value };
  const back = cut.fullCircle ? levelNear(front.angleDeg + 180) : null;
  return {
    sidelobes: sidelobes.sort((a, b) => b.levelDb.value - a.levelDb.value),
    frontToBackDb: back && propagate(back, front.levelDb - back.value, 1),
    levelNear,
  };
}
