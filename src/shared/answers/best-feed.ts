import { judgeIsolation } from '../antenna/isolation.ts';
import type { MountedSystem } from '../antenna/mounted.ts';
import { rankInDish, TOUCHY_DB, type Trials } from '../antenna/ranking.ts';
import { about, notice, type Notice } from '../base/notice.ts';
import { isRectangular, type FeedGeometry } from '../feed/kinds.ts';
import type { SearchControl } from '../feed/optimizer/optimize.ts';
import type { RankingLimits } from '../feed/optimizer/presets.ts';
import { shareAmong, type Shared } from '../feed/optimizer/queue.ts';
import {
  rankFeeds,
  rankingLimits,
  type Judge,
  type RankedFeed,
  type Ranking,
  type RankingRequest,
} from '../feed/optimizer/rank.ts';
import type { Goal } from '../feed/optimizer/search-space.ts';
import type { Anywhere } from '../feed/service/service.ts';
import type { Sensitivity } from '../feed/studies/sensitivity.ts';
import type { UnequalAperture } from '../feed/studies/unequal.ts';
import type { Polarization } from '../pattern/far-field.ts';
import { installationOf, type GivenFeed, type Surroundings } from './equipment.ts';
import { feedTrials, type FeedTrials } from './feed-trials.ts';
import { withReadings, type WithReadings } from './readings.ts';
import type { StationQuestion } from './station.ts';

export interface BestFeedQuestion extends Surroundings, Pick<RankingRequest, 'guideMm' | 'guideLengthMm' | 'wallMm'> {
  frequencyMhz: number;
  /** Default: the present feed's, or linear. */
  polarization?: Polarization;
  /** G/T, which is the default, or gain after blockage. */
  goal?: Goal;
  /** The feed that is on the dish now, to compare with. */
  present?: GivenFeed | null;
  /** False searches only a square guide's flares and rings, which is the default where `guideMm` is given. */
  allFamilies?: boolean;
  /** Adds helices, loops, dipoles and patches. Default: only if the present feed is one. */
  wires?: boolean;
  limits?: Partial<RankingLimits>;
  /** The building error to study the winner for, in mm. By default it is the usual one, and false leaves the studies out. */
  sensitivity?: boolean | number;
  /** Ranks by the quick model, at the exact sizes, and keeps every shape. */
  quick?: boolean;
}

export interface BestFeedAnswer extends Ranking {
  /** By the whole antenna, each has the figures that `predictStation` gives for it. */
  candidates: (WithReadings<RankedFeed> & { system: Partial<MountedSystem> })[];
  /** Of the winner. Null after a search that was canceled. */
  sensitivity: Sensitivity | null;
  /** Of the square flare, where only square feeds were searched. */
  unequalApertures: UnequalAperture[] | null;
}

function requestOf(question: BestFeedQuestion): RankingRequest {
  const { frequencyMhz, present, guideMm, limits } = question;
  const polarization = question.polarization ?? present?.polarization;
  return {
    installation: installationOf({ frequencyMhz, polarization, septum: present?.septum }, question),
    goal: question.goal ?? 'gt',
    forgiving: !question.quick,
    wires: question.wires ?? present?.geometry.kind === 'wire',
    allFamilies: question.allFamilies ?? guideMm === undefined,
    guideMm,
    guideLengthMm: question.guideLengthMm,
    wallMm: question.wallMm,
    present: present?.geometry,
    // People give a return loss with either sign.
    limits: { ...limits, maxReflectionDb: limits?.maxReflectionDb && -Math.abs(limits.maxReflectionDb) },
  };
}

/** The limits that a search would keep to. It refuses a bad question at once, without solving. */
export const limitsOf = (question: BestFeedQuestion): RankingLimits => rankingLimits(requestOf(question));

/** A standing wave ratio of 1.5. */
const STRONG_RETURN_DB = -14;
/** The share of the progress that the quick search takes, where the whole antenna follows it. */
const QUICK_SHARE = 0.7;

