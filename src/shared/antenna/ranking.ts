// The second half of the search for a feed: what the quick model found is judged, and refined, in the whole antenna.
import type { MeshSetting } from '../feed/kind/kind.ts';
import { isRectangular, type FeedGeometry } from '../feed/kinds.ts';
import type { FeedFigures } from '../feed/model/figures.ts';
import { candidateOf, isListed, type Entrant } from '../feed/optimizer/candidates.ts';
import { scoreOf, type Found, type SearchControl } from '../feed/optimizer/optimize.ts';
import type { Judged } from '../feed/optimizer/rank.ts';
import type { Goal } from '../feed/optimizer/search-space.ts';
import { dishGainDb, placesOf, SIZE_RATIOS, softLeast } from '../feed/optimizer/tolerance.ts';
import { twinOf } from '../feed/optimizer/twins.ts';
import { maximum, minimum } from '../numerics/statistics.ts';
import { climbByModel } from '../numerics/trust-region.ts';
import type { MountedSystem } from './mounted.ts';

type MountedFigures = FeedFigures & { system: MountedSystem };

type Scores = Pick<MountedSystem, 'gainDbi' | 'gOverTDbK' | 'mismatchLossDb'>;

export interface MountedRating extends Scores, Pick<FeedFigures, 'axialRatioDb' | 'reflectionDb'> {
  /** The feed's place, counted from where it has the most gain alone. */
  offsetMm: number;
}

/** Spares the search for the focus, where a like feed's place is known. */
export interface Shortcut extends Pick<MountedRating, 'offsetMm'> {
  /** Moves from there to the nearest crest of the standing wave. */
  seeksCrest: boolean;
  mesh: MeshSetting;
}

/** How a feed is tried in its dish. Both give null for a feed that is refused, and once the search is canceled. */
export interface Trials {
  figures(geometry: FeedGeometry): Promise<MountedFigures | null>;
  /** At a ratio of the frequency. The feed is focused. */
  rate(geometry: FeedGeometry, ratio: number, shortcut?: Shortcut): Promise<MountedRating | null>;
}

/** A feed that loses this much at 2% off its frequency is touchy. The dish's own 0.18 dB is a part of it. */
export const TOUCHY_DB = 0.3;
/** A refinement aims this far inside that limit, and gives up so many dB of score for each dB past its aim. */
const MARGIN_DB = 0.04;
const PENALTY = 3;
/**
 * Of the feeds that are quick or slow to solve, so many are refined, if they are this near to the best. A wide ring can
 * gain most of a decibel, for it shapes the standing wave.
 */
const REFINED = {
  quick: { most: 4, reachDb: 1.2, trialsPerSize: 5 },
  slow: { most: 1, reachDb: 0.5, trialsPerSize: 4 },
};
const MOST_STEADIED = 3;
/** With less coming back than this, no standing wave moves the best place, and the quick model's sizes hold. */
const FAINT_RETURN_DB = -36;

interface Standing {
  entrant: Entrant;
  feed: Judged & MountedFigures & { worstScore: number; bandLossDb: number };
  /** Its places at its own size, and at `SIZE_RATIOS`. */
  offsetsMm: number[];
  isFaint: boolean;
}

/** G/T holds the ports' loss already, and gain does not. */
const netScoreOf = (goal: Goal, rating: Scores): number =>
  scoreOf(goal, rating) - (goal === 'gain' ? (rating.mismatchLossDb ?? 0) : 0);

/** `sides` are the scores at `SIZE_RATIOS`. */
function spreadOf(score: number, sides: number[]): { scores: number[]; bandLossDb: number } {
  return {
    scores: [score, ...sides.map((side, i) => side - dishGainDb(SIZE_RATIOS[i]!))],
    bandLossDb: Math.max(0, score - minimum(sides)),
  };
}

const meritOf = (worstScore: number, bandLossDb: number): number =>
  worstScore - PENALTY * Math.max(0, bandLossDb - (TOUCHY_DB - MARGIN_DB));

const merit = ({ feed }: Standing): number => meritOf(feed.worstScore, feed.bandLossDb);
const isTouchy = ({ feed }: Standing): boolean => feed.bandLossDb >= TOUCHY_DB;

const paceOf = ({ entrant, feed }: Standing): keyof typeof REFINED =>
  entrant.family?.cost === 'low' && !isRectangular(feed.geometry) ? 'quick' : 'slow';

async function standingOf(entrant: Entrant, goal: Goal, trials: Trials): Promise<Standing | null> {
  const figures = await trials.figures(entrant.geometry);
  if (!figures || !isListed(entrant, figures)) return null;
  const { system, dish } = figures;
  const isFaint = (system.returnDb ?? 0) < FAINT_RETURN_DB;
  const offsetMm = system.focusMm! - dish.bestFocusMm!;
  const shortcut: Shortcut | undefined = isFaint ? { offsetMm, seeksCrest: false, mesh: 'default' } : undefined;
  const sides = await Promise.all(SIZE_RATIOS.map((ratio) => trials.rate(entrant.geometry, ratio, shortcut)));
  if (!sides.every((side) => side !== null)) return null;
  const { scores, bandLossDb } = spreadOf(
    netScoreOf(goal, system),
    sides.map((side) => netScoreOf(goal, side)),
  );
  const feed = { ...candidateOf(entrant, figures, goal), worstScore: minimum(scores), bandLossDb, place: 0 };
  return { entrant, feed, isFaint, offsetsMm: [offsetMm, ...sides.map((side) => side.offsetMm)] };
}

