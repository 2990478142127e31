import { checkRange } from '../../base/checks.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import { kindOf, type FeedGeometry } from '../kinds.ts';
import { septumInUse, type FeedFigures, type Installation } from '../model/figures.ts';
import { defaultGuideLengthMm, FOUNDING_MHZ, XE1XA_GEOMETRY } from '../rectangular/shape/geometry.ts';
import {
  scoreOf,
  searchFamilies,
  type Candidate,
  type SearchControl,
  type SearchResult,
  type Services,
} from './optimize.ts';
import { presetFamilies, type RankingLimits } from './presets.ts';
import { searchLimits, type Goal, type SearchRequest } from './search-space.ts';
import { squareFamilies } from './square.ts';

export interface RankingRequest {
  installation: Installation;
  goal: Goal;
  limits?: Partial<RankingLimits>;
  /** False searches only the square guide's flares and rings. */
  allFamilies?: boolean;
  /** Of the square guide. By default it is the present feed's, or else XE1XA's scaled to the band. */
  guideMm?: number;
  guideLengthMm?: number;
  /** Of the round feeds. */
  wallMm?: number;
  /** The feed that is on the dish now. */
  present?: FeedGeometry;
}

export interface RankedFeed extends Candidate {
  /** What it gains over the present feed, by the goal. */
  overPresentDb: number | null;
}

export interface Ranking extends SearchResult<RankedFeed> {
  present: FeedFigures | null;
}

/** On a wavelength under this, ordinary sheet is thick enough to change a pattern. */
const THICK_WALLS_BELOW_MM = 100;

function squareRequestOf({
  installation,
  goal,
  limits,
  guideMm,
  guideLengthMm,
  present,
}: RankingRequest): SearchRequest {
  const own = present && kindOf(present).guide(present);
  const square = own?.shape === 'rectangular' && own.widthMm === own.heightMm ? own : null;
  const usualMm = Number(((XE1XA_GEOMETRY.guideMm * FOUNDING_MHZ) / installation.frequencyMhz).toPrecision(3));
  return {
    installation,
    goal,
    limits,
    guideMm: guideMm ?? square?.widthMm ?? usualMm,
    guideLengthMm: guideLengthMm ?? square?.lengthMm ?? defaultGuideLengthMm(installation.frequencyMhz),
  };
}

/** Checks a request, and fills in its limits. The square feeds keep their own, tighter defaults. */
export function rankingLimits(request: RankingRequest): RankingLimits {
  const lambdaMm = wavelengthMm(request.installation.frequencyMhz);
  const square = searchLimits(squareRequestOf(request));
  const { maxWidthMm = 5 * lambdaMm, maxFlareLengthMm = 6 * lambdaMm, maxReflectionDb = -15 } = request.limits ?? {};
  checkRange('The limit on reflection', maxReflectionDb, -40, -3, ' dB');
  checkRange('The wall', request.wallMm ?? 0, 0, Number((0.15 * lambdaMm).toPrecision(3)), ' mm');
  return { ...square, maxWidthMm, maxFlareLengthMm, maxReflectionDb };
}

/** The present feed's figures. One that has only a name has none, and then a warning says so. */
async function presentFigures({ present, installation }: RankingRequest, services: Services, warnings: Notice[]) {
  try {
    return present ? (await services[0]!.predict(present, installation)).figures : null;
  } catch (error) {
    // An error from a browser's worker keeps its name, but not its class.
    if ((error as Error).name !== 'InputError') throw error;
    warnings.push(
      notice('present-feed-left-out', `The present feed is left out of the comparison. ${(error as Error).message}`),
    );
    return null;
  }
}

/** The best feed of every family on one dish, best first. */
export async function rankFeeds(
  given: RankingRequest,
  services: Services,
  control: SearchControl = {},
): Promise<Ranking> {
  // A septum fits one guide only.
  const request = { ...given, installation: { ...given.installation, septum: null } };
  const { installation, goal, allFamilies = true, wallMm } = request;
  const square = squareRequestOf(request);
  const limits = rankingLimits(request);
  const presets = allFamilies ? presetFamilies(installation, limits, wallMm) : [];
  const notes = septumInUse(given.installation)
    ? [notice('perfect-polarizer', 'Every feed is ranked with a perfect polarizer, yours too.')]
    : [];
  const present = await presentFigures(request, services, notes);
  const found = await searchFamilies(
    square,
    [...squareFamilies(square, searchLimits(square)), ...presets],
    services,
    control,
  );

  const missing = presets.filter(({ kind }) => !found.candidates.some((candidate) => candidate.kind === kind));
  if (missing.length > 0 && !found.canceled) {
    notes.push(
      notice(
        'kinds-not-found',
        `No feed of these kinds was found within the limits: ${missing.map(({ name }) => name).join(', ')}.`,
      ),
    );
  }
  if (allFamilies && !wallMm && wavelengthMm(installation.frequencyMhz) < THICK_WALLS_BELOW_MM) {
    notes.push(
      notice(
        'thin-walls',
        "The round feeds have walls of no thickness. On this band the thickness matters, so give your metal's.",
      ),
    );
  }
  const presentScore = present ? scoreOf(goal, present.system) : -Infinity;
  return {
    ...found,
    limits: allFamilies ? limits : searchLimits(square),
    candidates: found.candidates.map((feed) => ({
      ...feed,
      overPresentDb: presentScore > -Infinity ? feed.score - presentScore : null,
    })),
    present,
    warnings: [...found.warnings, ...notes],
  };
}
