import { besselJ0 } from '../../numerics/bessel.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import { beamOf, horizonUOf } from '../beam-cut.ts';
import type { FeedPattern } from '../feed-pattern.ts';
import { edgeAngleDeg } from '../geometry.ts';
import type { BeamOptions, DishBeam, Reflector } from '../reflector.ts';
import { bestFocusWavelengths, summedPower } from '../zones.ts';
import { coversDish } from './efficiency.ts';
import { checkReflector, illuminate, shadowRadius } from './illumination.ts';

/** The dish's own beam, with its central shadow: the Hankel transform of the aperture field's mean over φ. */
export function dishBeam(feed: FeedPattern, dish: Reflector, options: BeamOptions = {}): DishBeam | null {
  checkReflector(dish, feed.frequencyMhz);
  if (!coversDish(feed, dish.fOverD)) return null;
  const { defocusMm = 0, lobes = 7 } = options;
  const lambdaMm = wavelengthMm(feed.frequencyMhz);
  const best = feed.hasPhase ? bestFocusWavelengths(illuminate(feed, dish.fOverD), edgeAngleDeg(dish.fOverD)) : 0;
  const zones = illuminate(feed, dish.fOverD, shadowRadius(dish));
  const power = (u: number): number =>
    summedPower(zones, best + defocusMm / lambdaMm, (zone) => besselJ0(u * zone.radius));
  return beamOf(power, horizonUOf(dish, feed.frequencyMhz), lobes);
}
