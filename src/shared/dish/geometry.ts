import { refusedValue } from '../base/checks.ts';
import { InputError } from '../base/errors.ts';
import { meters, mm, notice, phrase, type Notice } from '../base/notice.ts';
import { rounded } from '../base/text.ts';
import { toDegrees, toRadians, wavelengthMm } from '../numerics/units.ts';
import type { Reflector } from './reflector.ts';

export const F_OVER_D_RANGE = [0.2, 2] as const;

export function checkSize({ diameterM, blockageMm = 0 }: Reflector, frequencyMhz: number): Notice[] {
  if (!(diameterM > 0 && diameterM <= 500)) {
    throw new InputError(
      phrase`The dish's diameter must lie between 0 and ${meters(500)}${refusedValue('; it is ', diameterM, ' m')}. Give it in meters.`,
    );
  }
  const wavelengths = (1000 * diameterM) / wavelengthMm(frequencyMhz);
  const size = `The dish is only ${rounded(wavelengths)} wavelengths across`;
  if (wavelengths < 3) throw new InputError(`${size}; aperture theory needs 3 at the very least.`);
  if (!(blockageMm >= 0)) throw new InputError("The feed's shadow must be a number, and cannot be negative.");
  if (blockageMm >= 1000 * diameterM) {
    throw new InputError(phrase`The feed's shadow, ${mm(blockageMm, 1)} across, must be smaller than the dish.`);
  }
  return wavelengths < 10
    ? [notice('dish-small', `${size}. Edge diffraction is not modeled, so its figures are rough.`)]
    : [];
}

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
