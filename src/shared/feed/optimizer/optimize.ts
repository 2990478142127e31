import { seededRandom } from '../../numerics/random.ts';
import { bestFirst, climb, type Vertex } from '../../numerics/simplex.ts';
import { sum } from '../../numerics/statistics.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import type { MeshSetting } from '../kind/kind.ts';
import type { FeedFigures } from '../model/figures.ts';
import type { Rating } from '../model/rating.ts';
import type { HornGeometry } from '../rectangular/shape/geometry.ts';
import type { RemoteFeedService } from '../service/service.ts';
import { bareGuide, VARIANT_NAMES, type Variant } from '../studies/compare.ts';
import { shareAmong } from './queue.ts';
import { families, searchLimits, widestApertureMm } from './search-space.ts';
import type { Family, Goal, SearchLimits, SearchRequest } from './search-space.ts';

export interface Candidate extends FeedFigures<HornGeometry> {
  kind: Variant;
  /** `system.gOverTDbK` or `system.gainDbi`, as the goal is. Both count the feed's shadow. */
  score: number;
}

export interface SearchResult {
  goal: Goal;
  limits: SearchLimits;
  /** The best feed of each kind, best first. */
  candidates: Candidate[];
  solves: number;
  canceled: boolean;
  warnings: string[];
}

export interface SearchControl {
  /** From 0 to 1. */
  onProgress?: (fraction: number) => void;
  /** On abort the search ends with the best that it has found so far. */
  signal?: AbortSignal;
}

/** Solves for each dimension searched: a random scan and some climbs on the draft mesh, then one on the default. */
const EFFORT = { scan: 16, climbs: 3, climb: 22, polish: 12 };
const budgetOf = ({ dimensions }: Family): number =>
  dimensions * (EFFORT.scan + EFFORT.climbs * EFFORT.climb + EFFORT.polish);
/** Climbs start at least this far apart in the unit cube, to find different peaks. */
const APART = 0.3;

type Objective = (at: number[], mesh: MeshSetting) => Promise<number>;

async function search({ dimensions, guess }: Family, objective: Objective): Promise<number[] | null> {
  const random = seededRandom(dimensions);
  const draft = (at: number[]): Promise<number> => objective(at, 'draft');
  const points = [guess, ...Array.from({ length: dimensions * EFFORT.scan - 1 }, () => guess.map(random.uniform))];
  const scan = await Promise.all(points.map(async (at) => ({ at, value: await draft(at) })));
  const starts: Vertex[] = [];
  for (const vertex of scan.toSorted(bestFirst)) {
    const isApart = starts.every(({ at }) => Math.hypot(...at.map((x, i) => x - vertex.at[i]!)) > APART);
    if (isApart && vertex.value > -Infinity && starts.length < EFFORT.climbs) starts.push(vertex);
  }
  const options = { step: 0.12, tolerance: 0.01, evaluations: dimensions * EFFORT.climb };
  const peaks = await Promise.all(starts.map(({ at }) => climb(draft, at, options)));
  const best = peaks.toSorted(bestFirst)[0];
  if (!best) return null;
  const polish = { step: 0.03, tolerance: 0.004, evaluations: dimensions * EFFORT.polish };
  const polished = await climb((at) => objective(at, 'default'), best.at, polish);
  return (polished.value > -Infinity ? polished : best).at;
}

function atLimits({ kind, geometry, frequencyMhz }: Candidate, request: SearchRequest, limits: SearchLimits): string[] {
  const apertureMm = geometry.flareLengthMm && Math.max(geometry.apertureHMm, geometry.apertureEMm);
  const bounds: [name: string, lengthMm: number, limitMm: number][] = [
    ['aperture', apertureMm, Math.min(limits.maxWidthMm, widestApertureMm(request))],
    ['flare length', geometry.flareLengthMm, limits.maxFlareLengthMm],
    ['ring diameter', geometry.ring?.diameterMm ?? 0, limits.maxWidthMm],
    ['ring depth', geometry.ring?.depthMm ?? 0, limits.maxRingDepthMm],
  ];
  return bounds
    .filter(([, lengthMm, limitMm]) => lengthMm > 0 && lengthMm > limitMm - 0.02 * wavelengthMm(frequencyMhz))
    .map(([name]) => `${VARIANT_NAMES[kind]}: its ${name} is at the search's limit, and more may do better.`);
}

