import { refusedValue } from '../base/checks.ts';
import { InputError } from '../base/errors.ts';
import { phrase } from '../base/notice.ts';
import { toRadians } from '../numerics/units.ts';
import { coneSteps, isTotalPowerKnown, sampleAt, type FeedPattern } from './feed-pattern.ts';
import type { View } from './reflector.ts';

export const GROUND_K = 290;
/** A spillover temperature is withheld when the unmeasured part of the pattern could move it by more than this. */
export const MAX_DOUBT_K = 5;

/** The parts of the feed's power that would reach the ground. */
export interface GroundShares {
  pastRim: number;
  /** If the dish were transparent. */
  throughDish: number;
}

/** The angle from the feed's axis to the farthest point of the rim. */
export const farRimDeg = ({ aimDeg, centerDeg, rimDeg }: View): number => rimDeg + Math.abs(centerDeg - aimDeg);

/** The part of a circle on which a + |b|·cos ψ is positive. It lies about ψ = 0, or about π if b is negative. */
const positiveArc = (a: number, b: number): number =>
  Math.abs(a) >= Math.abs(b) ? Number(a > 0) : Math.acos(-a / Math.abs(b)) / Math.PI;

/** The shares of the power within `endDeg` of the feed's axis, by the midpoint rule. */
function sharesWithin(feed: FeedPattern, view: View, elevationDeg: number, endDeg: number): GroundShares {
  const rise = toRadians(view.aimDeg - elevationDeg);
  const lean = toRadians(view.centerDeg - view.aimDeg);
  const sinRise = Math.sin(rise);
  const cosRise = Math.cos(rise);
  const sinLean = Math.sin(lean);
  const cosLean = Math.cos(lean);
  const cosRim = Math.cos(toRadians(view.rimDeg));
  const areOpposite = cosRise * sinLean > 0;
  // The shares jump at the rim, and at 90° when the feed looks straight down.
  const jumpsDeg = [0, Math.abs(2 * view.rimDeg - farRimDeg(view)), farRimDeg(view), 90, 180]
    .map((jumpDeg) => Math.min(jumpDeg, endDeg))
    .toSorted((a, b) => a - b);
  let total = 0;
  let toGround = 0;
  let throughDish = 0;
  for (let part = 1; part < jumpsDeg.length; part++) {
    const spanDeg = jumpsDeg[part]! - jumpsDeg[part - 1]!;
    const count = spanDeg > 0 ? coneSteps(spanDeg) : 0;
    const start = toRadians(jumpsDeg[part - 1]!);
    const step = toRadians(spanDeg) / count;
    const width = Math.sin(step / 2);
    for (let i = 0; i < count; i++) {
      const angle = start + (i + 0.5) * step;
      const cos = Math.cos(angle);
      const sin = Math.sin(angle);
      // How much of the cone at this angle around the feed's axis is below the horizon, and how much meets the dish.
      const ground = positiveArc(-cos * sinRise, sin * cosRise);
      const dish = positiveArc(cos * cosLean - cosRim, sin * sinLean);
      const power = sampleAt(feed.power, angle) * sin * width;
      total += power;
      toGround += power * ground;
      throughDish += power * (areOpposite ? Math.max(0, ground + dish - 1) : Math.min(ground, dish));
    }
  }
  return { pastRim: Math.max(0, toGround - throughDish) / total, throughDish: throughDish / total };
}

export function groundShares(feed: FeedPattern, view: View, elevationDeg: number): GroundShares | null {
  if (!(elevationDeg >= 0 && elevationDeg <= 90)) {
    throw new InputError(phrase`The elevation must lie between 0 and 90°${refusedValue('; it is ', elevationDeg)}.`);
  }
  if (feed.coveredToDeg < farRimDeg(view) || !isTotalPowerKnown(feed)) return null;
  const shares = sharesWithin(feed, view, elevationDeg, 180);
  const measured = feed.coveredToDeg < 180 ? sharesWithin(feed, view, elevationDeg, feed.coveredToDeg) : shares;
  return GROUND_K * Math.abs(shares.pastRim - measured.pastRim) > MAX_DOUBT_K ? null : shares;
}