/** Tries feeds as `predict` would, each with a perfect polarizer. */
function judgeOf(
  { dish, station, elevationDeg }: BestFeedQuestion,
  { installation: { frequencyMhz, polarization }, goal }: RankingRequest,
  withSolver: Shared<Anywhere<FeedTrials>>,
  { onProgress, signal }: SearchControl,
): Judge {
  const ask = (geometry: FeedGeometry, ratio = 1): StationQuestion => ({
    feed: { geometry, frequencyMhz: ratio * frequencyMhz, polarization },
    dish,
    station,
    elevationDeg,
  });
  const trials: Trials = {
    figures: (geometry) =>
      withSolver(async (solver) => (signal?.aborted ? null : solver.stationFigures(ask(geometry)))),
    rate: (geometry, ratio, shortcut) =>
      withSolver(async (solver) => (signal?.aborted ? null : solver.rateInDish(ask(geometry, ratio), shortcut))),
  };
  const later = (fraction: number): void => onProgress?.(QUICK_SHARE + (1 - QUICK_SHARE) * fraction);
  return {
    figures: (geometry) => withSolver(async (solver) => solver.stationFigures(ask(geometry))),
    rank: (entrants) => rankInDish(entrants, goal, trials, { signal, onProgress: later }),
  };
}

/** What the builder of the first feed must know. */
function cautionsAbout(
  { name, bandLossDb, system, port }: BestFeedAnswer['candidates'][number],
  powerW?: number | null,
): Notice[] {
  const { returnDb = null, isolationDb = null } = system;
  const cautions = [];
  if (bandLossDb !== null && bandLossDb >= TOUCHY_DB) {
    cautions.push(
      notice('feed-touchy', `it loses ${bandLossDb.toFixed(2)} dB at 2% off its frequency, so build it with care.`),
    );
  }
  if (port?.polarization === 'circular') {
    cautions.push(
      notice('one-hand', 'it has one port and so one hand, but an echo from the Moon returns in the other.'),
    );
  }
  if (isolationDb !== null) {
    const { grade, verdict } = judgeIsolation(isolationDb, powerW);
    if (grade === 'poor') cautions.push(notice('isolation-poor', verdict));
  } else if (returnDb !== null && returnDb > STRONG_RETURN_DB) {
    const text = `the dish sends ${returnDb.toFixed(1)} dB back into it, so tune its probe while it is in the dish.`;
    cautions.push(notice('return-strong', text));
  }
  return cautions.map((caution) => about(name, caution));
}

/** Which feed is best? The best of each family on this dish, best first. `solvers` may live in other threads. */
export async function findBestFeed(
  question: BestFeedQuestion,
  control: SearchControl = {},
  solvers: readonly Anywhere<FeedTrials>[] = [feedTrials()],
): Promise<BestFeedAnswer> {
  const request = requestOf(question);
  const { installation } = request;
  const withSolver = shareAmong(solvers);
  const judge = question.quick ? undefined : judgeOf(question, request, withSolver, control);
  const onProgress = (fraction: number): void => control.onProgress?.((judge ? QUICK_SHARE : 1) * fraction);
  const ranking = await rankFeeds(request, withSolver, { ...control, onProgress }, judge);
  // The whole antenna's figures are `predict`'s, and have their readings already.
  const candidates =
    ranking.method === 'whole'
      ? (ranking.candidates as BestFeedAnswer['candidates'])
      : ranking.candidates.map((feed) => withReadings(feed, installation.frequencyMhz, question));
  const warnings = [...cautionsAbout(candidates[0]!, question.station?.powerW), ...ranking.warnings];
  const answer = { ...ranking, candidates, sensitivity: null, unequalApertures: null, warnings };
  const asked = question.sensitivity ?? true;
  if (ranking.canceled || asked === false)
    return { ...answer, warnings: ranking.canceled ? ranking.warnings : warnings };
  const square = request.allFamilies ? [] : [...candidates, ...ranking.twins];
  const flare = square.find(({ kind }) => kind === 'flare')?.geometry;
  const [sensitivity, unequalApertures] = await Promise.all([
    solvers[0]!.sensitivity(candidates[0]!.geometry, installation, asked === true ? undefined : asked),
    flare && isRectangular(flare) ? solvers.at(-1)!.unequal(flare, installation) : null,
  ]);
  return { ...answer, sensitivity, unequalApertures, warnings: [...warnings, ...sensitivity.warnings] };
}
