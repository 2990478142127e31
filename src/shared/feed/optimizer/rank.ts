import { checkRange } from '../../base/checks.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import { kindOf, type FeedGeometry } from '../kinds.ts';
import { septumInUse, type FeedFigures } from '../model/figures.ts';
import { bareGuide, defaultGuideLengthMm, FOUNDING_MHZ, XE1XA_GEOMETRY } from '../rectangular/shape/geometry.ts';
import { candidateOf, doubtsAbout, isListed, type Candidate, type Entrant } from './candidates.ts';
import { scoreOf, searchFamilies, type SearchControl, type TrialSolver } from './optimize.ts';
import { presetFamilies, wireFamilies, type RankingLimits } from './presets.ts';
import type { Shared } from './queue.ts';
import {
  searchLimits,
  usualLengthMm,
  type Family,
  type Goal,
  type SearchLimits,
  type SearchRequest,
} from './search-space.ts';
import { squareFamilies } from './square.ts';
import { placesOf } from './tolerance.ts';

export interface RankingRequest extends Pick<SearchRequest, 'installation' | 'goal' | 'forgiving'> {
  limits?: Partial<RankingLimits>;
  /** False searches only the square guide's flares and rings. */
  allFamilies?: boolean;
  /** Adds the wire and patch feeds. They have one port, so a circular one cannot hear its own echo. */
  wires?: boolean;
  /** Of the square guide. By default it is the present feed's, or else XE1XA's scaled to the band. */
  guideMm?: number;
  guideLengthMm?: number;
  /** Of the round feeds. */
  wallMm?: number;
  /** The feed that is on the dish now. */
  present?: FeedGeometry;
}

export interface Judged extends Candidate {
  /** From 1. Feeds that a builder could not tell apart share a place. */
  place: number;
  /** What it is ranked by: its least score when it is up to 2% off in size. Null by the quick model, as is the next. */
  worstScore: number | null;
  /** What it loses at 2% off its frequency, when it is focused again. */
  bandLossDb: number | null;
}

export interface RankedFeed extends Judged {
  /** What it gains over the present feed, by the goal. */
  overPresentDb: number | null;
}

export interface Ranking {
  goal: Goal;
  /** Whether the feeds were ranked together with their dish. */
  method: 'whole' | 'quick';
  limits: SearchLimits;
  /** The best feed of each kind, best first. */
  candidates: RankedFeed[];
  /** The feeds that are left out, since a simpler one does as well. */
  twins: (Pick<Candidate, 'kind' | 'name' | 'geometry'> & { noBetterThan: string })[];
  present: FeedFigures | null;
  solves: number;
  canceled: boolean;
  warnings: Notice[];
}

interface Verdict {
  candidates: Judged[];
  twins: { feed: Candidate; twin: Candidate }[];
}

/** A truer model than the search's own. */
export interface Judge {
  figures: (geometry: FeedGeometry) => Promise<FeedFigures>;
  /** Null if it was canceled before it had seen them all. */
  rank(entrants: readonly Promise<Entrant | null>[]): Promise<Verdict | null>;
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
  forgiving,
}: RankingRequest): SearchRequest {
  const own = present && kindOf(present).guide(present);
  const square = own?.shape === 'rectangular' && own.widthMm === own.heightMm ? own : null;
  const usualMm = Number(((XE1XA_GEOMETRY.guideMm * FOUNDING_MHZ) / installation.frequencyMhz).toPrecision(3));
  return {
    installation,
    goal,
    limits,
    forgiving,
    guideMm: guideMm ?? square?.widthMm ?? usualMm,
    guideLengthMm: guideLengthMm ?? square?.lengthMm ?? defaultGuideLengthMm(installation.frequencyMhz),
  };
}

/** Checks a request, and fills in its limits. The square feeds keep their own, tighter defaults. */
export function rankingLimits(request: RankingRequest): RankingLimits {
  const lambdaMm = wavelengthMm(request.installation.frequencyMhz);
  const square = searchLimits(squareRequestOf(request));
  const {
    maxWidthMm = 5 * lambdaMm,
    maxFlareLengthMm = usualLengthMm(request, 6),
    maxReflectionDb = -15,
  } = request.limits ?? {};
  checkRange('The limit on reflection', maxReflectionDb, -40, -3, ' dB');
  checkRange('The wall', request.wallMm ?? 0, 0, Number((0.15 * lambdaMm).toPrecision(3)), ' mm');
  return { ...square, maxWidthMm, maxFlareLengthMm, maxReflectionDb };
}

