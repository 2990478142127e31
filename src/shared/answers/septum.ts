import { InputError } from '../base/errors.ts';
import { distinct, mm, notice, phrase, setting, type Notice } from '../base/notice.ts';
import type { Efficiencies } from '../dish/reflector.ts';
import { dishKindOf } from '../dish/system/kinds.ts';
import type { FeedGeometry } from '../feed/kinds.ts';
import { patternOf, shadowed } from '../feed/model/figures.ts';
import { bandAround, createSeptumService, type SeptumResponse, type SeptumService } from '../feed/septum/service.ts';
import { checkTube } from '../feed/septum/shape/limits.ts';
import { ok1dfcSeptum, usualAheadMm, usualTube } from '../feed/septum/shape/ok1dfc.ts';
import type { Septum, Step, Tube } from '../feed/septum/shape/septum.ts';
import { openTube, tubeOf, withGuideFor, withRoomFor, type Housing } from '../feed/septum/whole/housing.ts';
import type { WholeFeedFigures } from '../feed/septum/whole/whole-feed.ts';
import { wholeDish, type GivenDish, type Surroundings } from './equipment.ts';
import { isolatedSeptum, isolationOf, lostIsolation, type FeedIsolation } from './septum-isolation.ts';

export interface SeptumQuestion extends Omit<Surroundings, 'dish'> {
  frequencyMhz: number;
  /** The feed that holds the septum. Without one, the septum is in a tube that reflects nothing. */
  geometry?: FeedGeometry;
  /** In place of a feed. Default: OK1DFC's square one. */
  tube?: Partial<Tube>;
  /** What it leaves out is OK1DFC's. Steps of your own need the sheet's thickness. */
  septum?: (Partial<Omit<Septum, 'steps'>> & { steps?: Step[] | 'ok1dfc' }) | null;
  /** Finds the best steps: so many, or four. A septum without probes gets them too. */
  optimize?: boolean | number;
  /** Finds probes that match 50 Ω: of this diameter in mm, or of the usual one. */
  probes?: boolean | number;
  /** Adds what a cutting error costs: of so many mm, or of 0.5. */
  cuttingError?: boolean | number;
  /**
   * How much straight guide lies ahead of the tip: so many mm, all that the feed has (`given`), a wavelength at least
   * (`usual`), or by default, what the feed has unless that is too little.
   */
  ahead?: number | 'given' | 'usual';
  /** Adds the isolation and the efficiency on this dish. The best steps are then those for the feed in it. */
  dish?: GivenDish | null;
  /** How far the band reaches to either side. Default: 4%, in 9 points. */
  bandPercent?: number;
  pointCount?: number;
  /** Uses three times as many modes. */
  fine?: boolean;
}

export interface SeptumAnswer extends SeptumResponse {
  septum: Septum;
  /** The feed to build, whose guide may have grown. A bare tube ends a wavelength ahead of the tip. */
  geometry: FeedGeometry;
  /** Null in a tube that reflects nothing. */
  feed: (WholeFeedFigures & { dish: Efficiencies | null }) | null;
  /** In the dish, or else facing the sky. Null in a tube that reflects nothing. */
  isolation: FeedIsolation | null;
  /** After a search, the same for the steps that it began with, if they fit the feed. */
  isolationBefore: FeedIsolation | null;
  cuttingError: ReturnType<SeptumService['cuttingCost']> | null;
}

let septa: SeptumService | undefined;

/** This thread's solver, which keeps a feed's solutions while its septum changes. */
export function septumSolver(): SeptumService {
  septa ??= createSeptumService();
  return septa;
}

/** A size of zero is asked for, and refused. */
const isAsked = (asked: boolean | number | undefined): boolean => asked !== undefined && asked !== false;

const sizeOf = (asked: boolean | number | undefined): number | undefined =>
  typeof asked === 'number' ? asked : undefined;

function startingSeptum(question: SeptumQuestion, tube: Tube, warnings: Notice[]): Septum {
  const { steps, thicknessMm, dividedMm, probe } = question.septum ?? {};
  checkTube(tube, thicknessMm ?? 0, question.frequencyMhz);
  const usual = ok1dfcSeptum(tube, question.frequencyMhz);
  if (steps === undefined && !question.optimize) {
    warnings.push(notice('steps-assumed', "No steps were given, so these are OK1DFC's, scaled to this guide."));
  }
  if (thicknessMm === undefined) {
    if (Array.isArray(steps)) throw new InputError("Give the thickness of the septum's sheet.");
    warnings.push(
      notice(
        'thickness-assumed',
        phrase`The sheet is taken as ${mm(usual.thicknessMm)} thick.`,
        phrase`Give yours with ${setting('thicknessMm')}.`,
      ),
    );
  }
  return {
    thicknessMm: thicknessMm ?? usual.thicknessMm,
    steps: Array.isArray(steps) ? steps : usual.steps,
    dividedMm: dividedMm ?? usual.dividedMm,
    probe: probe ?? null,
  };
}

