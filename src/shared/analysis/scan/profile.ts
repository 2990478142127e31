import { differences } from '../../base/collections.ts';
import { mean, median, robustDeviation } from '../../numerics/statistics.ts';

/** Linear power, in any unit, at a place along the scan. */
export interface ProfilePoint {
  x: number;
  power: number;
}

export interface Bin extends ProfilePoint {
  count: number;
}

export const powersOf = (points: readonly ProfilePoint[]): number[] => points.map((point) => point.power);

/** Averages ascending points over stretches no longer than `width`. */
export function binned(points: readonly ProfilePoint[], width: number): Bin[] {
  const groups: ProfilePoint[][] = [];
  for (const point of points) {
    const group = groups.at(-1);
    if (group && point.x - group[0]!.x <= width) group.push(point);
    else groups.push([point]);
  }
  return groups.map((group) => ({
    x: mean(group.map((point) => point.x)),
    power: mean(powersOf(group)),
    count: group.length,
  }));
}

/** White noise from second differences, which a smooth beam hardly raises. */
export const roughness = (values: readonly number[]): number =>
  robustDeviation(differences(differences(values))) / Math.sqrt(6) || 0;

/** Leaves out pulses of up to three samples. In a coarse scan the Sun itself is such a pulse, so that is left alone. */
export function withoutSpikes(points: readonly ProfilePoint[]): readonly ProfilePoint[] {
  if (points.length < 60) return points;
  const levels = points.map((point) => Math.log(point.power));
  const gate = Math.max(6 * roughness(levels), 0.03);
  return points.filter((_, i) => {
    const start = Math.max(0, Math.min(i - 4, levels.length - 9));
    const near = levels.slice(start, start + 9).toSorted((a, b) => a - b);
    const slopeAllowance = 2 * (near[5]! - near[0]!);
    return levels[i]! - median(near) <= gate + slopeAllowance;
  });
}
