import type { Vector } from '../../numerics/space.ts';

/** A rectangle or a circle about the feed's axis. z is zero at the aperture, and positive outward. */
export interface Hoop {
  zMm: number;
  /** Half its size in the H-plane and in the E-plane; both are the radius of a circle. */
  halfHMm: number;
  halfEMm: number;
  round: boolean;
}

/** A thin sheet of metal, stretched from each hoop to the next. */
export type Wall = Hoop[];

export const circle = (radiusMm: number, zMm: number): Hoop => ({
  zMm,
  halfHMm: radiusMm,
  halfEMm: radiusMm,
  round: true,
});

export const rectangularHoop = (sideHMm: number, sideEMm: number, zMm: number): Hoop => ({
  zMm,
  halfHMm: sideHMm / 2,
  halfEMm: sideEMm / 2,
  round: false,
});

/** A straight piece of wire. */
export interface Rod {
  fromMm: Vector;
  toMm: Vector;
  radiusMm: number;
}
