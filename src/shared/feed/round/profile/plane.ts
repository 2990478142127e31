import { clamp } from '../../../numerics/statistics.ts';
import type { WallPoint } from './profile.ts';

export const distance = (a: WallPoint, b: WallPoint): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

export const wallPointBetween = (a: WallPoint, b: WallPoint, share: number): WallPoint => [
  a[0] + (b[0] - a[0]) * share,
  a[1] + (b[1] - a[1]) * share,
];

/** The point of the segment from `a` to `b` that is nearest to `p`, as a share of the way. */
export function shareAlong(p: WallPoint, a: WallPoint, b: WallPoint): number {
  const dr = b[0] - a[0];
  const dz = b[1] - a[1];
  return clamp(((p[0] - a[0]) * dr + (p[1] - a[1]) * dz) / (dr * dr + dz * dz || 1), 0, 1);
}

export function distanceToSegment(p: WallPoint, a: WallPoint, b: WallPoint): number {
  const share = shareAlong(p, a, b);
  const dr = a[0] + (b[0] - a[0]) * share - p[0];
  const dz = a[1] + (b[1] - a[1]) * share - p[1];
  return Math.sqrt(dr * dr + dz * dz);
}

const sideOf = (p: WallPoint, a: WallPoint, b: WallPoint): number =>
  (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);

/** Where the segments ab and cd cross, if they do. */
export function crossing(a: WallPoint, b: WallPoint, c: WallPoint, d: WallPoint): WallPoint | null {
  const before = sideOf(a, c, d);
  const after = sideOf(b, c, d);
  if (before * after >= 0 || sideOf(c, a, b) * sideOf(d, a, b) >= 0) return null;
  return wallPointBetween(a, b, before / (before - after));
}

/**
 * The indices of the points that keep a line within `tolerance` of itself, by Douglas and Peucker's method. It stops
 * refining once it has more than `limit`.
 */
export function cornersOf(line: readonly WallPoint[], tolerance: number, limit: number): number[] {
  const kept = [0];
  const pending = [line.length - 1];
  while (pending.length > 0) {
    if (kept.length + pending.length > limit + 1) return [...kept, ...pending.toReversed()];
    const from = kept.at(-1)!;
    const to = pending.at(-1)!;
    let farthest = -1;
    let most = tolerance;
    for (let i = from + 1; i < to; i++) {
      const off = distanceToSegment(line[i]!, line[from]!, line[to]!);
      if (off > most) {
        farthest = i;
        most = off;
      }
    }
    if (farthest < 0) kept.push(pending.pop()!);
    else pending.push(farthest);
  }
  return kept;
}
