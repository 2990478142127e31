import { interpolate } from '../../numerics/interpolate.ts';
import { toRadians } from '../../numerics/units.ts';

export const BOLTZMANN_J_PER_K = 1.380649e-23;
export const SFU_W_PER_M2_HZ = 1e-22;

/** The corona makes the radio Sun wider than the visible one, which is its least size. */
export function sunDiameterDeg(frequencyMhz: number): number {
  return 0.525 * Math.max(1, 1.24 - 0.162 * Math.log10(frequencyMhz / 1000));
}

/** K: how much stronger a uniform disc would be if all of it were on the axis of a Gaussian beam. */
export function sourceSizeFactor(diameterDeg: number, beamwidthDeg: number): number {
  const x = Math.LN2 * (diameterDeg / beamwidthDeg) ** 2;
  return x / -Math.expm1(-x);
}

// Round figures for clear air of average humidity at sea level; the rise at 22 GHz is water vapor.
const FREQUENCIES_MHZ = [30, 400, 1000, 2300, 5760, 10_400, 15_000, 20_000, 22_200, 24_000, 30_000, 40_000, 47_200];
const ZENITH_LOSSES_DB = [0, 0.02, 0.032, 0.036, 0.042, 0.053, 0.085, 0.27, 0.52, 0.4, 0.24, 0.39, 0.85];

/** Null above 47.2 GHz, where oxygen and weather leave no typical value. */
export const typicalZenithLossDb = (frequencyMhz: number): number | null =>
  interpolate(FREQUENCIES_MHZ, ZENITH_LOSSES_DB, frequencyMhz);

/** The path through a curved shell of air, relative to straight up: 1/sin(elevation), but finite at the horizon. */
export function airMass(elevationDeg: number): number {
  const radiusOverHeight = 8500 / 8;
  const rise = radiusOverHeight * Math.sin(toRadians(elevationDeg));
  return Math.sqrt(rise ** 2 + 2 * radiusOverHeight + 1) - rise;
}
