import { mm, notice, phrase, type Notice } from '../../base/notice.ts';
import { feedFromField, type FeedPattern } from '../../dish/feed-pattern.ts';
import { focalLengthMm } from '../../dish/geometry.ts';
import type { Reflector } from '../../dish/reflector.ts';
import { returnedWave } from '../../dish/returned.ts';
import { feedOnDish, type FeedOnDish } from '../../dish/system/figures.ts';
import { dishKindOf, rimAngleDeg } from '../../dish/system/kinds.ts';
import { checkSystem, systemFigures, type SystemTerms } from '../../dish/system/system.ts';
import type { Complex } from '../../numerics/complex.ts';
import { powerToDb, wavelengthMm } from '../../numerics/units.ts';
import { PLANE_NAMES, PLANES, type Plane } from '../../pattern/cut.ts';
import { axialRatioOnAxisDb, type Polarization } from '../../pattern/far-field.ts';
import type { FeedPoint, FeedSolution } from '../kind/kind.ts';
import { kindOf, type FeedGeometry } from '../kinds.ts';
import type { Septum } from '../septum/shape/septum.ts';
import type { WholeFeedFigures } from '../septum/whole/whole-feed.ts';
import { knownFigures, type KnownFigures } from './known.ts';
import { checkPolarization, whyLinearOnly } from './polarization.ts';

/** The few figures that feeds are ranked by. Gain includes the feed's shadow and the system's losses. */
export interface Rating {
  gainDbi: number;
  gOverTDbK: number;
  bestFocusMm: number;
  axialRatioDb: number;
  reflectionDb: number | null;
}

const LOAD_K = 290;
/** Silver's formula fails for a feed that nearly fills its dish. */
const MOST_RETURNED = 0.5;

/** `withReturn` counts the wave from the dish's center roughly: as mismatch, and in a circular feed as a warm load's noise. */
export function ratingOf(
  solution: FeedSolution<FeedGeometry>,
  { polarization, dish, system }: Installation,
  withReturn = false,
): Rating {
  const { geometry, field, port } = solution;
  // A feed point is matched apart from the pattern.
  const reflectionDb = port ? null : solution.reflectionDb;
  const feed = patternOf(solution, polarization);
  const { gainDbi, gOverTDbK, receiverK, systemK } = systemFigures(feed, shadowed(dish, geometry), system);
  const { bestFocusMm } = dishKindOf(dish).efficiencies(feed, dish);
  if (gainDbi === null || gOverTDbK === null || bestFocusMm === null) throw new Error('A solved field is incomplete.');
  const rating = { gainDbi, gOverTDbK, bestFocusMm, axialRatioDb: axialRatioOnAxisDb(field), reflectionDb };
  if (!withReturn || dish.offset || systemK === null) return rating;
  const returned = Math.min(MOST_RETURNED, returnedWave(feed, field.frequencyMhz, focalLengthMm(dish)) ** 2);
  const addedK = ((receiverK + (polarization === 'circular' && !port ? LOAD_K : 0)) * returned) / (1 - returned);
  return {
    ...rating,
    gainDbi: gainDbi + powerToDb(1 - returned),
    gOverTDbK: gOverTDbK - powerToDb(1 + addedK / systemK),
  };
}

/** Where and how a feed is used. */
export interface Installation {
  frequencyMhz: number;
  polarization: Polarization;
  /** What makes the circular wave. Without it, a perfect polarizer does. */
  septum?: Septum | null | undefined;
  /** Its `blockageMm` is the least shadow, as of a box behind the feed; the feed's own counts if it is larger. */
  dish: Reflector;
  system: SystemTerms;
  /** For `dishCurves`. */
  skyByElevationK?: number[];
}

export interface FeedFigures<Geometry = FeedGeometry> extends FeedOnDish {
  geometry: Geometry;
  frequencyMhz: number;
  polarization: Polarization;
  planes: Record<Plane, KnownFigures>;
  /** On the axis, fed circular by the septum, or by a perfect polarizer. Null if the guide cannot carry such a wave. */
  axialRatioDb: number | null;
  septum?: WholeFeedFigures;
  reflectionDb: number | null;
  /** Of a feed with a feed point, while it faces the sky. */
  impedanceOhm?: Complex;
  port?: FeedPoint;
  mesh: FeedSolution<FeedGeometry>['mesh'];
}

