import { isRectangular } from '../feed/kinds.ts';
import type { SearchControl } from '../feed/optimizer/optimize.ts';
import type { RankingLimits } from '../feed/optimizer/presets.ts';
import {
  rankFeeds,
  rankingLimits,
  type RankedFeed,
  type Ranking,
  type RankingRequest,
} from '../feed/optimizer/rank.ts';
import type { Goal } from '../feed/optimizer/search-space.ts';
import type { RemoteFeedService } from '../feed/service/service.ts';
import type { Sensitivity } from '../feed/studies/sensitivity.ts';
import type { UnequalAperture } from '../feed/studies/unequal.ts';
import type { Polarization } from '../pattern/far-field.ts';
import { feedSolver, installationOf, type GivenFeed, type Surroundings } from './equipment.ts';
import { withReadings, type WithReadings } from './station.ts';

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
  limits?: Partial<RankingLimits>;
  /** The building error to study the winner for, in mm. By default it is the usual one, and false leaves the studies out. */
  sensitivity?: boolean | number;
}

export interface BestFeedAnswer extends Ranking {
  candidates: WithReadings<RankedFeed>[];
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

/** Which feed is best? The best of each family on this dish, best first. `solvers` may live in other threads. */
export async function findBestFeed(
  question: BestFeedQuestion,
  control: SearchControl = {},
  solvers: readonly RemoteFeedService[] = [feedSolver()],
): Promise<BestFeedAnswer> {
  const request = requestOf(question);
  const { installation } = request;
  const ranking = await rankFeeds(request, solvers, control);
  const candidates = ranking.candidates.map((feed) => withReadings(feed, installation.frequencyMhz, {}));
  const asked = question.sensitivity ?? true;
  if (ranking.canceled || asked === false) return { ...ranking, candidates, sensitivity: null, unequalApertures: null };
  const flare = request.allFamilies ? undefined : candidates.find(({ kind }) => kind === 'flare')?.geometry;
  const [sensitivity, unequalApertures] = await Promise.all([
    solvers[0]!.sensitivity(candidates[0]!.geometry, installation, asked === true ? undefined : asked),
    flare && isRectangular(flare) ? solvers.at(-1)!.unequal(flare, installation) : null,
  ]);
  const warnings = [...ranking.warnings, ...sensitivity.warnings];
  return { ...ranking, candidates, sensitivity, unequalApertures, warnings };
}
