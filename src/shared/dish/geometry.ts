import { toDegrees, toRadians } from '../numerics/units.ts';
import type { Reflector } from './reflector.ts';

/** Half the angle that a paraboloid subtends at its focus. */
export function edgeAngleDeg(fOverD: number): number {
  return toDegrees(2 * Math.atan(1 / (4 * fOverD)));
}

/** From the parabola f = D² / (16·depth). */
export function fOverDFromDepth(diameterM: number, depthMm: number): number {
  return (diameterM * 1000) / (16 * depthMm);
}

/** The longer path from the focus to the dish at this angle: 40·log10 sec(θ/2). */
export function spaceLossDb(angleDeg: number): number {
  return -40 * Math.log10(Math.cos(toRadians(angleDeg) / 2));
}

export const focalLengthMm = ({ diameterM, fOverD }: Reflector): number => 1000 * diameterM * fOverD;
