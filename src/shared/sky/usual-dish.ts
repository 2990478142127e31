import { powerToDb, wavelengthMm } from '../numerics/units.ts';

/** The half-power width of a dish with the usual edge taper, in degrees times diameter over wavelength. */
export const USUAL_BEAM_DEG = 69;
const USUAL = { efficiency: 0.55, systemTempK: 70 };

export const usualBeamwidthDeg = (diameterM: number, frequencyMhz: number): number =>
  (USUAL_BEAM_DEG * wavelengthMm(frequencyMhz)) / (1000 * diameterM);

/** A fair station with a dish of this size, for where nothing is known of its feed. */
export const usualStation = (diameterM: number, frequencyMhz: number) => ({
  frequencyMhz,
  gainDbi: powerToDb(USUAL.efficiency * ((1000 * Math.PI * diameterM) / wavelengthMm(frequencyMhz)) ** 2),
  systemTempK: USUAL.systemTempK,
  beamwidthDeg: usualBeamwidthDeg(diameterM, frequencyMhz),
});
