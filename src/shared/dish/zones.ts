import { betweenSamples, SAMPLES_AROUND } from '../numerics/band-limited.ts';
import { complex, polar, squaredSize, times, type Complex } from '../numerics/complex.ts';
import { peakBetween } from '../numerics/peak-search.ts';
import { maximum, mean, sum } from '../numerics/statistics.ts';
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

/** What a zone adds to the beam when the focus lies `focusWavelengths` ahead of the feed's aperture. */
export function shareOf({ area, cosAngle, field }: Zone, focusWavelengths: number): Complex {
  return times(field, polar(area, -2 * Math.PI * focusWavelengths * cosAngle));
}

function summedPower(zones: readonly Zone[], focusWavelengths: number): number {
  let re = 0;
  let im = 0;
  for (let i = 0; i < zones.length; i++) {
    const share = shareOf(zones[i]!, focusWavelengths);
    re += share.re;
    im += share.im;
  }
  return re * re + im * im;
}

/** The zones' sum at `count` even steps of the focus. From step to step each share only turns, which needs no sine. */
function scanFocus(zones: readonly Zone[], first: number, step: number, count: number): Complex[] {
  const sumsRe = new Float64Array(count);
  const sumsIm = new Float64Array(count);
  // A phase that all zones share is left out, so that the sum changes slowly.
  const middle = mean(zones.map(({ cosAngle }) => cosAngle));
  for (const { area, cosAngle, field } of zones) {
    const rate = -2 * Math.PI * (cosAngle - middle);
    const cos = Math.cos(rate * step);
    const sin = Math.sin(rate * step);
    let re = area * (field.re * Math.cos(rate * first) - field.im * Math.sin(rate * first));
    let im = area * (field.re * Math.sin(rate * first) + field.im * Math.cos(rate * first));
    for (let i = 0; i < count; i++) {
      sumsRe[i]! += re;
      sumsIm[i]! += im;
      const next = re * cos - im * sin;
      im = re * sin + im * cos;
      re = next;
    }
  }
  return Array.from(sumsRe, (re, i) => complex(re, sumsIm[i]));
}

/** The best focus is sought this many wavelengths to either side of the aperture. */
const FOCUS_REACH = 12;

/** Where the dish's focus should lie, in wavelengths ahead of the aperture. */
export function bestFocusWavelengths(zones: readonly Zone[], rimDeg: number): number {
  // A scan first, in steps that turn the rim's phase by an eighth of a turn, so that no lesser peak is taken.
  const count = Math.ceil(8 * FOCUS_REACH * (1 - Math.cos(toRadians(rimDeg))));
  const step = FOCUS_REACH / count;
  const middle = count + SAMPLES_AROUND + 1;
  const scan = scanFocus(zones, -middle * step, step, 2 * middle + 1);
  const powers = scan.map((value, i) => (Math.abs(i - middle) <= count ? squaredSize(value) : -1));
  const best = Math.max(middle - count, powers.indexOf(maximum(powers)));
  const power = (place: number): number => squaredSize(betweenSamples((i) => scan[i]!, place));
  return (peakBetween(power, best - 1, best + 1, 1e-5 / step) - middle) * step;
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
export interface DishLighting {
  zones: readonly Zone[];
  /** The same, less the feed's shadow. */
  unshadowed: readonly Zone[];
  focusWavelengths: number;
  /** The part of the feed's power that meets the dish, and the part of that which is co-polar. */
  spillover: number;
  polarization: number;
  rimLevelDb: number;
}

export function efficienciesOf(feed: FeedPattern, dish: Reflector, lighting: DishLighting): Efficiencies {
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
