import { besselJ0 } from '../../numerics/bessel.ts';
import { fitLinear } from '../../numerics/least-squares.ts';
import { maximum, mean, minimum } from '../../numerics/statistics.ts';
import { DB_PER_RELATIVE, dbToPower, powerToDb } from '../../numerics/units.ts';
import { sourceSizeFactor } from '../../sky/flux/corrections.ts';
import type { ScanBaseline } from './baseline.ts';
import { powersOf, roughness, type ProfilePoint } from './profile.ts';

export interface FirstSidelobe {
  /** In beamwidths from the peak. Null for an upper limit. */
  distance: number | null;
  levelDb: number;
  sigmaDb: number | null;
}

// In beamwidths from the peak: the first sidelobe of any usual illumination tops out between these.
const FROM = 1.25;
const TO = 2.15;
/** From null to null, in beamwidths. */
const LOBE_WIDTH = 0.85;
const LOBE_WAVENUMBER = (2 * Math.PI) / LOBE_WIDTH;
/** About how far real lobes' crests are from the shape that is fitted. */
const SHAPE_DB = 0.1;
/** Stands in for a first sidelobe of which nothing is known. */
const USUAL_LOBE = { distance: null, levelDb: -20 };
/** The relative uncertainty of `farShare`. */
const FAR_DOUBT = 1 / 3;

/**
 * How much of a first sidelobe's power is in the wings that gave the baseline. Far sidelobes come from the
 * aperture's edge: their crests fall as the cube of the angle, and they average half of that.
 */
const farShare = (distance: number, { method, reach }: ScanBaseline): number =>
  method === 'wings' ? (distance / reach) ** 3 / 2 : 0;

/** What one first sidelobe says that the wings hold, relative to the peak. A lobe that was not seen adds only doubt. */
function leakOf({ distance, levelDb }: Pick<FirstSidelobe, 'distance' | 'levelDb'>, baseline: ScanBaseline) {
  const full = dbToPower(levelDb) * farShare(distance ?? (FROM + TO) / 2, baseline);
  return distance === null ? { value: 0, sigma: full / 2 } : { value: full, sigma: FAR_DOUBT * full };
}

/** The Sun's power that the baseline holds, relative to the peak. */
export function baselineLeak(
  lobes: readonly FirstSidelobe[],
  baseline: ScanBaseline,
): { value: number; sigma: number } {
  const leaks = (lobes.length > 0 ? lobes : [USUAL_LOBE]).map((lobe) => leakOf(lobe, baseline));
  return { value: mean(leaks.map((leak) => leak.value)), sigma: mean(leaks.map((leak) => leak.sigma)) };
}

/** The top of a sinusoid through the points about `top`. At a fifth of a beamwidth there are only three. */
function crest(side: readonly ProfilePoint[], top: ProfilePoint): ProfilePoint | null {
  const away = (point: ProfilePoint): number => Math.abs(point.x - top.x);
  const neighbors = [side.findLast(({ x }) => x < top.x - 0.1), side.find(({ x }) => x > top.x + 0.1)];
  if (neighbors.some((point) => !point || away(point) > 0.4)) return null;
  const near = side.filter((point) => away(point) <= 0.22 || neighbors.includes(point));
  const design = near.map(({ x }) => LOBE_WAVENUMBER * (x - top.x)).map((z) => [1, Math.cos(z), Math.sin(z)]);
  const [level = 0, even = 0, odd = 0] = fitLinear(design, powersOf(near))?.parameters ?? [];
  const shift = Math.atan2(odd, even) / LOBE_WAVENUMBER;
  return even > 0 && Math.abs(shift) < 0.2 ? { x: top.x + shift, power: level + Math.hypot(even, odd) } : null;
}

/** What the Sun's disc takes off a first sidelobe, less what it takes off the main lobe. */
export function discBlurDb(sunDeg: number, beamwidthDeg: number): number {
  // A lobe is half steady and half a sinusoid, which a ring of radius r scales by J0(k·r).
  const rings = Array.from({ length: 16 }, (_, i) => (sunDeg / beamwidthDeg / 2) * Math.sqrt((i + 0.5) / 16));
  const kept = (1 + mean(rings.map((radius) => besselJ0(LOBE_WAVENUMBER * radius)))) / 2;
  return -powerToDb(kept * sourceSizeFactor(sunDeg, beamwidthDeg));
}

/**
 * From one side of the normalized linear curve, with `x` in beamwidths. `floorSigma` is the baseline's uncertainty.
 * Null where the scan does not cover the sidelobe.
 */
export function firstSidelobe(
  side: readonly ProfilePoint[],
  floorSigma: number,
  baseline: ScanBaseline,
): FirstSidelobe | null {
  const outside = side.filter((point) => point.x >= 0.95 && point.x <= 5);
  if ((outside.at(-1)?.x ?? 0) < 1.95) return null;
  const smooth = outside.map(({ x }) => {
    const near = outside.filter((point) => Math.abs(point.x - x) <= 0.1);
    return { x, power: mean(powersOf(near)), count: near.length };
  });
  const zone = smooth.filter((point) => point.x >= FROM && point.x <= TO);
  const gaps = outside
    .slice(1)
    .flatMap((point, i) => (point.x > FROM && outside[i]!.x < TO ? [point.x - outside[i]!.x] : []));
  if (zone.length < 2 || maximum(gaps) > 0.5) return null;
  // Between samples, the crest may be missed by this factor.
  const missed = 1 / Math.cos((Math.PI * maximum(gaps)) / 2 / LOBE_WIDTH) ** 2;
  const top = zone.reduce((a, b) => (b.power > a.power ? b : a));
  const noise = roughness(powersOf(outside)) / Math.sqrt(top.count);
  const sigma = Math.hypot(noise, floorSigma);
  const dip = (from: number, to: number): number =>
    top.power - minimum(powersOf(smooth.filter((point) => point.x > from && point.x < to)));
  // A lobe has a null inside it and falls off outside; anything else is a shoulder, or noise.
  const isLobe = dip(0, top.x) > 4 * noise && dip(top.x, top.x + 0.6) > 2 * noise;
  const outgrown = maximum(powersOf(smooth.filter((point) => Math.abs(point.x - top.x) < 0.35))) > top.power;
  const restored = 1 / (1 - farShare(top.x, baseline));
  // A baseline through the nulls can only be too high, so its uncertainty casts no doubt on a lobe above it.
  if (!isLobe || outgrown || top.power < Math.max(4 * noise, baseline.method === 'nulls' ? 0 : 2.5 * sigma)) {
    return {
      distance: null,
      levelDb: powerToDb(
        restored * missed * Math.max(top.power, 0) + 2 * Math.hypot(sigma, leakOf(USUAL_LOBE, baseline).sigma),
      ),
      sigmaDb: null,
    };
  }
  const fitted = crest(outside, top);
  const { x, power } = fitted ?? top;
  const relative = Math.hypot(sigma / power, FAR_DOUBT * (restored - 1));
  const sigmaDb = Math.hypot(DB_PER_RELATIVE * relative, powerToDb(missed) / (fitted ? 6 : 2), SHAPE_DB);
  return { distance: x, levelDb: powerToDb(restored * power), sigmaDb };
}
