import { complex, squaredSize, type Complex } from '../numerics/complex.ts';
import { peakBetween } from '../numerics/peak-search.ts';
import { sum } from '../numerics/statistics.ts';
import { powerToDb, toRadians, wavelengthMm } from '../numerics/units.ts';
import { isTotalPowerKnown, type FeedPattern } from './feed-pattern.ts';
import type { Efficiencies, Reflector } from './reflector.ts';

/** A piece of the dish's aperture. */
export interface Zone {
  /** Its part of the aperture's area. */
  area: number;
  /** Of its angle from the feed's axis. */
  cosAngle: number;
  /** The co-polar aperture field's means over the zone. */
  field: Complex;
  amplitude: number;
  coPower: number;
}

/** The power of the zones' sum when the focus lies `focusWavelengths` ahead of the feed's aperture. */
export function summedPower<Z extends Zone>(
  zones: readonly Z[],
  focusWavelengths: number,
  weight?: (zone: Z) => number,
): number {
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
export function bestFocusWavelengths(zones: readonly Zone[], rimDeg: number): number {
  // A scan first, in steps that turn the rim's phase by an eighth of a turn, so that no lesser peak is taken.
  const count = Math.ceil(8 * FOCUS_REACH * (1 - Math.cos(toRadians(rimDeg))));
  const step = FOCUS_REACH / count;
  const power = (focus: number): number => summedPower(zones, focus);
  const scan = Array.from({ length: 2 * count + 1 }, (_, i) => power((i - count) * step));
  const best = (scan.indexOf(Math.max(...scan)) - count) * step;
  return peakBetween(power, best - step, best + step, 1e-5);
}

export const UNKNOWN_EFFICIENCIES: Efficiencies = {
  spilloverEfficiency: null,
  taperEfficiency: null,
  phaseEfficiency: null,
  polarizationEfficiency: null,
  apertureEfficiency: null,
  blockageEfficiency: null,
  bestFocusMm: null,
  gainDbi: null,
  rimLevelDb: null,
};

/** How a feed lights a dish. */
export interface Lighting {
  zones: readonly Zone[];
  /** The same, less the feed's shadow. */
  unshadowed: readonly Zone[];
  focusWavelengths: number;
  /** The part of the feed's power that meets the dish, and the part of that which is co-polar. */
  spillover: number;
  polarization: number;
  rimLevelDb: number;
}

export function efficienciesOf(feed: FeedPattern, dish: Reflector, lighting: Lighting): Efficiencies {
  const { zones, focusWavelengths: focus, spillover, polarization } = lighting;
  const lambdaMm = wavelengthMm(feed.frequencyMhz);
  const inPhase = sum(zones.map((zone) => zone.area * zone.amplitude)) ** 2;
  const focused = summedPower(zones, focus);
  const taper = inPhase / sum(zones.map((zone) => zone.area * zone.coPower));
  const aperture = spillover * polarization * taper * (focused / inPhase);
  const unshadowed = summedPower(lighting.unshadowed, focus);
  const known = isTotalPowerKnown(feed);
  return {
    spilloverEfficiency: known ? spillover : null,
    taperEfficiency: taper,
    phaseEfficiency: feed.hasPhase ? focused / inPhase : null,
    polarizationEfficiency: feed.hasCrossPolar ? polarization : null,
    apertureEfficiency: known ? aperture : null,
    // Shadowing a zone that is out of phase would count as a gain, which no builder should be promised.
    blockageEfficiency: Math.min(1, unshadowed / focused),
    bestFocusMm: feed.hasPhase ? focus * lambdaMm : null,
    gainDbi: known ? powerToDb(aperture * ((Math.PI * 1000 * dish.diameterM) / lambdaMm) ** 2) : null,
    rimLevelDb: lighting.rimLevelDb,
  };
}

/** The loss with the dish's focus each of `offsetsWavelengths` ahead of its best place. */
export function lossesOffFocusDb(
  zones: readonly Zone[],
  best: number,
  offsetsWavelengths: readonly number[],
): number[] {
  return offsetsWavelengths.map((offset) => powerToDb(summedPower(zones, best) / summedPower(zones, best + offset)));
}
