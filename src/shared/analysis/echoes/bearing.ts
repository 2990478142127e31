import { interpolate } from '../../numerics/interpolate.ts';
import { dot } from '../../numerics/least-squares.ts';
import { maximum } from '../../numerics/statistics.ts';
import { nearestTurnDeg, toRadians, wrapDeg } from '../../numerics/units.ts';
import { steps } from './traces.ts';

/** An echo that comes from farther beyond the cut's end than this shows too little of the beam to be placed. */
const BEYOND_DEG = 15;

/**
 * An echo draws the feed's own pattern again, turned by the direction that it comes from. This gives the turn that fits
 * best, or null. Both patterns are amplitudes at ascending angles.
 */
export function bearingDeg(anglesDeg: number[], direct: number[], echo: number[]): number | null {
  const firstDeg = anglesDeg[0]!;
  const lastDeg = anglesDeg.at(-1)!;
  const onCut = (angleDeg: number): number => nearestTurnDeg(angleDeg, (firstDeg + lastDeg) / 2);
  const turnsDeg = steps(-180, 180, 2);
  const likeness = turnsDeg.map((turnDeg) => {
    const turned = anglesDeg.map((angleDeg) => interpolate(anglesDeg, direct, onCut(angleDeg - turnDeg)) ?? 0);
    return dot(turned, echo) ** 2 / dot(turned, turned) || 0;
  });
  const turnDeg = turnsDeg[likeness.indexOf(maximum(likeness))]!;
  const peakDeg = onCut(anglesDeg[direct.indexOf(maximum(direct))]! + turnDeg);
  return peakDeg > firstDeg - BEYOND_DEG && peakDeg < lastDeg + BEYOND_DEG ? wrapDeg(turnDeg) : null;
}

/** From the feed to the reflecting spot. It lies on an ellipse whose foci are the feed and the source. */
export function spotDistanceM(rangeM: number, extraPathM: number, fromDeg: number): number {
  const pathM = rangeM + extraPathM;
  return (pathM ** 2 - rangeM ** 2) / (2 * (pathM - rangeM * Math.cos(toRadians(fromDeg))));
}
