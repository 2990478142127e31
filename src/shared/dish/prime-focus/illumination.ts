import { InputError } from '../../base/errors.ts';
import { complex } from '../../numerics/complex.ts';
import { sampleAt, type FeedPattern } from '../feed-pattern.ts';
import { checkSize, F_OVER_D_RANGE } from '../limits.ts';
import type { Reflector } from '../reflector.ts';
import type { Zone } from '../zones.ts';

export function checkReflector(dish: Reflector, frequencyMhz: number): string[] {
  const { fOverD } = dish;
  if (!(fOverD >= F_OVER_D_RANGE[0] && fOverD <= F_OVER_D_RANGE[1])) {
    throw new InputError(`f/D must lie between ${F_OVER_D_RANGE.join(' and ')}; it is ${fOverD}.`);
  }
  return checkSize(dish, frequencyMhz);
}

/** An annulus of the aperture. */
export interface Ring extends Zone {
  /** As a part of the dish's radius. */
  radius: number;
}

const ZONES = 128;

/** The aperture field from `innerRadius` to the rim: the feed's field, weakened by cos²(θ/2) on the longer path. */
export function illuminate(feed: FeedPattern, fOverD: number, innerRadius = 0): Ring[] {
  const width = (1 - innerRadius) / ZONES;
  return Array.from({ length: ZONES }, (_, i) => {
    const radius = innerRadius + (i + 0.5) * width;
    const angle = 2 * Math.atan(radius / (4 * fOverD));
    const spread = Math.cos(angle / 2) ** 2;
    return {
      radius,
      area: 2 * radius * width,
      cosAngle: Math.cos(angle),
      field: complex(spread * sampleAt(feed.coRe, angle), spread * sampleAt(feed.coIm, angle)),
      amplitude: spread * sampleAt(feed.coAmplitude, angle),
      coPower: spread ** 2 * sampleAt(feed.coPower, angle),
    };
  });
}

export const shadowRadius = (dish: Reflector): number => (dish.blockageMm ?? 0) / (1000 * dish.diameterM);
