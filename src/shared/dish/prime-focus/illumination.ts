import { InputError } from '../../base/errors.ts';
import { rounded } from '../../base/text.ts';
import { complex, squaredSize, type Complex } from '../../numerics/complex.ts';
import { peakBetween } from '../../numerics/peak-search.ts';
import { toRadians, wavelengthMm } from '../../numerics/units.ts';
import { sampleAt, type FeedPattern } from '../feed-pattern.ts';
import { edgeAngleDeg } from '../geometry.ts';
import type { Reflector } from '../reflector.ts';

export const F_OVER_D_RANGE = [0.2, 2] as const;

export function checkReflector({ diameterM, fOverD, blockageMm = 0 }: Reflector, frequencyMhz: number): string[] {
  if (!(fOverD >= F_OVER_D_RANGE[0] && fOverD <= F_OVER_D_RANGE[1])) {
    throw new InputError(`f/D must lie between ${F_OVER_D_RANGE.join(' and ')}; it is ${fOverD}.`);
  }
  if (!(diameterM > 0 && diameterM <= 500)) {
    throw new InputError(`The dish's diameter must lie between 0 and 500 m; it is ${diameterM}. Give it in meters.`);
  }
  const wavelengths = (1000 * diameterM) / wavelengthMm(frequencyMhz);
  const size = `The dish is only ${rounded(wavelengths)} wavelengths across`;
  if (wavelengths < 3) throw new InputError(`${size}; aperture theory needs 3 at the very least.`);
  if (!(blockageMm >= 0 && blockageMm < 1000 * diameterM)) {
    throw new InputError(`The feed's shadow, ${rounded(blockageMm)} mm across, must be smaller than the dish.`);
  }
  return wavelengths < 10 ? [`${size}. Edge diffraction is not modeled, so its figures are rough.`] : [];
}

/** An annulus of the dish's aperture. */
export interface Zone {
  /** As a part of the dish's radius. */
  radius: number;
  /** Its part of the aperture's area. */
  area: number;
  cosAngle: number;
  /** The aperture field's means around the zone. */
  field: Complex;
  amplitude: number;
  coPower: number;
}

const ZONES = 128;

/** The aperture field from `innerRadius` to the rim: the feed's field, weakened by cos²(θ/2) on the longer path. */
export function illuminate(feed: FeedPattern, fOverD: number, innerRadius = 0): Zone[] {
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

/** The power of the zones' sum when the focus lies `focusWavelengths` ahead of the feed's aperture. */
export function summedPower(zones: readonly Zone[], focusWavelengths: number, weight?: (zone: Zone) => number): number {
  const sum = complex(0);
  for (const zone of zones) {
    const phase = -2 * Math.PI * focusWavelengths * zone.cosAngle;
    const size = zone.area * (weight?.(zone) ?? 1);
    const cos = size * Math.cos(phase);
    const sin = size * Math.sin(phase);
    sum.re += zone.field.re * cos - zone.field.im * sin;
    sum.im += zone.field.re * sin + zone.field.im * cos;
  }
  return squaredSize(sum);
}

/** The best focus is sought this many wavelengths to either side of the aperture. */
export const FOCUS_REACH = 12;

/** Where the dish's focus should lie, in wavelengths ahead of the aperture. */
export function bestFocusWavelengths(zones: readonly Zone[], fOverD: number): number {
  // A scan first, in steps that turn the rim's phase by an eighth of a turn, so that no lesser peak is taken.
  const count = Math.ceil(8 * FOCUS_REACH * (1 - Math.cos(toRadians(edgeAngleDeg(fOverD)))));
  const step = FOCUS_REACH / count;
  const power = (focus: number): number => summedPower(zones, focus);
  const scan = Array.from({ length: 2 * count + 1 }, (_, i) => power((i - count) * step));
  const best = (scan.indexOf(Math.max(...scan)) - count) * step;
  return peakBetween(power, best - step, best + step, 1e-5);
}
