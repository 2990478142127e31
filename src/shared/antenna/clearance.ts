import { focalLengthMm } from '../dish/geometry.ts';
import type { Reflector } from '../dish/reflector.ts';
import { viewOf } from '../dish/system/kinds.ts';
import { kindOf, type FeedGeometry } from '../feed/kinds.ts';
import { toDegrees, toRadians } from '../numerics/units.ts';

/**
 * How far the feed's metal stays from the dish with the feed at a place, along the rays from the focus. It is negative
 * where the feed reaches through the dish. A dish is hollow toward its feed, so only the feed's corners can touch it.
 */
export function clearanceOf(geometry: FeedGeometry, dish: Reflector): (focusMm: number) => number {
  const { aimDeg, centerDeg, rimDeg } = viewOf(dish);
  const focalMm = focalLengthMm(dish);
  const corners = kindOf(geometry)
    .outline(geometry)
    .flat()
    .map(({ zMm, halfHMm, halfEMm, round }) => ({ zMm, radiusMm: round ? halfHMm : Math.hypot(halfHMm, halfEMm) }));
  for (const [xMm, yMm, zMm] of (kindOf(geometry).wires?.(geometry) ?? []).flatMap(({ fromMm, toMm }) => [
    fromMm,
    toMm,
  ])) {
    corners.push({ zMm, radiusMm: Math.hypot(xMm, yMm) });
  }
  corners.push({ zMm: 0, radiusMm: 0 });
  return (focusMm) => {
    let leastMm = Infinity;
    for (const { zMm, radiusMm } of corners) {
      for (const acrossMm of [-radiusMm, radiusMm]) {
        const angleDeg = aimDeg + toDegrees(Math.atan2(acrossMm, zMm - focusMm));
        if (Math.abs(angleDeg - centerDeg) > rimDeg) continue;
        const surfaceMm = focalMm / Math.cos(toRadians(angleDeg) / 2) ** 2;
        leastMm = Math.min(leastMm, surfaceMm - Math.hypot(acrossMm, zMm - focusMm));
      }
    }
    return leastMm;
  };
}
