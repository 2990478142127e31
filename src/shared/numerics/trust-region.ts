import { dot, fitLinear } from './least-squares.ts';
import { bestFirst, climb, type Vertex } from './simplex.ts';
import { clamp } from './statistics.ts';

export interface TrustOptions {
  /** The first steps' length. */
  radius: number;
  /** The search ends when it expects to gain less than this, or after `evaluations`. */
  gain: number;
  evaluations: number;
  /** A cheap test of whether a point is worth evaluating. */
  allows(at: number[]): boolean;
}

/** Keeps curvature that the points do not determine near zero. */
const RIDGE = 0.01;

/** A quadratic through the known points, which follows those near `center` most closely. */
function quadraticAbout(center: number[], radius: number, known: Vertex[]): ((at: number[]) => number) | null {
  const termsOf = (at: number[]): number[] => {
    const offsets = at.map((x, i) => (x - center[i]!) / radius);
    return [1, ...offsets, ...offsets.flatMap((x, i) => offsets.slice(i).map((y) => x * y))];
  };
  const weights = known.map(({ at }) => (1 + Math.hypot(...at.map((x, i) => (x - center[i]!) / radius)) ** 2) ** -1.5);
  const rows = known.map(({ at }, i) => termsOf(at).map((term) => term * weights[i]!));
  const ridge = rows[0]!
    .slice(1)
    .map((_, i) => rows[0]!.map((_term, j) => (j === i + 1 ? (j > center.length ? RIDGE : 1e-6) : 0)));
  const fit = fitLinear(
    [...rows, ...ridge],
    [...known.map(({ value }, i) => value * weights[i]!), ...ridge.map(() => 0)],
  );
  return fit && ((at) => dot(fit.parameters, termsOf(at)));
}

/**
 * Climbs to a maximum in the unit cube with few evaluations: it fits a quadratic to all that it has seen, and tries that
 * model's peak within a region that shrinks when the model fails. A value of −Infinity marks a forbidden point.
 */
export async function climbByModel(
  objective: (at: number[]) => Promise<number>,
  start: number[],
  { radius, gain, evaluations, allows }: TrustOptions,
): Promise<Vertex> {
  const visit = async (at: number[]): Promise<Vertex> => ({ at, value: await objective(at) });
  // At a face of the cube, both steps go inward.
  const stepped = (x: number, step: number): number => (x + step < 0 || x + step > 1 ? x - step / 2 : x + step);
  const around = start.flatMap((x, axis) => [radius, -radius].map((step) => start.with(axis, stepped(x, step))));
  const seen = await Promise.all([start, ...around].map(visit));
  for (let calm = 0, left = evaluations - seen.length; calm < 2 && left > 0; left--) {
    const known = seen.filter(({ value }) => value > -Infinity).toSorted(bestFirst);
    const best = known[0];
    const model = best && quadraticAbout(best.at, radius, known);
    if (!best || !model) break;
    const placed = (unit: number[]): number[] => unit.map((t, i) => clamp(best.at[i]! + (2 * t - 1) * radius, 0, 1));
    const modeled = async (unit: number[]): Promise<number> => (allows(placed(unit)) ? model(placed(unit)) : -Infinity);
    const peak = await climb(
      modeled,
      start.map(() => 0.5),
      { step: 0.3, tolerance: 0.01, evaluations: 30 * start.length },
    );
    const expected = peak.value - model(best.at);
    const trial = await visit(placed(peak.at));
    seen.push(trial);
    const gained = trial.value - best.value;
    calm = expected < gain && gained < gain ? calm + 1 : 0;
    if (gained < 0.1 * expected) radius *= 0.7;
    else if (gained > 0.6 * expected && peak.at.some((t) => Math.abs(t - 0.5) > 0.45)) radius *= 1.5;
  }
  return seen.toSorted(bestFirst)[0]!;
}
