import type { MountedSystem } from '../antenna/mounted.ts';
import type { FocusCurve, Mounted } from '../antenna/service.ts';
import { checkRange } from '../base/checks.ts';
import { InputError } from '../base/errors.ts';
import { hasCode, notice, phrase, type Phrase } from '../base/notice.ts';
import type { FeedPattern } from '../dish/feed-pattern.ts';
import type { Reflector } from '../dish/reflector.ts';
import type { DishCurves, FeedOnDish } from '../dish/system/figures.ts';
import type { MisalignedFeed, Misalignment } from '../dish/system/misalignment.ts';
import { isPatternOnly, isRectangular, type FeedGeometry } from '../feed/kinds.ts';
import type { FeedSolution } from '../feed/kind/kind.ts';
import type { MeshDifference } from '../feed/model/convergence.ts';
import { feedFigures, patternOf, type BandPoint, type FeedFigures, type Installation } from '../feed/model/figures.ts';
import type { HornGeometry } from '../feed/rectangular/shape/geometry.ts';
import { VARIANT_NAMES, type ComparedFeed } from '../feed/studies/compare.ts';
import type { Sensitivity } from '../feed/studies/sensitivity.ts';
import type { UnequalAperture } from '../feed/studies/unequal.ts';
import { adviceOn } from '../feed/wire/advice.ts';
import type { Plane } from '../pattern/cut.ts';
import { axialRatioCut, fieldCuts, type FarField } from '../pattern/far-field.ts';
import type { Outlook } from '../sky/outlook.ts';
import { antennaSolver, feedSolver, installationOf, type GivenFeed, type Surroundings } from './equipment.ts';
import { leakOf, withReadings, type Day, type WithReadings } from './readings.ts';

/** What can be asked of a station, however its feed is known. */
export interface DishQuestion extends Surroundings, Day {
  /** How far the dish's focus lies ahead of the feed's mouth, as in `bestFocusMm`. Default: where G/T is best. */
  focusMm?: number;
  /** Solves the feed alone, and then lights the dish with it. That is fast enough for a slider. */
  quick?: boolean;
  /** Adds efficiency against f/D, loss against focus, noise against elevation, and the dish's beam. */
  curves?: boolean;
  /** Adds what it costs to have the feed off its place: by this much, or by some usual amounts. */
  misalignment?: boolean | Partial<Misalignment>;
}

export interface StationQuestion extends DishQuestion {
  feed: GivenFeed;
  /** Solves on the fine mesh, and tells how far the default one differs. */
  fine?: boolean;
  /** Adds the co-polar, cross-polar and axial-ratio cuts. */
  cuts?: boolean;
  /** Adds the bare guide, flare, ring, and both. For a rectangular horn only, as is `unequal`. */
  compare?: boolean;
  /** Adds what an unequal aperture gains, and costs in axial ratio. */
  unequal?: boolean;
  /** Adds what a building error does: of so many mm, or of the usual size for the band. */
  sensitivity?: boolean | number;
  /** Adds a feed point's impedance over a band: so many percent to each side, or else 10. */
  band?: boolean | number;
}

export interface Studies {
  comparison?: ComparedFeed[];
  unequalApertures?: UnequalAperture[];
  sensitivity?: Sensitivity;
  misalignment?: MisalignedFeed[];
  band?: BandPoint[];
}

export interface StationAnswer extends WithReadings<FeedFigures>, Studies {
  /** `leakW` is what reaches the receiver's port of a circular feed while the station transmits. */
  system: MountedSystem & Omit<Outlook, 'warnings'> & { leakW: number | null };
  /** G/T against the tape's length, unless a place was given or the quick model answered. */
  focusCurve?: FocusCurve;
  /** For a feed with a feed point: its hand, how to wind or feed it, and how to match it. */
  advice?: Phrase[];
  meshDifference?: MeshDifference;
  curves?: DishCurves;
  cuts?: Record<Plane, ReturnType<typeof fieldCuts> & { axialRatio: ReturnType<typeof axialRatioCut> | null }>;
  /** What pictures and files are made from. It is no part of the command's JSON, nor of the library. */
  solution: { field: FarField; feed: FeedPattern; dish: Reflector };
}

/** The feed in its place and the one that was asked for, or else nothing, which stands for the usual ones. */
export const misalignmentsOf = (asked: true | Partial<Misalignment>): Partial<Misalignment>[] | undefined =>
  asked === true ? undefined : [{}, asked];

function hornOf(geometry: FeedGeometry): HornGeometry {
  if (isRectangular(geometry)) return geometry;
  throw new InputError(
    'The study of flares and rings is for a rectangular horn. To set this feed beside others, use optimize.',
  );
}

