import { groupBy } from '../../base/collections.ts';
import { memoized } from '../../base/memo.ts';
import { about, distinct, inWords, notice, type Notice } from '../../base/notice.ts';
import { sum } from '../../numerics/statistics.ts';
import type { MeshSetting } from '../kind/kind.ts';
import type { FeedGeometry } from '../kinds.ts';
import type { FeedFigures } from '../model/figures.ts';
import type { Rating } from '../model/rating.ts';
import { bareGuide } from '../rectangular/shape/geometry.ts';
import type { RemoteFeedService } from '../service/service.ts';
import { VARIANT_NAMES } from '../studies/compare.ts';
import { shareAmong } from './queue.ts';
import { type Family, type Goal, type SearchLimits, type SearchRequest } from './search-space.ts';
import { budgetOf, search, type Objective } from './search.ts';

export interface Candidate extends FeedFigures {
  /** A variant of the square guide, or a preset's id. */
  kind: string;
  name: string;
  /** `system.gOverTDbK` or `system.gainDbi`, as the goal is. Both count the feed's shadow. */
  score: number;
  /** The sizes that the search would have taken further. */
  atLimits: string[];
}

export interface SearchResult<Best = Candidate> {
  goal: Goal;
  limits: SearchLimits;
  /** The best feed of each kind, best first. */
  candidates: Best[];
  solves: number;
  canceled: boolean;
  warnings: Notice[];
}

export interface SearchControl {
  /** From 0 to 1. */
  onProgress?: (fraction: number) => void;
  /** On abort the search ends with the best that it has found so far. */
  signal?: AbortSignal;
}

export type Services = readonly Pick<RemoteFeedService, 'rate' | 'predict'>[];

export const scoreOf = (goal: Goal, figures: { gainDbi: number | null; gOverTDbK: number | null }): number =>
  (goal === 'gt' ? figures.gOverTDbK : figures.gainDbi) ?? -Infinity;

/** A search on the draft mesh alone aims this far inside a limit, so that the default mesh finds the feed within it. */
const MARGIN_DB = 0.5;

const isSquareFlare = ({ kind, geometry }: Candidate): boolean =>
  kind === 'unequalFlare' && 'apertureHMm' in geometry && geometry.apertureHMm === geometry.apertureEMm;

/** The best feed of each family, and the bare square guide, best first. The answer does not depend on the services. */
export async function searchFamilies(
  request: SearchRequest,
  families: readonly Family[],
  services: Services,
  { onProgress, signal }: SearchControl,
): Promise<Omit<SearchResult, 'limits'>> {
  const { installation, goal } = request;
  const withService = shareAmong(services);
  const budget = sum(families.map(budgetOf));
  const spent = new Map<Family, number>();
  const spend = (family: Family, count: number): void => {
    spent.set(family, Math.min(budgetOf(family), (spent.get(family) ?? 0) + count));
    onProgress?.(sum([...spent.values()]) / budget);
  };

  let solves = 0;
  const ratings = new Map<string, Promise<Rating | null>>();
  const rate = (geometry: FeedGeometry, mesh: MeshSetting, isUrgent: boolean): Promise<Rating | null> => {
    const key = JSON.stringify([geometry, mesh]);
    const solve = async (service: Services[number]): Promise<Rating | null> => {
      if (signal?.aborted) return null;
      solves++;
      return service.rate(geometry, installation, mesh);
    };
    if (!ratings.has(key)) ratings.set(key, withService(solve, isUrgent));
    return ratings.get(key)!;
  };
  const candidate = async (
    kind: string,
    name: string,
    geometry: FeedGeometry,
    atLimits: string[],
  ): Promise<Candidate> => {
    const { figures } = await withService(async (service) => service.predict(geometry, installation));
    return { kind, name, score: scoreOf(goal, figures.system), ...figures, geometry, atLimits };
  };
  const objectiveOf =
    (family: Family): Objective =>
    async (point, model) => {
      const geometry = family.geometry(point);
      const solved = geometry && model === 'twin' ? family.twin!(geometry) : geometry;
      // A costly family's last climb takes one step at a time, so it goes first and the others fill the idle workers.
      const rating = solved && (await rate(solved, model === 'default' ? model : 'draft', family.cost === 'high'));
      spend(family, 1);
      if (!rating) return -Infinity;
      const excessDb = family.excessDb(rating);
      // A model of the score needs it smooth. Elsewhere a step down keeps any feed within the limit ahead.
      if (family.cost === 'high')
        return scoreOf(goal, rating) - Math.max(0, excessDb + (family.twin ? 0 : MARGIN_DB)) ** 2;
      return scoreOf(goal, rating) - (excessDb > 0 ? 100 + excessDb : 0);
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
    return search(family, objectiveOf(family), seeds);
  });
  const bestOf = async (family: Family): Promise<Candidate[]> => {
    const at = await bestPointOf(family);
    spend(family, Infinity);
    const geometry = at && family.geometry(at);
    if (!geometry) return [];
    const found = await candidate(family.kind, family.name, geometry, family.atLimits(geometry));
    return isSquareFlare(found) || family.excessDb(found) > 0 ? [] : [found];
  };

  const [bare, ...others] = await Promise.all([
    candidate('bare', VARIANT_NAMES.bare, bareGuide(request), []),
    ...families.map(bestOf),
  ]);
  const candidates = [bare, ...others.flat()].toSorted((a, b) => b.score - a.score);
  const canceled = signal?.aborted ?? false;
  const doubts = candidates.flatMap(({ name, warnings, atLimits }) =>
    [
      ...distinct(warnings, bare.warnings),
      ...atLimits.map((size) =>
        notice('at-search-limit', `its ${size} is at the search's limit, and going beyond may do better.`),
      ),
    ].map((text) => ({ name, text })),
  );
  const warnings = [
    ...(canceled
      ? [notice('search-canceled', 'The search was canceled. These are the best feeds so far, not the best there are.')]
      : []),
    ...bare.warnings,
    ...[...groupBy(doubts, ({ text }) => inWords(text))].map(([, feeds]) =>
      about(feeds.map(({ name }) => name).join('; '), feeds[0]!.text),
    ),
  ];
  return { goal, candidates, solves, canceled, warnings };
}