/** A short climb on the whole antenna's own figures. */
async function refined(standing: Standing, { family, at }: Found, goal: Goal, trials: Trials): Promise<Standing> {
  const mesh = paceOf(standing) === 'quick' ? 'default' : 'draft';
  const shortcuts = standing.offsetsMm.map((offsetMm): Shortcut => ({ offsetMm, seeksCrest: !standing.isFaint, mesh }));
  const objective = async (point: number[]): Promise<number> => {
    const geometry = family.geometry(point);
    if (!geometry) return -Infinity;
    const rated = await Promise.all([1, ...SIZE_RATIOS].map((ratio, i) => trials.rate(geometry, ratio, shortcuts[i])));
    if (!rated.every((rating) => rating !== null)) return -Infinity;
    const [score, ...sides] = rated.map((rating) => netScoreOf(goal, rating));
    const { scores, bandLossDb } = spreadOf(score!, sides);
    const excessDb = family.excessDb(rated[0]!);
    return meritOf(softLeast(scores), bandLossDb) - (excessDb > 0 ? 0.2 + excessDb : 0);
  };
  const best = await climbByModel(objective, at, {
    radius: 0.08,
    gain: 0.01,
    evaluations: REFINED[paceOf(standing)].trialsPerSize * at.length + 1,
    allows: (point) => family.geometry(point) !== null,
  });
  const geometry = best.at === at ? null : family.geometry(best.at);
  const next = geometry && (await standingOf({ family, at: best.at, geometry }, goal, trials));
  return next && merit(next) > merit(standing) ? next : standing;
}

function contendersOf(leaders: Standing[]): Standing[] {
  const bestDb = maximum(leaders.map(merit));
  return Object.entries(REFINED).flatMap(([pace, { most, reachDb }]) =>
    leaders
      .filter(
        (one) => one.entrant.family && !one.isFaint && paceOf(one) === pace && one.feed.worstScore > bestDb - reachDb,
      )
      .slice(0, most),
  );
}

/** A better feed with a part taken off may beat what the simpler family found, and then shows the part to be needless. */
function withPartsRemoved(standings: Standing[], goal: Goal, trials: Trials): Promise<Standing[]> {
  return Promise.all(
    standings.map(async (standing) => {
      const { family } = standing.entrant;
      const richer = standings.find((other) => other.entrant.family?.seed?.kind === standing.feed.kind);
      if (!family || !richer?.entrant.family || merit(richer) < merit(standing)) return standing;
      const at = richer.entrant.family.seed?.to?.(richer.entrant.at);
      const geometry = at && family.geometry(at);
      const plainer = geometry && (await standingOf({ family, at, geometry }, goal, trials));
      return plainer && merit(plainer) > merit(standing) ? plainer : standing;
    }),
  );
}

/** Best first, and without twins. A touchy feed is set back by `setbackDb`, and within a tie goes behind the others. */
function ordered(standings: Standing[], setbackDb = 0) {
  const rankDb = (standing: Standing): number => standing.feed.worstScore - (isTouchy(standing) ? setbackDb : 0);
  const sorted = standings.toSorted((a, b) => rankDb(b) - rankDb(a));
  const feeds = sorted.map(({ feed }) => feed);
  const twins = feeds.map((feed) => twinOf(feed, feeds, (one) => meritOf(one.worstScore, one.bandLossDb)));
  const kept = sorted.filter((_, i) => !twins[i]);
  const places = placesOf(kept.map(rankDb));
  const placed = kept.map((standing, i) => ({ standing, place: places[i]! }));
  return {
    placed: placed.toSorted((a, b) => a.place - b.place || Number(isTouchy(a.standing)) - Number(isTouchy(b.standing))),
    twins: feeds.flatMap((feed, i) => (twins[i] ? { feed, twin: twins[i] } : [])),
  };
}

/** Ranks feeds by the worst that they reach in their dish, after focusing, when they are up to 2% off in size. */
export async function rankInDish(
  entrants: readonly Promise<Entrant | null>[],
  goal: Goal,
  trials: Trials,
  { onProgress, signal }: SearchControl,
) {
  const judged = await Promise.all(
    entrants.map(async (coming) => {
      const entrant = await coming;
      return entrant && standingOf(entrant, goal, trials);
    }),
  );
  let standings = judged.filter((standing) => standing !== null);
  if (signal?.aborted || standings.length === 0) return null;

  const leaders = (): Standing[] => ordered(standings).placed.map(({ standing }) => standing);
  const done = new Set<string>();
  const refineAll = async (chosen: Standing[]): Promise<void> => {
    const climbs = standings.map(async (standing) => {
      const { entrant, feed } = standing;
      if (!chosen.includes(standing) || !entrant.family || done.has(feed.kind)) return standing;
      const better = await refined(standing, entrant, goal, trials);
      done.add(feed.kind);
      onProgress?.(Math.min(1, done.size / (REFINED.quick.most + REFINED.slow.most + 1)));
      return better;
    });
    standings = await Promise.all(climbs);
  };
  standings = await withPartsRemoved(standings, goal, trials);
  await refineAll(contendersOf(leaders()));
  // A refinement that makes one feed steadier may put another touchy one first.
  for (let round = 0; round < MOST_STEADIED && isTouchy(leaders()[0]!); round++) await refineAll(leaders().slice(0, 1));
  if (standings.some(({ entrant, feed }) => entrant.family?.seed?.to && done.has(feed.kind))) {
    standings = await withPartsRemoved(standings, goal, trials);
  }
  onProgress?.(1);

  // Only now, for a touchy feed deserves its refinement first.
  const { placed, twins } = ordered(standings, TOUCHY_DB);
  return { candidates: placed.map(({ standing, place }) => ({ ...standing.feed, place })), twins };
}
