import { fitLinear } from '../../numerics/least-squares.ts';
import { maximum, mean, minimum } from '../../numerics/statistics.ts';
import { DB_PER_RELATIVE, powerToDb } from '../../numerics/units.ts';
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
/** About what the Sun's disc and the fit take off a crest. */
const SMOOTHING_DB = 0.2;

/** The top of a parabola through the lobe's crest. */
function crest(side: readonly ProfilePoint[], top: ProfilePoint): ProfilePoint {
  const near = side.filter((point) => Math.abs(point.x - top.x) <= 0.22);
  const design = near.map(({ x }) => [1, x - top.x, (x - top.x) ** 2]);
  const [level = 0, slope = 0, bend = 0] = (near.length > 3 && fitLinear(design, powersOf(near))?.parameters) || [];
  const shift = -slope / (2 * bend);
  return bend < 0 && Math.abs(shift) < 0.15 ? { x: top.x + shift, power: level + (slope * shift) / 2 } : top;
}

/**
 * From one side of the normalized linear curve, with `x` in beamwidths. `floorSigma` is the baseline's uncertainty.
 * Null where the scan does not cover the sidelobe.
 */
export function firstSidelobe(
  side: readonly ProfilePoint[],
  floorSigma: number,
  fromNulls: boolean,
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
  // Between samples, the crest of a lobe 0.85 beamwidths wide may be missed by this factor.
  const missed = 1 / Math.cos((Math.PI * maximum(gaps)) / 2 / 0.85) ** 2;
  const top = zone.reduce((a, b) => (b.power > a.power ? b : a));
  const noise = roughness(powersOf(outside)) / Math.sqrt(top.count);
  const sigma = Math.hypot(noise, floorSigma);
  const dip = (from: number, to: number): number =>
    top.power - minimum(powersOf(smooth.filter((point) => point.x > from && point.x < to)));
  // A lobe has a null inside it and falls off outside; anything else is a shoulder, or noise.
  const isLobe = dip(0, top.x) > 4 * noise && dip(top.x, top.x + 0.6) > 2 * noise;
  const outgrown = maximum(powersOf(smooth.filter((point) => Math.abs(point.x - top.x) < 0.35))) > top.power;
  // A baseline through the nulls can only be too high, so its uncertainty casts no doubt on a lobe above it.
  if (!isLobe || outgrown || top.power < Math.max(4 * noise, fromNulls ? 0 : 2.5 * sigma)) {
    return { distance: null, levelDb: powerToDb(missed * Math.max(top.power, 0) + 2 * sigma), sigmaDb: null };
  }
  const { x, power } = crest(outside, top);
  const sigmaDb = Math.hypot((DB_PER_RELATIVE * sigma) / power, powerToDb(missed) / 3, SMOOTHING_DB);
  return { distance: x, levelDb: powerToDb(power), sigmaDb };
}