/** Searches each kind of feed for the best G/T or gain. The answer does not depend on the number of services. */
export async function optimizeFeed(
  request: SearchRequest,
  services: readonly Pick<RemoteFeedService, 'rate' | 'predict'>[],
  { onProgress, signal }: SearchControl = {},
): Promise<SearchResult> {
  const { installation, goal } = request;
  const limits = searchLimits(request);
  const kinds = families(request, limits);
  const withService = shareAmong(services);
  const scoreOf = (figures: { gainDbi: number | null; gOverTDbK: number | null }): number =>
    (goal === 'gt' ? figures.gOverTDbK : figures.gainDbi) ?? -Infinity;
  const spent = new Map<Family, number>();
  const spend = (family: Family, count: number): void => {
    spent.set(family, Math.min(budgetOf(family), (spent.get(family) ?? 0) + count));
    onProgress?.(sum([...spent.values()]) / sum(kinds.map(budgetOf)));
  };

  let solves = 0;
  const ratings = new Map<string, Promise<Rating | null>>();
  const rate = (geometry: HornGeometry, mesh: MeshSetting): Promise<Rating | null> => {
    const key = JSON.stringify([geometry, mesh]);
    const solve = async (service: (typeof services)[number]): Promise<Rating | null> => {
      if (signal?.aborted) return null;
      solves++;
      return service.rate(geometry, installation, mesh);
    };
    if (!ratings.has(key)) ratings.set(key, withService(solve));
    return ratings.get(key)!;
  };
  const candidate = async (kind: Variant, geometry: HornGeometry): Promise<Candidate> => {
    const { figures } = await withService(async (service) => service.predict(geometry, installation));
    return { kind, score: scoreOf(figures.system), ...figures, geometry };
  };
  const bestOf = async (family: Family): Promise<Candidate[]> => {
    const at = await search(family, async (point, mesh) => {
      const geometry = family.geometry(point);
      const rating = geometry && (await rate(geometry, mesh));
      spend(family, 1);
      if (!rating) return -Infinity;
      // Past the limit, the step down keeps any feed within it ahead, and the slope leads back.
      const excessDb = rating.axialRatioDb - limits.maxAxialRatioDb;
      return scoreOf(rating) - (excessDb > 0 ? 100 + excessDb : 0);
    });
    spend(family, Infinity);
    const geometry = at && family.geometry(at);
    if (!geometry || (family.kind === 'unequalFlare' && geometry.apertureHMm === geometry.apertureEMm)) return [];
    return [await candidate(family.kind, geometry)];
  };

  const [bare, ...others] = await Promise.all([candidate('bare', bareGuide(request)), ...kinds.map(bestOf)]);
  const candidates = [
    bare,
    ...others.flat().filter(({ axialRatioDb }) => (axialRatioDb ?? 0) <= limits.maxAxialRatioDb),
  ];
  candidates.sort((a, b) => b.score - a.score);
  const canceled = signal?.aborted ?? false;
  const ownWarnings = (feed: Candidate): string[] =>
    feed.warnings.filter((text) => !bare.warnings.includes(text)).map((text) => `${VARIANT_NAMES[feed.kind]}: ${text}`);
  const warnings = [
    ...(canceled ? ['The search was canceled. These are the best feeds so far, not the best there are.'] : []),
    ...bare.warnings,
    ...candidates.flatMap((feed) => [...ownWarnings(feed), ...atLimits(feed, request, limits)]),
  ];
  return { goal, limits, candidates, solves, canceled, warnings };
}
