import { dbToPower } from '../numerics/units.ts';
import { airMass, typicalZenithLossDb } from './flux/corrections.ts';
import { BACKGROUND_K } from './flux/moon.ts';

/** The mean temperature of the air that absorbs. */
const AIR_K = 275;
/** The highest frequency whose clear air has a typical loss. */
export const HIGHEST_SKY_MHZ = 47_200;

/** The loss of clear air on one pass. */
export const airLossDb = (frequencyMhz: number, elevationDeg: number): number =>
  (typicalZenithLossDb(Math.min(frequencyMhz, HIGHEST_SKY_MHZ)) ?? 0) * airMass(elevationDeg);

/** The brightness of cold sky in clear weather: the cosmic background, the galaxy far from its plane, and the air. */
export function coldSkyK(frequencyMhz: number, elevationDeg: number): number {
  const galaxyK = (frequencyMhz / 1296) ** -2.6;
  const passed = dbToPower(-airLossDb(frequencyMhz, elevationDeg));
  return (BACKGROUND_K + galaxyK) * passed + AIR_K * (1 - passed);
}
