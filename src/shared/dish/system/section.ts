import type { Point } from '../../numerics/plane.ts';
import { toRadians } from '../../numerics/units.ts';
import { focalLengthMm } from '../geometry.ts';
import type { Reflector } from '../reflector.ts';
import { viewOf } from './kinds.ts';

/** A distance that a tape can reach: from a place on the dish to the center of the feed's mouth. */
export interface TapeDistance {
  name: string;
  from: Point;
  lengthMm: number;
}

/** The dish cut upright through its beam, in mm: the beam goes along x, y is up, and the focus is at the origin. */
export function dishSection(dish: Reflector, bestFocusMm: number) {
  const view = viewOf(dish);
  const focalMm = focalLengthMm(dish);
  /** As in `View`, angles count from the direction opposite to the beam. */
  const toward = (angleDeg: number, distanceMm: number): Point => ({
    x: -distanceMm * Math.cos(toRadians(angleDeg)),
    y: distanceMm * Math.sin(toRadians(angleDeg)),
  });
  const surface = (angleDeg: number): Point => toward(angleDeg, focalMm / Math.cos(toRadians(angleDeg) / 2) ** 2);
  const bottomDeg = view.centerDeg - view.rimDeg;
  const topDeg = view.centerDeg + view.rimDeg;
  const mouth = toward(view.aimDeg, -bestFocusMm);
  const tape = (name: string, angleDeg: number): TapeDistance => {
    const from = surface(angleDeg);
    return { name, from, lengthMm: Math.hypot(from.x - mouth.x, from.y - mouth.y) };
  };
  const tapes = dish.offset
    ? [tape('the bottom of the rim', bottomDeg), tape('the top of the rim', topDeg)]
    : [tape('the center of the dish', 0)];
  return { aimDeg: view.aimDeg, bottomDeg, topDeg, mouth, tapes, toward, surface };
}
