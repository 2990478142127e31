import { InputError } from '../../base/errors.ts';
import { minimum, sum } from '../../numerics/statistics.ts';
import { powerToDb, wavelengthMm } from '../../numerics/units.ts';
import type { ChokeRing, HornGeometry } from '../rectangular/geometry.ts';
import type { Installation } from '../rectangular/solver/figures.ts';
import type { HornSolver } from '../rectangular/solver/solver.ts';
import { ratingOf } from './rating.ts';

export const DIMENSION_NAMES = {
  guideMm: 'Guide',
  apertureHMm: 'Aperture, H-plane',
  apertureEMm: 'Aperture, E-plane',
  flareLengthMm: 'Flare length',
  diameterMm: 'Ring diameter',
  depthMm: 'Ring depth',
  setbackMm: 'Ring set-back',
} as const;
export type Dimension = keyof typeof DIMENSION_NAMES;

/** One dimension built wrong, with the feed then focused anew. */
export interface BuildingError {
  dimension: Dimension;
  errorMm: number;
  gainChangeDb: number;
  gOverTChangeDb: number;
  focusChangeMm: number;
  axialRatioDb: number;
}

export interface Sensitivity {
  toleranceMm: number;
  errors: BuildingError[];
  /** With every dimension off in its worse direction, adding the single changes. */
  worstGainChangeDb: number;
  worstGOverTChangeDb: number;
  /** From the guide alone, if its sides differ by the tolerance over its whole length. */
  outOfSquareAxialRatioDb: number | null;
  warnings: string[];
}

const isOfRing = (dimension: Dimension): dimension is keyof ChokeRing =>
  ['diameterMm', 'depthMm', 'setbackMm'].includes(dimension);

function misbuilt(horn: HornGeometry, dimension: Dimension, errorMm: number): HornGeometry {
  if (isOfRing(dimension)) {
    return { ...horn, ring: horn.ring && { ...horn.ring, [dimension]: horn.ring[dimension] + errorMm } };
  }
  const changed = { ...horn, [dimension]: horn[dimension] + errorMm };
  if (dimension !== 'guideMm') return changed;
  // A wall that does not flare moves with the guide.
  const side = (apertureMm: number): number => (apertureMm === horn.guideMm ? changed.guideMm : apertureMm);
  return { ...changed, apertureHMm: side(horn.apertureHMm), apertureEMm: side(horn.apertureEMm) };
}

/** The two waves drift apart by δ = Δβ·L, which makes an axial ratio of cot(45° − δ/2). */
function outOfSquareDb({ guideMm, guideLengthMm }: HornGeometry, frequencyMhz: number, errorMm: number): number | null {
  const beta = (sideMm: number): number => Math.PI * Math.sqrt((2 / wavelengthMm(frequencyMhz)) ** 2 - sideMm ** -2);
  const driftRad = (beta(guideMm + errorMm / 2) - beta(guideMm - errorMm / 2)) * guideLengthMm;
  return driftRad < Math.PI / 2 ? -2 * powerToDb(Math.tan(Math.PI / 4 - driftRad / 2)) : null;
}

export function sensitivity(
  solver: HornSolver,
  horn: HornGeometry,
  installation: Installation,
  toleranceMm = 2,
): Sensitivity {
  if (!(toleranceMm > 0 && Number.isFinite(toleranceMm))) throw new InputError('The tolerance must be above zero.');
  const rate = (geometry: HornGeometry) => ratingOf(solver.solve(geometry, installation.frequencyMhz), installation);
  const nominal = rate(horn);
  const dimensions = (Object.keys(DIMENSION_NAMES) as Dimension[]).filter((dimension) =>
    isOfRing(dimension) ? horn.ring : dimension === 'guideMm' || horn.flareLengthMm > 0,
  );
  const warnings: string[] = [];
  const tried = (dimension: Dimension, errorMm: number): BuildingError[] => {
    try {
      const { gainDbi, gOverTDbK, bestFocusMm, axialRatioDb } = rate(misbuilt(horn, dimension, errorMm));
      const changes = { gainChangeDb: gainDbi - nominal.gainDbi, gOverTChangeDb: gOverTDbK - nominal.gOverTDbK };
      return [{ dimension, errorMm, ...changes, focusChangeMm: bestFocusMm - nominal.bestFocusMm, axialRatioDb }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.push(`${DIMENSION_NAMES[dimension]} off by ${errorMm} mm is left out. ${error.message}`);
      return [];
    }
  };
  const pairs = dimensions.map((dimension) => [...tried(dimension, -toleranceMm), ...tried(dimension, toleranceMm)]);
  const worst = (key: 'gainChangeDb' | 'gOverTChangeDb'): number =>
    sum(pairs.map((pair) => minimum([0, ...pair.map((error) => error[key])])));
  const outOfSquareAxialRatioDb = outOfSquareDb(horn, installation.frequencyMhz, toleranceMm);
  if (outOfSquareAxialRatioDb === null) {
    warnings.push(`A guide ${toleranceMm} mm out of square would lose its circular polarization altogether.`);
  }
  return {
    toleranceMm,
    errors: pairs.flat(),
    worstGainChangeDb: worst('gainChangeDb'),
    worstGOverTChangeDb: worst('gOverTChangeDb'),
    outOfSquareAxialRatioDb,
    warnings,
  };
}
