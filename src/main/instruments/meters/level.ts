import { parseDecimal, quoted } from '../../../shared/base/text.ts';
import { argumentRad, complex, squaredSize, type Complex } from '../../../shared/numerics/complex.ts';
import { mean } from '../../../shared/numerics/statistics.ts';
import { powerToDb, toDegrees } from '../../../shared/numerics/units.ts';
import { isPlausibleDbm, type MeterReading } from './meter.ts';

export type Level = Pick<MeterReading, 'powerDbm' | 'phaseDeg' | 'raw'>;

/** A level, or why there is none: the reply was damaged, or was sound and says that the meter has no value. */
export type LevelOutcome = Level | { garbled: string } | { beyondRange: string };

/** No range has this much gain; a number that says so has lost its decimal point. */
const LARGEST_S21 = 1000;

export const isPlausibleRatio = (value: Complex): boolean => squaredSize(value) < LARGEST_S21 ** 2;

/** The vector mean of several values of S21, as a level in dB. */
export function levelOfS21(values: Complex[]): LevelOutcome {
  if (!values.every(isPlausibleRatio)) return { garbled: 'S21 is implausibly large' };
  const s21 = complex(mean(values.map(({ re }) => re)), mean(values.map(({ im }) => im)));
  const powerDbm = powerToDb(squaredSize(s21));
  if (!isPlausibleDbm(powerDbm)) return { beyondRange: 'S21 is zero' };
  return { powerDbm, phaseDeg: toDegrees(argumentRad(s21)), raw: Math.sqrt(squaredSize(s21)) };
}

/** The bare number of a laboratory meter, which sends a huge one where it has no reading. */
export function levelOfNumber(reply: string, unit: 'dBm' | 'W' = 'dBm'): LevelOutcome {
  const raw = parseDecimal(reply);
  if (raw === null) return { garbled: `${quoted(reply)} is garbled` };
  if (Math.abs(raw) > 1e30)
    return { beyondRange: `${quoted(reply)} is the meter's code for no valid reading (over or under range)` };
  if (unit === 'W' && raw <= 0) return { beyondRange: `${quoted(reply)} W is under the meter's range` };
  const powerDbm = unit === 'W' ? powerToDb(raw * 1000) : raw;
  return isPlausibleDbm(powerDbm) ? { powerDbm, raw } : { garbled: `${quoted(reply)} is no plausible level` };
}
