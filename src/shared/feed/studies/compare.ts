import { InputError, phraseOf } from '../../base/errors.ts';
import type { Phrase } from '../../base/notice.ts';
import { edgeAngleDeg } from '../../dish/geometry.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import type { FeedSolution } from '../kind/kind.ts';
import type { FeedSolver } from '../kinds.ts';
import { feedFigures, type FeedFigures, type Installation } from '../model/figures.ts';
import { bareGuide, guideSides, isFlared, type ChokeRing, type HornGeometry } from '../rectangular/shape/geometry.ts';
import { diagonalMm } from '../rectangular/solver/limits.ts';

export const VARIANT_NAMES = {
  bare: 'Bare guide',
  flare: 'Flare',
  unequalFlare: 'Unequal flare',
  ring: 'Ring',
  flareAndRing: 'Flare and ring',
} as const;
export type Variant = keyof typeof VARIANT_NAMES;

export interface ComparedFeed {
  kind: Variant;
  /** True if a part that was not given has typical dimensions. Those are not optimized. */
  typical: boolean;
  /** Null if the parts do not fit together, and then `refusal` says why. */
  figures: FeedFigures<HornGeometry> | null;
  refusal: Phrase | null;
}

export type HornFigures = (solution: FeedSolution<HornGeometry>) => FeedFigures<HornGeometry>;

export const comparedName = ({ kind, typical }: ComparedFeed): string =>
  VARIANT_NAMES[kind] + (typical ? ' (typical)' : '');

/** XE1XA's 0.84 λ for f/D 0.4, scaled to the dish's angle. */
function typicalApertureMm({ frequencyMhz, dish }: Installation): number {
  return (0.84 * wavelengthMm(frequencyMhz) * edgeAngleDeg(0.4)) / edgeAngleDeg(dish.fOverD);
}

function typicalFlare(bare: HornGeometry, installation: Installation): HornGeometry {
  const lambdaMm = wavelengthMm(installation.frequencyMhz);
  const wantedMm = Math.max(typicalApertureMm(installation), Math.max(...guideSides(bare)) + 0.1 * lambdaMm);
  const apertureMm = Math.min(wantedMm, 3 * lambdaMm);
  // A half-angle of 10°.
  const flareLengthMm = (apertureMm - Math.min(...guideSides(bare))) / 2 / Math.tan(Math.PI / 18);
  return { ...bare, apertureHMm: apertureMm, apertureEMm: apertureMm, flareLengthMm };
}

/** The proportions of the reference ring, widened if the feed needs it. */
export function typicalRing(horn: HornGeometry, lambdaMm: number): ChokeRing {
  const diameterMm = Math.max(2 * lambdaMm, diagonalMm(horn, 0) + lambdaMm / 2);
  return { diameterMm, depthMm: 0.375 * lambdaMm, setbackMm: 0.175 * lambdaMm };
}

/** The feed's guide bare, with its flare, with its ring, and with both, on one dish. By default the quick model judges them. */
export function compareHornParts(
  solver: FeedSolver,
  horn: HornGeometry,
  installation: Installation,
  figuresOf: HornFigures = (solution) => feedFigures(solution, installation),
): ComparedFeed[] {
  const bare = bareGuide(horn);
  const noFlare = !isFlared(horn);
  const flared = noFlare ? typicalFlare(bare, installation) : { ...horn, ring: null };
  const ringed = (body: HornGeometry): HornGeometry => ({
    ...body,
    ring: horn.ring ?? typicalRing(body, wavelengthMm(installation.frequencyMhz)),
  });
  const compared = (kind: Variant, geometry: HornGeometry, typical: boolean): ComparedFeed => {
    try {
      const figures = figuresOf(solver.solve(geometry, installation.frequencyMhz));
      return { kind, typical, figures, refusal: null };
    } catch (error) {
      if (!(error instanceof InputError) || kind === 'bare') throw error;
      return { kind, typical, figures: null, refusal: phraseOf(error) };
    }
  };
  return [
    compared('bare', bare, false),
    compared('flare', flared, noFlare),
    compared('ring', ringed(bare), !horn.ring),
    compared('flareAndRing', ringed(flared), noFlare || !horn.ring),
  ];
}
