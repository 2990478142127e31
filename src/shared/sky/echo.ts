import { dbToPower, powerToDb, toDegrees, wavelengthMm } from '../numerics/units.ts';
import { airLossDb } from './cold-sky.ts';
import { BOLTZMANN_J_PER_K, sourceSizeFactor } from './flux/corrections.ts';
import { MEAN_MOON } from './flux/moon.ts';

const MOON = { radiusM: 1_737.4e3, reflectivity: 0.065 };
export const moonDiameterDeg = (distanceKm: number): number => toDegrees((2 * MOON.radiusM) / (1000 * distanceKm));
export const MEAN_MOON_DIAMETER_DEG = moonDiameterDeg(MEAN_MOON.distanceKm);
/** The bandwidth that WSJT's reports refer to. */
export const ECHO_BANDWIDTH_HZ = 2500;

/** The radar equation between isotropic antennas: 64π²d⁴/(ρR²λ²). */
export function moonPathLossDb(frequencyMhz: number, distanceKm = MEAN_MOON.distanceKm): number {
  const wavelengthM = wavelengthMm(frequencyMhz) / 1000;
  return powerToDb(
    (64 * Math.PI ** 2 * (1000 * distanceKm) ** 4) / (MOON.reflectivity * (MOON.radiusM * wavelengthM) ** 2),
  );
}

export interface EchoStation {
  frequencyMhz: number;
  elevationDeg: number;
  /** At the feed. */
  powerW: number;
  gainDbi: number;
  beamwidthDeg: number;
  /** On cold sky, and how much the Moon adds to it. */
  systemTempK: number;
  moonNoiseDb: number;
  /** Default: the mean. */
  distanceKm?: number;
}

/** A station's own echo over the noise on the Moon. The Moon is taken as evenly bright under the beam, there and back. */
export function echoSnrDb(station: EchoStation): number {
  const { frequencyMhz, elevationDeg, powerW, gainDbi, beamwidthDeg, systemTempK, moonNoiseDb } = station;
  const { distanceKm = MEAN_MOON.distanceKm } = station;
  const beamLossDb = powerToDb(sourceSizeFactor(moonDiameterDeg(distanceKm), beamwidthDeg / Math.SQRT2));
  const lossDb = moonPathLossDb(frequencyMhz, distanceKm) + 2 * airLossDb(frequencyMhz, elevationDeg) + beamLossDb;
  const noiseW = BOLTZMANN_J_PER_K * systemTempK * dbToPower(moonNoiseDb) * ECHO_BANDWIDTH_HZ;
  return powerToDb(powerW / noiseW) + 2 * gainDbi - lossDb;
}
