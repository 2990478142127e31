import { differences } from '../../base/collections.ts';
import { clamp, median } from '../../numerics/statistics.ts';
import { firstTurnDeg, nearestTurnDeg, wrapDeg } from '../../numerics/units.ts';
import type { Cut } from '../../pattern/cut.ts';
import type { Mask } from './types.ts';

export const around = <T>(values: readonly T[], index: number, reach: number): T[] =>
  values.slice(Math.max(0, index - reach), index + reach + 1);

export function isMasked(angleDeg: number, masks: readonly Mask[]): boolean {
  return masks.some(
    ({ fromDeg, toDeg }) =>
      toDeg - fromDeg >= 360 || firstTurnDeg(angleDeg - fromDeg) <= firstTurnDeg(toDeg - fromDeg) + 1e-9,
  );
}

/** Whether one side of an ascending cut is a copy of the other, and so holds nothing new. */
export function isMirrored(points: Cut): boolean {
  const inner = points.filter(({ angleDeg }) => Math.abs(angleDeg) < 180);
  const copies = inner.every((point, i) => {
    const twin = inner.at(-1 - i)!;
    return point.angleDeg === -twin.angleDeg && point.levelDb === twin.levelDb && point.phaseDeg === twin.phaseDeg;
  });
  return inner.length > 1 && copies;
}

/** Hampel's test against a median line through each point's neighbors. Nothing within `least` of it is wild. */
export function wildFlags(anglesDeg: readonly number[], values: readonly number[], least: number): boolean[] {
  if (values.length < 9) return values.map(() => false);
  const stepsDeg = differences(anglesDeg);
  const slopes = differences(values).map((rise, i) => rise / stepsDeg[i]!);
  const misses = values.map((value, i) => {
    const slope = median(slopes.slice(Math.max(0, i - 4), i + 4));
    const first = clamp(i - 3, 0, values.length - 7);
    const others = [0, 1, 2, 3, 4, 5, 6].map((k) => first + k).filter((j) => j !== i);
    // Across a gap, neighbors say little about each other.
    const nearDeg = 8 * median(around(stepsDeg, i, 2));
    const near = others.filter((j) => Math.abs(anglesDeg[j]! - anglesDeg[i]!) < nearDeg);
    const guesses = near.map((j) => values[j]! + slope * (anglesDeg[i]! - anglesDeg[j]!));
    return near.length < 3 ? 0 : Math.abs(value - median(guesses));
  });
  // A curve that bends away misses the line too, but by a little more at each point, and not by a jump.
  const jumps = (i: number): boolean => [-1, 1].some((side) => misses[i]! > 4 * (misses[i + side] ?? Infinity));
  return misses.map((miss, i) => miss > least && miss > 8 * median(around(misses, i, 12)) && jumps(i));
}

/** Removes whole turns by following the usual slope, so that a wild point cannot slip the rest by a turn. */
export function steadyUnwrapDeg(phasesDeg: readonly number[]): number[] {
  const stepsDeg = differences(phasesDeg).map(wrapDeg);
  const restsDeg: number[] = [];
  let trendDeg = 0;
  return phasesDeg.map((phaseDeg, i) => {
    if (i > 0) trendDeg += median(around(stepsDeg, i - 1, 2));
    restsDeg.push(nearestTurnDeg(phaseDeg - trendDeg, i === 0 ? phaseDeg : median(restsDeg.slice(-3))));
    return trendDeg + restsDeg[i]!;
  });
}
