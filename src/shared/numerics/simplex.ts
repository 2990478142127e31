import { clamp } from './statistics.ts';

export interface Vertex {
  at: number[];
  value: number;
}

export interface SimplexOptions {
  /** The first simplex's edge. */
  step: number;
  /** The search ends when the simplex is this small, or after about `evaluations`. */
  tolerance: number;
  evaluations: number;
}

export const bestFirst = (a: Vertex, b: Vertex): number => (a.value === b.value ? 0 : a.value > b.value ? -1 : 1);

/** Nelder and Mead's search for a maximum in the unit cube. A value of −Infinity marks a forbidden point. */
export async function climb(
  objective: (at: number[]) => Promise<number>,
  start: number[],
  { step, tolerance, evaluations }: SimplexOptions,
): Promise<Vertex> {
  let used = 0;
  const visit = async (point: number[]): Promise<Vertex> => {
    const at = point.map((x) => clamp(x, 0, 1));
    used++;
    return { at, value: await objective(at) };
  };
  const toward = (from: number[], to: number[], t: number): Promise<Vertex> =>
    visit(from.map((x, i) => x + t * (to[i]! - x)));
  const first = [start, ...start.map((x, axis) => start.with(axis, x + step > 1 ? x - step : x + step))];
  let simplex = await Promise.all(first.map(visit));
  for (;;) {
    simplex.sort(bestFirst);
    const best = simplex[0]!;
    const worst = simplex.at(-1)!;
    const isSmall = simplex.every(({ at }) => at.every((x, i) => Math.abs(x - best.at[i]!) < tolerance));
    if (isSmall || used >= evaluations) return best;
    const kept = simplex.slice(0, -1);
    const center = start.map((_, i) => kept.reduce((total, { at }) => total + at[i]!, 0) / kept.length);
    let next = await toward(center, worst.at, -1);
    if (next.value > best.value) {
      const farther = await toward(center, worst.at, -2);
      if (farther.value > next.value) next = farther;
    } else if (next.value <= kept.at(-1)!.value) {
      const floor = Math.max(next.value, worst.value);
      next = await toward(center, worst.at, next.value > worst.value ? -0.5 : 0.5);
      if (next.value <= floor) {
        simplex = [best, ...(await Promise.all(simplex.slice(1).map(({ at }) => toward(best.at, at, 0.5))))];
        continue;
      }
    }
    simplex = [...kept, next];
  }
}