export interface BandPoint {
  frequencyMhz: number;
  impedanceOhm: Complex;
  /** On 50 Ω. */
  reflectionDb: number;
}

export const septumInUse = ({ polarization, septum }: Installation): Septum | null =>
  (polarization === 'circular' && septum) || null;

/** The dish with the feed's shadow on it. */
export function shadowed(dish: Reflector, geometry: FeedGeometry): Reflector {
  return { ...dish, blockageMm: Math.max(dish.blockageMm ?? 0, kindOf(geometry).size(geometry)?.shadowMm ?? 0) };
}

export function patternOf(
  { geometry, field, known }: FeedSolution<FeedGeometry>,
  polarization: Polarization,
): FeedPattern {
  checkPolarization(geometry, field.frequencyMhz, polarization);
  return known ? { ...known.pattern, polarization } : feedFromField(field, polarization);
}

/** Every refusal that needs no solving, so that it comes at once. */
export function checkInstallation(
  geometry: FeedGeometry,
  { frequencyMhz, polarization, dish, system }: Installation,
): void {
  // The dish first, since a preset that was sized for a wrong dish is wrong too.
  dishKindOf(dish).check(dish, frequencyMhz);
  kindOf(geometry).check(geometry, frequencyMhz);
  checkPolarization(geometry, frequencyMhz, polarization);
  dishKindOf(dish).check(shadowed(dish, geometry), frequencyMhz);
  checkSystem(system, frequencyMhz);
}

function doubts(
  { geometry, frequencyMhz, polarization, port, planes, dish }: FeedFigures,
  isSolved: boolean,
): Notice[] {
  const found = PLANES.filter((plane) => isSolved && planes[plane].width10dbDeg === null).map((plane) =>
    notice('no-width', `The ${PLANE_NAMES[plane]} never falls 10 dB below its peak, so it has no such width.`),
  );
  if (port && port.polarization !== polarization) {
    found.push(
      notice(
        'other-polarization',
        `This feed is ${port.polarization}. Used as ${polarization}, it loses up to half of the signal.`,
      ),
    );
  }
  const widthMm = kindOf(geometry).size(geometry)?.widthMm ?? 0;
  const focalMm = dish.focalLengthMm;
  // Half the usual 2d²/λ, where the path error across the feed reaches λ/8.
  if (focalMm < widthMm ** 2 / wavelengthMm(frequencyMhz)) {
    found.push(
      notice(
        'dish-near',
        phrase`The dish, ${mm(focalMm, 0)} away, is in this feed's near field, so its figures are rough.`,
      ),
    );
  }
  return found;
}

/** The figures of a solved feed on its dish. Pass `feed` if it is at hand already. */
export function feedFigures<Geometry extends FeedGeometry>(
  solution: FeedSolution<Geometry>,
  { polarization, dish, system }: Omit<Installation, 'frequencyMhz'>,
  feed: FeedPattern = patternOf(solution, polarization),
): FeedFigures<Geometry> {
  const { geometry, field, reflectionDb, port, mesh, warnings } = solution;
  const onDish = feedOnDish(feed, shadowed(dish, geometry), system);
  const planes = knownFigures(solution, polarization, rimAngleDeg(dish));
  const isLinearOnly = whyLinearOnly(geometry, field.frequencyMhz) !== null;
  if (isLinearOnly || (port && polarization === 'linear'))
    for (const plane of PLANES) planes[plane].rimAxialRatioDb = null;
  const figures = {
    geometry,
    frequencyMhz: field.frequencyMhz,
    polarization,
    planes,
    axialRatioDb: solution.known || isLinearOnly ? null : axialRatioOnAxisDb(field),
    reflectionDb,
    ...(port && { impedanceOhm: port.impedanceOhm, port }),
    mesh,
    ...onDish,
  };
  return { ...figures, warnings: [...warnings, ...onDish.warnings, ...doubts(figures, !solution.known)] };
}
