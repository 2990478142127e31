import { bandLimited } from '../../numerics/band-limited.ts';
import { besselJ0 } from '../../numerics/bessel.ts';
import { complex, squaredSize } from '../../numerics/complex.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import { beamOf, horizonUOf } from '../beam-cut.ts';
import type { FeedPattern } from '../feed-pattern.ts';
import type { BeamOptions, DishBeam, Reflector } from '../reflector.ts';
import { shareOf } from '../zones.ts';
import { coversDish } from './efficiency.ts';
import { checkReflector, focusedRings, illuminate, shadowRadius } from './illumination.ts';

/** The dish's own beam, with its central shadow: the Hankel transform of the aperture field's mean over φ. */
export function dishBeam(feed: FeedPattern, dish: Reflector, options: BeamOptions = {}): DishBeam | null {
  checkReflector(dish, feed.frequencyMhz);
  if (!coversDish(feed, dish.fOverD)) return null;
  const { defocusMm = 0, lobes = 7 } = options;
  const lambdaMm = wavelengthMm(feed.frequencyMhz);
  const focusWavelengths = focusedRings(feed, dish.fOverD).focusWavelengths + defocusMm / lambdaMm;
  const zones = illuminate(feed, dish.fOverD, shadowRadius(dish));
  const shares = zones.map((zone) => shareOf(zone, focusWavelengths));
  const field = bandLimited((u) => {
    let re = 0;
    let im = 0;
    for (let i = 0; i < zones.length; i++) {
      const weight = besselJ0(u * zones[i]!.radius);
      re += weight * shares[i]!.re;
      im += weight * shares[i]!.im;
    }
    return complex(re, im);
  });
  return beamOf((u) => squaredSize(field(u)), horizonUOf(dish, feed.frequencyMhz), lobes);
}
