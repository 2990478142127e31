import { InputError } from '../../base/errors.ts';
import { toRadians } from '../../numerics/units.ts';
import { isTotalPowerKnown, overCone, type FeedPattern } from '../feed-pattern.ts';
import { edgeAngleDeg } from '../geometry.ts';
import type { GroundShares } from '../reflector.ts';
import { coversDish } from './efficiency.ts';

export const GROUND_K = 290;
/** A spillover temperature is withheld when the unmeasured part of the pattern could move it by more than this. */
export const MAX_DOUBT_K = 5;

export function groundShares(feed: FeedPattern, fOverD: number, elevationDeg: number): GroundShares | null {
  if (!(elevationDeg >= 0 && elevationDeg <= 90)) {
    throw new InputError(`The elevation must lie between 0 and 90°; it is ${elevationDeg}.`);
  }
  if (!coversDish(feed, fOverD) || !isTotalPowerKnown(feed)) return null;
  const slope = Math.tan(toRadians(elevationDeg));
  // The feed looks down by the elevation. This much of the cone at θ around its axis is below the horizon.
  const below = (angle: number): number => 1 - Math.acos(Math.min(1, Math.max(-1, slope / Math.tan(angle)))) / Math.PI;
  // Split at 90°, where the share jumps when the dish points up.
  const toGround = (fromDeg: number, toDeg: number): number =>
    overCone(feed.power, fromDeg, Math.min(90, toDeg), below) +
    overCone(feed.power, Math.max(90, fromDeg), toDeg, below);
  const edgeDeg = edgeAngleDeg(fOverD);
  const total = overCone(feed.power, 0, 180);
  const spilled = toGround(edgeDeg, 180);
  const measuredOnly = toGround(edgeDeg, feed.coveredToDeg) / overCone(feed.power, 0, feed.coveredToDeg);
  if (GROUND_K * Math.abs(spilled / total - measuredOnly) > MAX_DOUBT_K) return null;
  return { pastRim: spilled / total, throughDish: toGround(0, edgeDeg) / total };
}