/** A horn with a perfect polarizer, at its own best place. */
function hornInDish(solution: FeedSolution<HornGeometry>, given: Installation, quick?: boolean) {
  const installation = { ...given, septum: null };
  const feed = patternOf(solution, installation.polarization);
  const figures = feedFigures(solution, installation, feed);
  return withMounted(figures, antennaSolver().mount(solution, feed, installation, { quick }));
}

/** The studies that the question asks for, without the prediction itself. A screen shows each as it comes. */
export function studyFeed(question: StationQuestion): Studies {
  const installation = installationOf(question.feed, question);
  const { geometry } = question.feed;
  const solver = feedSolver();
  const studies: Studies = {};
  if (question.compare) {
    studies.comparison = solver.compare(hornOf(geometry), installation, (solution) =>
      hornInDish(solution, installation, question.quick),
    );
  }
  if (question.unequal) studies.unequalApertures = solver.unequal(hornOf(geometry), installation);
  if (question.sensitivity) {
    const errorMm = question.sensitivity === true ? undefined : question.sensitivity;
    studies.sensitivity = solver.sensitivity(geometry, installation, errorMm);
  }
  if (question.band) {
    const percent = question.band === true ? 10 : question.band;
    checkRange('The band', percent, 0.01, 50, '%');
    const { frequencyMhz } = installation;
    const bandMhz = Array.from({ length: 21 }, (_, i) =>
      Number((frequencyMhz * (1 + (percent * (i - 10)) / 1000)).toPrecision(10)),
    );
    studies.band = solver.impedances(geometry, frequencyMhz, bandMhz);
  }
  if (question.misalignment) {
    studies.misalignment = solver.misalignment(geometry, installation, misalignmentsOf(question.misalignment));
  }
  return studies;
}

function studyWarnings(studies: Studies, hasSeptum: boolean) {
  const refusals = (studies.comparison ?? []).flatMap(({ kind, refusal }) =>
    refusal ? notice('feed-refused', phrase`${VARIANT_NAMES[kind]}: ${refusal}`) : [],
  );
  const warnings = [...refusals, ...(studies.sensitivity?.warnings ?? [])];
  if (hasSeptum && (studies.comparison ?? studies.unequalApertures ?? studies.sensitivity)) {
    warnings.push(
      notice('septum-left-out', 'The studies of other sizes leave the septum out, and take the polarizer as perfect.'),
    );
  }
  return warnings;
}

function cutsOf(field: FarField, { polarization, axialRatioDb }: FeedFigures): StationAnswer['cuts'] {
  const cutsIn = (plane: Plane) => ({
    ...fieldCuts(field, polarization, plane),
    axialRatio: axialRatioDb === null ? null : axialRatioCut(field, plane),
  });
  return { h: cutsIn('h'), diagonal: cutsIn('diagonal'), e: cutsIn('e') };
}

/** The figures with the feed where it is mounted. Doubts about the quick model go where that was not used. */
export function withMounted<Figures extends FeedOnDish>(figures: Figures, { system, warnings }: Mounted) {
  const isLifted = system.method !== 'quick';
  const standing = figures.warnings.filter(
    (warning) => !(isLifted && hasCode(warning, 'dish-small', 'dish-near', 'beam-on-ground')),
  );
  return { ...figures, dish: { ...figures.dish, tapes: system.tapes }, system, warnings: [...standing, ...warnings] };
}

/** What will this station read? Solves the feed, puts it in its dish, and points that at Sun, Moon and ground. */
export function predictStation(question: StationQuestion): StationAnswer {
  const { geometry, frequencyMhz } = question.feed;
  if (isPatternOnly(geometry) && (question.fine || question.cuts)) {
    throw new InputError(
      'This feed is known only by its pattern, so there is no finer mesh, and there are no other cuts to compute.',
    );
  }
  const installation = installationOf(question.feed, question);
  const { figures, field, feed, alone, meshDifference, curves } = feedSolver().predict(
    geometry,
    installation,
    question,
  );
  const mounted = antennaSolver().mount(alone, feed, installation, question);
  const read = withReadings(withMounted(figures, mounted), frequencyMhz, question);
  const studies = studyFeed(question);
  return {
    ...read,
    system: { ...read.system, ...mounted.system, leakW: leakOf(mounted.system, question.station?.powerW) },
    focusCurve: mounted.focusCurve,
    advice: geometry.kind === 'wire' && figures.port ? adviceOn(geometry, figures.port, frequencyMhz) : undefined,
    meshDifference,
    curves: curves && { ...curves, noiseByElevation: mounted.noiseByElevation ?? curves.noiseByElevation },
    cuts: question.cuts ? cutsOf(field, figures) : undefined,
    ...studies,
    warnings: [...read.warnings, ...studyWarnings(studies, figures.septum !== undefined)],
    solution: { field, feed, dish: installation.dish },
  };
}