/** The present feed's figures. One that has only a name has none, and then a warning says so. */
async function presentFigures(figures: () => Promise<FeedFigures>, warnings: Notice[]): Promise<FeedFigures | null> {
  try {
    return await figures();
  } catch (error) {
    // An error from a browser's worker keeps its name, but not its class.
    if ((error as Error).name !== 'InputError') throw error;
    warnings.push(
      notice('present-feed-left-out', `The present feed is left out of the comparison. ${(error as Error).message}`),
    );
    return null;
  }
}

async function rankApart(
  entrants: readonly Promise<Entrant | null>[],
  goal: Goal,
  figuresOf: (geometry: FeedGeometry) => Promise<FeedFigures>,
): Promise<Verdict> {
  const listed = await Promise.all(
    entrants.map(async (coming) => {
      const entrant = await coming;
      const figures = entrant && (await figuresOf(entrant.geometry));
      return figures && isListed(entrant, figures) ? [candidateOf(entrant, figures, goal)] : [];
    }),
  );
  const feeds = listed.flat().toSorted((a, b) => b.score - a.score);
  const places = placesOf(feeds.map(({ score }) => score));
  return {
    candidates: feeds.map((feed, i) => ({ ...feed, place: places[i]!, worstScore: null, bandLossDb: null })),
    twins: [],
  };
}

function notesOn({ installation, allFamilies = true, wallMm }: RankingRequest, missing: Family[]): Notice[] {
  const notes = [];
  if (septumInUse(installation)) {
    notes.push(notice('perfect-polarizer', 'Every feed is ranked with a perfect polarizer, yours too.'));
  }
  if (missing.length > 0) {
    const names = missing.map(({ name }) => name).join(', ');
    notes.push(notice('kinds-not-found', `No feed of these kinds was found within the limits: ${names}.`));
  }
  if (allFamilies && !wallMm && wavelengthMm(installation.frequencyMhz) < THICK_WALLS_BELOW_MM) {
    notes.push(
      notice(
        'thin-walls',
        "The round feeds have walls of no thickness. On this band the thickness matters, so give your metal's.",
      ),
    );
  }
  return notes;
}

/** The best feed of every family on one dish, best first. Without a judge, the quick model ranks them. */
export async function rankFeeds(
  given: RankingRequest,
  withSolver: Shared<TrialSolver>,
  control: SearchControl = {},
  judge?: Judge,
): Promise<Ranking> {
  // A septum fits one guide only.
  const request = { ...given, installation: { ...given.installation, septum: null } };
  const { installation, goal, allFamilies = true, wallMm, forgiving } = request;
  const square = squareRequestOf(request);
  const limits = rankingLimits(request);
  const presets = [
    ...(allFamilies ? presetFamilies(installation, limits, wallMm, forgiving) : []),
    ...(request.wires ? wireFamilies(installation, limits, forgiving) : []),
  ];
  const families = [...squareFamilies(square, searchLimits(square)), ...presets];
  const search = searchFamilies(square, families, withSolver, control);
  const entrants = [Promise.resolve({ family: null, geometry: bareGuide(square) }), ...search.found];
  const apart = (geometry: FeedGeometry): Promise<FeedFigures> =>
    withSolver(async (solver) => (await solver.predict(geometry, installation)).figures);

  const judged = await judge?.rank(entrants);
  const { candidates, twins } = judged ?? (await rankApart(entrants, goal, apart));
  const figuresOf = judge && judged ? judge.figures : apart;
  const refusals: Notice[] = [];
  const present = given.present ? await presentFigures(() => figuresOf(given.present!), refusals) : null;
  const presentScore = present ? scoreOf(goal, present.system) : -Infinity;
  const canceled = control.signal?.aborted ?? false;
  const kinds = new Set([...candidates, ...twins.map(({ feed }) => feed)].map(({ kind }) => kind));
  const ended = 'The search was canceled. These are the best feeds so far, not the best there are.';
  return {
    goal,
    method: judged ? 'whole' : 'quick',
    limits: allFamilies ? limits : searchLimits(square),
    candidates: candidates.map((feed) => ({
      ...feed,
      overPresentDb: presentScore > -Infinity ? feed.score - presentScore : null,
    })),
    twins: twins.map(({ feed: { kind, name, geometry }, twin }) => ({ kind, name, geometry, noBetterThan: twin.name })),
    present,
    solves: search.solves(),
    canceled,
    warnings: [
      ...(canceled ? [notice('search-canceled', ended)] : []),
      ...doubtsAbout(candidates),
      ...refusals,
      ...notesOn(given, canceled ? [] : presets.filter(({ kind }) => !kinds.has(kind))),
    ],
  };
}
