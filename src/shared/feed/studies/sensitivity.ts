import { InputError, phraseOf } from '../../base/errors.ts';
import { mm, notice, phrase, type Notice } from '../../base/notice.ts';
import { minimum, sum } from '../../numerics/statistics.ts';
import { powerToDb, wavelengthMm } from '../../numerics/units.ts';
import type { Dimension, Guide } from '../kind/kind.ts';
import { isRectangular, kindOf, type FeedGeometry, type FeedSolver } from '../kinds.ts';
import { ratingOf, type Installation } from '../model/figures.ts';
import { whyLinearOnly } from '../model/polarization.ts';
import { FLARE_KEYS } from '../rectangular/shape/dimensions.ts';
import { TE11_ROOT } from '../round/profile/check.ts';
import { guideWavenumber } from '../septum/shape/limits.ts';

/** One dimension built wrong, with the feed then focused anew. */
export interface BuildingError {
  dimension: string;
  label: string;
  errorMm: number;
  gainChangeDb: number;
  gOverTChangeDb: number;
  focusChangeMm: number;
  axialRatioDb: number | null;
}

export interface Sensitivity {
  toleranceMm: number;
  errors: BuildingError[];
  /** With every dimension off in its worse direction, adding the single changes. */
  worstGainChangeDb: number;
  worstGOverTChangeDb: number;
  /** From the guide alone, if its sides differ by the tolerance over its whole length. */
  outOfSquareAxialRatioDb: number | null;
  /** The same for a round guide, whose greatest and least diameters differ so. */
  outOfRoundAxialRatioDb: number | null;
  warnings: Notice[];
}

/** An oval moves the two cutoffs by (x² + 1)/(2(x² − 1)) of what its diameters move, to first order, with x the root for TE11. */
const OVAL_SHARE = (TE11_ROOT ** 2 + 1) / (2 * (TE11_ROOT ** 2 - 1));

/** The two waves drift apart by δ = Δβ·L, which makes an axial ratio of cot(45° − δ/2). */
function outOfShapeDb({ shape, widthMm, lengthMm }: Guide, frequencyMhz: number, errorMm: number): number | null {
  const tube = shape === 'round' ? 'round' : 'square';
  const halfMm = (errorMm / 2) * (shape === 'round' ? OVAL_SHARE : 1);
  const beta = (sizeMm: number): number => guideWavenumber({ shape: tube, sizeMm }, frequencyMhz);
  const driftRad = (beta(widthMm + halfMm) - beta(widthMm - halfMm)) * lengthMm;
  return driftRad < Math.PI / 2 ? -2 * powerToDb(Math.tan(Math.PI / 4 - driftRad / 2)) : null;
}

/** Sheet metal is built to about 2 mm. On a short wavelength a builder takes more care, and holds 1% of it. */
export const usualBuildingErrorMm = (frequencyMhz: number): number =>
  Math.min(2, Number((wavelengthMm(frequencyMhz) / 100).toPrecision(1)));

export function sensitivity(
  solver: FeedSolver,
  feed: FeedGeometry,
  installation: Installation,
  toleranceMm = usualBuildingErrorMm(installation.frequencyMhz),
): Sensitivity {
  if (!(toleranceMm > 0 && Number.isFinite(toleranceMm))) throw new InputError('The tolerance must be above zero.');
  const kind = kindOf(feed);
  const hasNoRim = feed.kind === 'wire' && feed.family !== 'deck' && feed.sizes.wallMm === 0;
  const absent = isRectangular(feed) && feed.flareLengthMm === 0 ? FLARE_KEYS : hasNoRim ? ['wallMm'] : [];
  const dimensions = kind
    .dimensions(feed, installation.frequencyMhz)
    .filter(({ key, unit, fixed }) => unit === 'mm' && !fixed && !absent.includes(key));
  if (dimensions.length === 0)
    throw new InputError('This feed has no named sizes, so building errors cannot be studied.');
  const rate = (geometry: FeedGeometry) => ratingOf(solver.solve(geometry, installation.frequencyMhz), installation);
  const nominal = rate(feed);
  const isLinearOnly = whyLinearOnly(feed, installation.frequencyMhz) !== null;
  const warnings: Notice[] = [];
  const tried = ({ key, label, value }: Dimension, errorMm: number): BuildingError[] => {
    try {
      const { gainDbi, gOverTDbK, bestFocusMm, axialRatioDb } = rate(kind.withDimension(feed, key, value + errorMm));
      const changes = { gainChangeDb: gainDbi - nominal.gainDbi, gOverTChangeDb: gOverTDbK - nominal.gOverTDbK };
      return [
        {
          dimension: key,
          label,
          errorMm,
          ...changes,
          focusChangeMm: bestFocusMm - nominal.bestFocusMm,
          axialRatioDb: isLinearOnly ? null : axialRatioDb,
        },
      ];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.push(notice('error-left-out', phrase`${label} off by ${mm(errorMm)} is left out. ${phraseOf(error)}`));
      return [];
    }
  };
  const pairs = dimensions.map((dimension) => [...tried(dimension, -toleranceMm), ...tried(dimension, toleranceMm)]);
  const worst = (key: 'gainChangeDb' | 'gOverTChangeDb'): number =>
    sum(pairs.map((pair) => minimum([0, ...pair.map((error) => error[key])])));
  const guide = kind.guide(feed);
  const isRound = guide?.shape === 'round';
  const isEven = guide !== null && guide.widthMm === guide.heightMm;
  const outOfShape = isEven ? outOfShapeDb(guide, installation.frequencyMhz, toleranceMm) : null;
  if (isEven && outOfShape === null) {
    warnings.push(
      notice(
        'polarization-lost',
        phrase`A guide ${mm(toleranceMm)} out of ${isRound ? 'round' : 'square'} would lose its circular polarization altogether.`,
      ),
    );
  }
  return {
    toleranceMm,
    errors: pairs.flat(),
    worstGainChangeDb: worst('gainChangeDb'),
    worstGOverTChangeDb: worst('gOverTChangeDb'),
    outOfSquareAxialRatioDb: isRound ? null : outOfShape,
    outOfRoundAxialRatioDb: isRound ? outOfShape : null,
    warnings,
  };
}
