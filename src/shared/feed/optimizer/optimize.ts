import { memoized } from '../../base/memo.ts';
import { sum } from '../../numerics/statistics.ts';
import type { MeshSetting } from '../kind/kind.ts';
import type { FeedGeometry } from '../kinds.ts';
import type { Rating } from '../model/figures.ts';
import type { RemoteFeedService } from '../service/service.ts';
import type { Shared } from './queue.ts';
import { budgetOf, search, type Objective } from './search.ts';
import { type Family, type Goal, type SearchRequest } from './search-space.ts';
import { dishGainDb, SIZE_RATIOS, softLeast } from './tolerance.ts';

export interface SearchControl {
  /** From 0 to 1. */
  onProgress?: (fraction: number) => void;
  /** On abort the search ends with the best that it has found so far. */
  signal?: AbortSignal;
}

export type TrialSolver = Pick<RemoteFeedService, 'rate' | 'predict'>;

/** A family's best feed, and its point in the family's cube. */
export interface Found {
  family: Family;
  at: number[];
  geometry: FeedGeometry;
}

export const scoreOf = (goal: Goal, figures: { gainDbi: number | null; gOverTDbK: number | null }): number =>
  (goal === 'gt' ? figures.gOverTDbK : figures.gainDbi) ?? -Infinity;

/** A search on the draft mesh alone aims this far inside a limit, so that the default mesh finds the feed within it. */
const MARGIN_DB = 0.5;

/** Searches every family with the quick model, side by side. What it finds does not depend on the solvers. */
export function searchFamilies(
  { installation, goal, forgiving = false }: SearchRequest,
  families: readonly Family[],
  withSolver: Shared<TrialSolver>,
  { onProgress, signal }: SearchControl,
): { found: Promise<Found | null>[]; solves(): number } {
  const budget = sum(families.map((family) => budgetOf(family, forgiving)));
  const spent = new Map<Family, number>();
  const spend = (family: Family, count: number): void => {
    spent.set(family, Math.min(budgetOf(family, forgiving), (spent.get(family) ?? 0) + count));
    onProgress?.(sum([...spent.values()]) / budget);
  };

  let solves = 0;
  const ratings = new Map<string, Promise<Rating | null>>();
  const rate = (
    geometry: FeedGeometry,
    mesh: MeshSetting,
    ratio: number,
    isUrgent: boolean,
  ): Promise<Rating | null> => {
    const key = JSON.stringify([geometry, mesh, ratio]);
    const solve = async (solver: TrialSolver): Promise<Rating | null> => {
      if (signal?.aborted) return null;
      solves++;
      const frequencyMhz = ratio * installation.frequencyMhz;
      return solver.rate(geometry, { ...installation, frequencyMhz }, mesh, forgiving);
    };
    if (!ratings.has(key)) ratings.set(key, withSolver(solve, isUrgent));
    return ratings.get(key)!;
  };
  const objectiveOf =
    (family: Family): Objective =>
    async (point, model, isScan) => {
      const geometry = family.geometry(point);
      const solved = geometry && model === 'twin' ? family.twin!(geometry) : geometry;
      const ratios = forgiving && !isScan ? SIZE_RATIOS : [1];
      const mesh = model === 'default' ? model : 'draft';
      // A costly family's last climb takes one step at a time, so it goes first and the others fill the idle workers.
      const rated = await Promise.all(
        ratios.map((ratio) => solved && rate(solved, mesh, ratio, family.cost === 'high')),
      );
      spend(family, 1);
      if (!rated.every((rating) => rating !== null)) return -Infinity;
      const score = softLeast(rated.map((rating, i) => scoreOf(goal, rating) - dishGainDb(ratios[i]!)));
      const excessDb = Math.max(...rated.map((rating) => family.excessDb(rating)));
      // A model of the score needs it smooth. Elsewhere a step down keeps any feed within the limit ahead.
      if (family.cost === 'high') return score - Math.max(0, excessDb + (family.twin ? 0 : MARGIN_DB)) ** 2;
      return score - (excessDb > 0 ? 100 + excessDb : 0);
    };
  const seedsOf = async ({ seed }: Family): Promise<number[][]> => {
    const simpler = families.find(({ kind }) => kind === seed?.kind);
    const at = simpler && (await bestPointOf(simpler));
    return seed && at ? [seed.from(at)] : [];
  };
  const bestPointOf = memoized((family: Family): Promise<number[] | null> => {
    const seeds = seedsOf(family);
    // The simpler family reports its own failure, and this search may have ended before it asks for its seeds.
    seeds.catch(() => {});
    return search(family, objectiveOf(family), seeds, forgiving);
  });
  const found = families.map(async (family): Promise<Found | null> => {
    const at = await bestPointOf(family);
    spend(family, Infinity);
    const geometry = at && family.geometry(at);
    return geometry && { family, at, geometry };
  });
  return { found, solves: () => solves };
}
