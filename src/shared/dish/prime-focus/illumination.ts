import { refusedValue } from '../../base/checks.ts';
import { InputError } from '../../base/errors.ts';
import { phrase, type Notice } from '../../base/notice.ts';
import { complex } from '../../numerics/complex.ts';
import { perDish, sampleAt, type FeedPattern } from '../feed-pattern.ts';
import { edgeAngleDeg } from '../geometry.ts';
import { checkSize, F_OVER_D_RANGE } from '../limits.ts';
import type { Reflector } from '../reflector.ts';
import { bestFocusWavelengths, type Zone } from '../zones.ts';

export function checkReflector(dish: Reflector, frequencyMhz: number): Notice[] {
  const { fOverD } = dish;
  if (!(fOverD >= F_OVER_D_RANGE[0] && fOverD <= F_OVER_D_RANGE[1])) {
    throw new InputError(
      phrase`f/D must lie between ${F_OVER_D_RANGE.join(' and ')}${refusedValue('; it is ', fOverD)}.`,
    );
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
  const rings: Ring[] = [];
  for (let i = 0; i < ZONES; i++) {
    const radius = innerRadius + (i + 0.5) * width;
    const angle = 2 * Math.atan(radius / (4 * fOverD));
    const spread = 1 / (1 + (radius / (4 * fOverD)) ** 2);
    rings.push({
      radius,
      area: 2 * radius * width,
      cosAngle: 2 * spread - 1,
      field: complex(spread * sampleAt(feed.coRe, angle), spread * sampleAt(feed.coIm, angle)),
      amplitude: spread * sampleAt(feed.coAmplitude, angle),
      coPower: spread ** 2 * sampleAt(feed.coPower, angle),
    });
  }
  return rings;
}

/** The whole aperture, and its best focus. */
export const focusedRings = perDish((feed, fOverD: number) => {
  const zones = illuminate(feed, fOverD);
  return { zones, focusWavelengths: feed.hasPhase ? bestFocusWavelengths(zones, edgeAngleDeg(fOverD)) : 0 };
});

export const shadowRadius = (dish: Reflector): number => (dish.blockageMm ?? 0) / (1000 * dish.diameterM);
