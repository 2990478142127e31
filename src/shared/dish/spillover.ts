import { InputError } from '../base/errors.ts';
import { toRadians } from '../numerics/units.ts';
import { isTotalPowerKnown, overCone, type FeedPattern } from './feed-pattern.ts';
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

/** The part of a half circle, as an interval of the angle ψ from 0 to π, on which a + b·cos ψ is positive. */
function positiveArc(a: number, b: number): [from: number, to: number] {
  if (Math.abs(a) >= Math.abs(b)) return [0, a > 0 ? Math.PI : 0];
  const edge = Math.acos(-a / b);
  return b > 0 ? [0, edge] : [edge, Math.PI];
}

export function groundShares(feed: FeedPattern, view: View, elevationDeg: number): GroundShares | null {
  if (!(elevationDeg >= 0 && elevationDeg <= 90)) {
    throw new InputError(`The elevation must lie between 0 and 90°; it is ${elevationDeg}.`);
  }
  if (feed.coveredToDeg < farRimDeg(view) || !isTotalPowerKnown(feed)) return null;
  const rise = toRadians(view.aimDeg - elevationDeg);
  const lean = toRadians(view.centerDeg - view.aimDeg);
  const cosRim = Math.cos(toRadians(view.rimDeg));
  // How much of the cone at this angle around the feed's axis is below the horizon: in all, and behind the dish.
  const below = (angle: number): GroundShares => {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const ground = positiveArc(-cos * Math.sin(rise), -sin * Math.cos(rise));
    const dish = positiveArc(cos * Math.cos(lean) - cosRim, sin * Math.sin(lean));
    const throughDish = Math.max(0, Math.min(ground[1], dish[1]) - Math.max(ground[0], dish[0])) / Math.PI;
    return { pastRim: (ground[1] - ground[0]) / Math.PI - throughDish, throughDish };
  };
  // The shares jump at the rim, and at 90° when the feed looks straight down.
  const jumpsDeg = [0, Math.abs(2 * view.rimDeg - farRimDeg(view)), farRimDeg(view), 90, 180].toSorted((a, b) => a - b);
  const toGround = (part: keyof GroundShares, endDeg: number): number =>
    jumpsDeg
      .slice(1)
      .reduce(
        (sum, toDeg, i) =>
          sum + overCone(feed.power, jumpsDeg[i]!, Math.min(toDeg, endDeg), (angle) => below(angle)[part]),
        0,
      ) / overCone(feed.power, 0, endDeg);
  const pastRim = toGround('pastRim', 180);
  const doubt = feed.coveredToDeg < 180 ? Math.abs(pastRim - toGround('pastRim', feed.coveredToDeg)) : 0;
  return GROUND_K * doubt > MAX_DOUBT_K ? null : { pastRim, throughDish: toGround('throughDish', 180) };
}
