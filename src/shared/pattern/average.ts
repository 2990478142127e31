import { mean, median, robustDeviation, standardDeviation } from '../numerics/statistics.ts';
import { DB_PER_RELATIVE, dbToPower, powerToDb, toDegrees, toRadians } from '../numerics/units.ts';

export interface Average {
  levelDb: number;
  /** Standard deviation of one reading; absent for a single reading. */
  scatterDb?: number;
  /** Standard error of the mean, taking the readings as independent. */
  sigmaDb?: number;
  count: number;
}

/** The mean in linear power: averaging dB would read noise 2.5 dB low. */
export function averageLevels(levelsDb: readonly number[]): Average {
  const count = levelsDb.length;
  if (count === 1) return { levelDb: levelsDb[0]!, count };
  const powers = levelsDb.map(dbToPower);
  const power = mean(powers);
  const scatterDb = (DB_PER_RELATIVE * standardDeviation(powers)) / power;
  return { levelDb: powerToDb(power), scatterDb, sigmaDb: scatterDb / Math.sqrt(count), count };
}

/** Tells a reading that lost a digit or its sign on the wire from the others taken at the same angle. */
export function wildLevelTest(levelsDb: readonly number[]): (levelDb: number) => boolean {
  if (levelsDb.length < 3) return () => false;
  const centerDb = median(levelsDb);
  const limitDb = Math.max(10, 8 * robustDeviation(levelsDb));
  return (levelDb) => Math.abs(levelDb - centerDb) > limitDb;
}

export function averagePhaseDeg(phasesDeg: readonly number[]): number {
  if (phasesDeg.length === 1) return phasesDeg[0]!;
  const phasesRad = phasesDeg.map(toRadians);
  return toDegrees(Math.atan2(mean(phasesRad.map(Math.sin)), mean(phasesRad.map(Math.cos))));
}
