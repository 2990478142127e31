import { sum } from './statistics.ts';

export interface Visit {
  at: number[];
  logWeight: number;
}

/** A point this far below the best, in log weight, leads nowhere that matters. */
const NEGLIGIBLE = 7;

/** Maps the heavy part of a distribution on a lattice too large to list, by always stepping out from its best point. */
export class Lattice {
  readonly #sizes: readonly number[];
  readonly #logWeightAt: (at: number[]) => number;
  readonly #visits = new Map<number, Visit>();
  readonly #open: Visit[] = [];

  constructor(sizes: readonly number[], logWeightAt: (at: number[]) => number) {
    this.#sizes = sizes;
    this.#logWeightAt = logWeightAt;
  }

  visit(at: number[]): void {
    const key = at.reduce((total, index, axis) => total * this.#sizes[axis]! + index, 0);
    if (this.#visits.has(key) || at.some((index, axis) => index < 0 || index >= this.#sizes[axis]!)) return;
    const logWeight = this.#logWeightAt(at);
    const visit = { at, logWeight: Number.isNaN(logWeight) ? -Infinity : logWeight };
    this.#visits.set(key, visit);
    if (visit.logWeight > -Infinity) this.#open.push(visit);
  }

  /** Visits about `count` more points. */
  explore(count: number): void {
    const end = this.#visits.size + count;
    while (this.#open.length > 0 && this.#visits.size < end) {
      const next = heaviest(this.#open);
      if (next.logWeight < this.best().logWeight - NEGLIGIBLE) return;
      this.#open.splice(this.#open.indexOf(next), 1);
      next.at.forEach((index, axis) => [-1, 1].forEach((step) => this.visit(next.at.with(axis, index + step))));
    }
  }

  visits(): Visit[] {
    return [...this.#visits.values()];
  }

  best(): Visit {
    return heaviest(this.visits());
  }
}

const heaviest = (visits: Visit[]): Visit => visits.reduce((a, b) => (b.logWeight > a.logWeight ? b : a));

/** At most `count` items that stand for all, with shares that sum to one: systematic resampling. */
export function representatives<T extends { logWeight: number }>(items: T[], count: number): (T & { share: number })[] {
  const sorted = items.toSorted((a, b) => b.logWeight - a.logWeight);
  const weights = sorted.map(({ logWeight }) => Math.exp(logWeight - sorted[0]!.logWeight));
  const total = sum(weights);
  let passed = 0;
  return sorted.flatMap((item, i) => {
    const before = Math.round(passed);
    passed += (count * weights[i]!) / total;
    const share = (Math.round(passed) - before) / count;
    return share > 0 ? [{ ...item, share }] : [];
  });
}
