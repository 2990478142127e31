import { InputError } from '../../base/errors.ts';
import type { Polarization } from '../../pattern/far-field.ts';
import type { FeedSolver } from '../kinds.ts';
import { ratingOf, type Installation } from '../model/figures.ts';
import { hasSquareGuide, type HornGeometry } from '../rectangular/shape/geometry.ts';

/** An aperture against the square one of the same area. */
export interface UnequalAperture extends Record<Polarization, { gainChangeDb: number; gOverTChangeDb: number }> {
  apertureHMm: number;
  apertureEMm: number;
  axialRatioDb: number;
}

const RATIOS = [0.8, 0.9, 1, 1.05, 1.1, 1.2, 1.3];

/** What H-plane ÷ E-plane ratios gain and cost. Those that the guide or the ring leaves no room for are left out. */
export function unequalApertures(
  solver: FeedSolver,
  horn: HornGeometry,
  installation: Installation,
): UnequalAperture[] {
  if (!hasSquareGuide(horn)) {
    throw new InputError('An unequal aperture is set against a square one, so this study needs a square guide.');
  }
  const sideMm = Math.sqrt(horn.apertureHMm * horn.apertureEMm);
  if (sideMm <= horn.guideMm) throw new InputError('Only a flare can have an unequal aperture; this feed has none.');
  const rate = (ratio: number) => {
    const sides = { apertureHMm: sideMm * Math.sqrt(ratio), apertureEMm: sideMm / Math.sqrt(ratio) };
    const solution = solver.solve({ ...horn, ...sides }, installation.frequencyMhz);
    const as = (polarization: Polarization) => ratingOf(solution, { ...installation, polarization });
    return { sides, linear: as('linear'), circular: as('circular') };
  };
  const square = rate(1);
  return RATIOS.flatMap((ratio) => {
    try {
      const rated = ratio === 1 ? square : rate(ratio);
      const change = (polarization: Polarization): UnequalAperture[Polarization] => ({
        gainChangeDb: rated[polarization].gainDbi - square[polarization].gainDbi,
        gOverTChangeDb: rated[polarization].gOverTDbK - square[polarization].gOverTDbK,
      });
      const { axialRatioDb } = rated.circular;
      return [{ ...rated.sides, axialRatioDb, linear: change('linear'), circular: change('circular') }];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}
