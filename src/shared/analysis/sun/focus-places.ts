import { dot } from '../../numerics/least-squares.ts';
import { maximum, mean, median } from '../../numerics/statistics.ts';
import { excessDb } from '../../sky/g-over-t.ts';
import { focusCurves, indexOfMost, shortfallDb, type FocusPoint } from './focus-curves.ts';
import type { FocusPrior } from './focus-model.ts';

/** With the last move, to the best place, that makes twelve. */
export const MOST_FOCUS_PLACES = 11;
/** Shares of the reach, in the order of measuring. The sides alternate, so that drift does not mimic a slope. */
const FIRST_SHARES = [0, -1, 1, 0.4, -0.4, -0.7, 0.7, 0.15];
/** A run ends early once its best place is surely so near the peak. */
const SETTLED_DB = 0.03;
/** Five equally likely values of a standard normal reading. */
const OUTCOMES = [-1.4, -0.53, 0, 0.53, 1.4];

/** Decimals of a millimeter that a tape or a caliper needs on this band. */
export const placeDigits = (lambdaMm: number): number => (lambdaMm >= 100 ? 0 : 1);

const settable = (offsetMm: number, lambdaMm: number): number => Number(offsetMm.toFixed(placeDigits(lambdaMm))) + 0;

/**
 * The first places go out to about 1 dB of loss on each side, where the slope tells most. Each lies on another eighth
 * of the ripple's period, so that together they see all of it.
 */
export function firstFocusPlaces(prior: FocusPrior): number[] {
  const { lambdaMm, phaseCenterMm, mostOffsetMm } = prior;
  const count = FIRST_SHARES.length;
  const stepMm = lambdaMm / 2 / count;
  const reachMm = Math.max(lambdaMm / 4, Math.min(prior.reachMm, 0.75 * mostOffsetMm));
  // Where the slope and the parabola of the loss balance.
  const peakMm = (prior.slopeDbPerMm * prior.reachMm ** 2) / (2 * prior.depth);
  const centerMm = Math.min(Math.min(peakMm, reachMm) - phaseCenterMm, mostOffsetMm - reachMm - stepMm);
  const taken = new Set<number>();
  const eighthOf = (steps: number): number => ((steps % count) + count) % count;
  return FIRST_SHARES.map((share) => {
    const wanted = Math.round((share * reachMm) / stepMm);
    const inward = share > 0 ? -1 : 1;
    const nearest = [0, 1, -1, 2, -2, 3, -3, 4].map((away) => wanted + inward * away);
    const steps = nearest.find((each) => !taken.has(eighthOf(each)))!;
    taken.add(eighthOf(steps));
    return settable(centerMm + steps * stepMm, lambdaMm);
  });
}

/**
 * Where one more reading is expected to raise the level at the chosen place most (the knowledge gradient of Frazier,
 * Powell and Dayanik). Null where another reading would not pay.
 */
export function nextFocusPlace(points: readonly FocusPoint[], prior: FocusPrior): number | null {
  const found = focusCurves(points, prior);
  if (shortfallDb(found) < SETTLED_DB) return null;
  const { placesMm, curves, meanDb, scatter } = found;
  const readingDb = scatter * Math.hypot(median(points.map(({ yDb }) => excessDb(yDb).sigma)), prior.repeatDb);
  const departuresDb = meanDb.map((levelDb, i) => curves.map(({ levelsDb }) => levelsDb[i]! - levelDb));
  const covariance = (i: number, j: number): number => dot(departuresDb[i]!, departuresDb[j]!) / curves.length;
  const rivals = [...new Set(curves.map(({ levelsDb }) => indexOfMost(levelsDb))).add(indexOfMost(meanDb))];
  const expectedDb = placesMm.map((_, tried) => {
    const spreadDb = Math.sqrt(covariance(tried, tried) + readingDb ** 2);
    const movesDb = rivals.map((rival) => covariance(rival, tried) / spreadDb);
    return mean(OUTCOMES.map((outcome) => maximum(rivals.map((rival, k) => meanDb[rival]! + outcome * movesDb[k]!))));
  });
  return settable(placesMm[indexOfMost(expectedDb)]!, prior.lambdaMm);
}
