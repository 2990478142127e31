import { seededRandom } from '../../numerics/random.ts';
import { bestFirst, climb, type Vertex } from '../../numerics/simplex.ts';
import { climbByModel } from '../../numerics/trust-region.ts';
import type { Family } from './search-space.ts';

/** The score at a point of the cube: of the family's twin, or of the feed itself on one of its meshes. A scan may take a rougher score. */
export type Objective = (at: number[], model: 'twin' | 'draft' | 'default', isScan?: boolean) => Promise<number>;

/** Solves for each dimension searched: a random scan, climbs from its best points, and a last climb on a truer model. */
const EFFORT = {
  low: { scan: 18, climbs: 3, climb: 20, polish: 6 },
  medium: { scan: 5, climbs: 2, climb: 14, polish: 3 },
  high: { scan: 0, climbs: 0, climb: 0, polish: 6 },
};
/** A forgiving search solves twice at each step of a climb, and leaves the last of the climbing to the whole antenna. */
const FORGIVING_EFFORT = {
  low: { scan: 14, climbs: 2, climb: 9, polish: 0 },
  medium: { scan: 2, climbs: 1, climb: 7, polish: 0 },
  high: { scan: 0, climbs: 0, climb: 0, polish: 4 },
};
type Efforts = typeof EFFORT;
/** Climbs start at least this far apart in the unit cube, to find different peaks. */
const APART = 0.3;
/** A climb ends when it expects no more than this, in dB. */
const NEGLIGIBLE_DB = 0.003;

const effortsOf = (forgiving: boolean): Efforts => (forgiving ? FORGIVING_EFFORT : EFFORT);
const surveyOf = ({ cost, twin }: Family, efforts: Efforts) => efforts[twin ? 'low' : cost];

/** About how many solves a search takes. */
export function budgetOf(family: Family, forgiving: boolean): number {
  const efforts = effortsOf(forgiving);
  const { scan, climbs, climb: steps } = surveyOf(family, efforts);
  return family.guess.length * (scan + climbs * steps + efforts[family.cost].polish);
}

/** Seeded points that are within the limits, the guess first. Tight limits leave room only where sizes are small. */
function pointsWithin({ guess, geometry }: Family, count: number): number[][] {
  const random = seededRandom(guess.length);
  const points = geometry(guess) ? [guess] : [];
  for (let tries = 0; points.length < count && tries < 20 * count + 200; tries++) {
    const at = guess.map(() => random.uniform() ** (1 + tries / (2 * count + 20)));
    if (geometry(at)) points.push(at);
  }
  return points;
}

function distinct(vertices: Vertex[], count: number, apart: number): Vertex[] {
  const kept: Vertex[] = [];
  for (const vertex of vertices.toSorted(bestFirst)) {
    const isApart = kept.every(({ at }) => Math.hypot(...at.map((x, i) => x - vertex.at[i]!)) > apart);
    if (isApart && vertex.value > -Infinity && kept.length < count) kept.push(vertex);
  }
  return kept;
}

/** The peaks that a scan and some climbs find, best first. */
async function survey(
  family: Family,
  efforts: Efforts,
  rough: (at: number[], isScan?: boolean) => Promise<number>,
  seeds: number[][] = [],
): Promise<Vertex[]> {
  const effort = surveyOf(family, efforts);
  const dimensions = family.guess.length;
  const points = [...seeds, ...pointsWithin(family, dimensions * effort.scan)];
  const scan = await Promise.all(points.map(async (at) => ({ at, value: await rough(at, true) })));
  const options = { step: 0.12, tolerance: 0.01, evaluations: dimensions * effort.climb };
  const peaks = await Promise.all(distinct(scan, effort.climbs, APART).map(({ at }) => climb(rough, at, options)));
  return distinct(peaks, effort.climbs, APART / 3);
}

/** The best point that was found, or null if the family has no feed within the limits. */
export async function search(
  family: Family,
  objective: Objective,
  seeds: Promise<number[][]>,
  forgiving: boolean,
): Promise<number[] | null> {
  const { guess, cost, twin, geometry } = family;
  const efforts = effortsOf(forgiving);
  const evaluations = guess.length * efforts[cost].polish;
  const draft = (at: number[], isScan?: boolean): Promise<number> => objective(at, 'draft', isScan);
  if (cost !== 'high') {
    const [best] = await survey(family, efforts, draft, await seeds);
    if (!best || evaluations === 0) return best?.at ?? null;
    const polished = await climb((at) => objective(at, 'default'), best.at, {
      step: 0.03,
      tolerance: 0.004,
      evaluations,
    });
    return (polished.value > -Infinity ? polished : best).at;
  }
  const peaks = twin ? await survey(family, efforts, (at, isScan) => objective(at, 'twin', isScan)) : [];
  const points = [...peaks.map(({ at }) => at), ...(await seeds), ...pointsWithin(family, geometry(guess) ? 1 : 4)];
  const [start] = distinct(await Promise.all(points.map(async (at) => ({ at, value: await draft(at) }))), 1, 0);
  if (!start) return peaks[0]?.at ?? null;
  const allows = (at: number[]): boolean => geometry(at) !== null;
  const best = await climbByModel(draft, start.at, {
    radius: twin ? 0.07 : 0.15,
    gain: NEGLIGIBLE_DB,
    evaluations,
    allows,
  });
  return (best.value > start.value ? best : start).at;
}