/** The housing made to fit this septum. A tube stays matched unless it is opened, or must light a dish. */
function fitted(housing: Housing, septum: Septum, question: SeptumQuestion, warnings: Notice[]): Housing {
  const { ahead, frequencyMhz } = question;
  const aheadMm = typeof ahead === 'number' ? ahead : 0;
  if ('tube' in housing) {
    const mouthMm = aheadMm || (question.dish ? usualAheadMm(frequencyMhz) : 0);
    return mouthMm ? { feed: openTube(housing.tube, septum, mouthMm) } : housing;
  }
  const { feed } = housing;
  if (aheadMm) return { feed: withGuideFor(feed, septum, aheadMm) };
  if (ahead === 'given') return housing;
  // A profile's guide cannot grow, so it is refused only where it must.
  const canGrow = !(feed.kind === 'round' && feed.family === 'profile');
  const roomy = withRoomFor(feed, septum, frequencyMhz, ahead === 'usual' && canGrow ? 1 : undefined);
  warnings.push(...roomy.warnings.map((text) => notice('guide-lengthened', text)));
  return { feed: roomy.feed };
}

function wholeFeedOf(septum: Septum, feed: FeedGeometry, question: SeptumQuestion): SeptumAnswer['feed'] {
  const dish = question.dish ? wholeDish(question.dish) : null;
  const { solution, figures } = septumSolver().whole(septum, feed, question.frequencyMhz, dish);
  if (!dish) return { ...figures, dish: null };
  const kind = dishKindOf(dish);
  kind.check(dish, question.frequencyMhz);
  return { ...figures, dish: kind.efficiencies(patternOf(solution, 'circular'), shadowed(dish, feed)) };
}

function shortfalls({ axialRatioDb, reflectionDb, couplingDb, aheadMm }: SeptumResponse): Notice[] {
  // A mouth's reflection is no fault of the steps.
  const isPoor = axialRatioDb > 0.5 || (aheadMm === null && Math.max(reflectionDb, couplingDb) > -25);
  const text = 'These are the best steps that were found, and they are not good. Try more steps or another tube.';
  return isPoor ? [notice('steps-poor', text)] : [];
}

/** The isolation with the steps that a search replaces. Steps that cannot be built have none. */
function isolationWith(septum: Septum, given: Housing, question: SeptumQuestion): FeedIsolation | null {
  try {
    const housing = fitted(
      given,
      septum,
      { ...question, ahead: question.ahead === 'usual' ? undefined : question.ahead },
      [],
    );
    const { frequencyMhz } = question;
    return 'feed' in housing
      ? isolationOf(septumSolver(), { geometry: housing.feed, septum, frequencyMhz }, question)
      : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** What does this septum do? It may first be given the best steps, and probes that match. */
export function solveSeptum(question: SeptumQuestion): SeptumAnswer {
  const { frequencyMhz, geometry, optimize, probes } = question;
  const solver = septumSolver();
  const shape = question.tube?.shape ?? 'square';
  const sizeMm = question.tube?.sizeMm ?? usualTube(shape, frequencyMhz).sizeMm;
  const given: Housing = geometry ? { feed: geometry } : { tube: { shape, sizeMm } };
  const tube = tubeOf(given);
  const frequenciesMhz = bandAround(frequencyMhz, question.bandPercent, question.pointCount);
  const warnings: Notice[] = [];

  const first = startingSeptum(question, tube, warnings);
  let septum = first;
  if (isAsked(optimize)) {
    const { steps } = solver.optimize(given, septum.thicknessMm, frequencyMhz, sizeOf(optimize));
    septum = { ...septum, steps };
  }
  if (isAsked(probes) || (optimize && !septum.probe))
    septum = solver.matchProbes(septum, tube, frequencyMhz, sizeOf(probes));

  const housing = fitted(given, septum, question, warnings);
  const feed = 'feed' in housing ? housing.feed : null;
  if (feed && isAsked(optimize)) septum = isolatedSeptum(solver, { geometry: feed, septum, frequencyMhz }, question);
  const isolation = feed && isolationOf(solver, { geometry: feed, septum, frequencyMhz }, question);
  const isolationBefore = isAsked(optimize) ? isolationWith(first, given, question) : null;
  if (isolation && isolationBefore) warnings.push(...lostIsolation(isolationBefore, isolation, Boolean(question.dish)));
  const setting = question.fine ? 'fine' : 'default';
  const response = solver.respond(septum, housing, frequencyMhz, { frequenciesMhz, setting });
  const { cuttingError } = question;
  return {
    ...response,
    septum,
    geometry: feed ?? openTube(tube, septum, usualAheadMm(frequencyMhz)),
    feed: feed && wholeFeedOf(septum, feed, question),
    isolation,
    isolationBefore,
    cuttingError: isAsked(cuttingError)
      ? solver.cuttingCost(septum, housing, frequencyMhz, sizeOf(cuttingError))
      : null,
    warnings: distinct([...warnings, ...response.warnings, ...(optimize ? shortfalls(response) : [])]),
  };
}
