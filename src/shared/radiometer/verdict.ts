import { rounded } from '../base/text.ts';
import { powerToDb } from '../numerics/units.ts';
import type { Measurement } from './radiometer.ts';

/** Gaussian noise that clips this often reads 0.008 dB low. */
const CLIPPED_LIMIT = 1e-3;
const ROUNDING_LIMIT = 0.01;
const INTERFERENCE_LIMIT = 0.3;
/** −240 dBFS, below which there is only the arithmetic's own error. */
const LEAST_POWER = 1e-24;

export interface Warning {
  topic: string;
  text: string;
}

/** Without a level, the first warning says why. */
export interface Verdict {
  levelDbfs: number | null;
  warnings: Warning[];
}

const percent = (share: number): string => `${rounded(100 * share)}%`;
export const unusable = (topic: string, text: string): Verdict => ({ levelDbfs: null, warnings: [{ topic, text }] });

/** Whether a measurement can be trusted, and what the user should know of it. */
export function judge(measurement: Measurement): Verdict {
  const { power, clippedShare, roundingShare, blankedShare, pulseCount, excisedShare, carrier } = measurement;
  if (clippedShare > CLIPPED_LIMIT) {
    const cause = `The radio is clipping: ${percent(clippedShare)} of its samples are at full scale`;
    return unusable('clipping', `${cause}, so these readings are left out. Lower the gain or add attenuation.`);
  }
  if (!(power > LEAST_POWER))
    return unusable('no signal', 'The samples hold no noise to measure. Check the gain and the sample format.');
  const warnings: Warning[] = [];
  const warn = (topic: string, text: string): void => void warnings.push({ topic, text });
  if (roundingShare > ROUNDING_LIMIT) {
    const share = percent(Math.min(1, roundingShare));
    warn('low level', `The converter's rounding is ${share} of the noise, so a Y-factor reads low. Raise the gain.`);
  }
  // A step in the level, as when an attenuator is switched, blanks one stretch and is no interference.
  if (Math.max(pulseCount > 2 ? blankedShare : 0, excisedShare) > INTERFERENCE_LIMIT) {
    const lost = `${percent(blankedShare)} of the time and ${percent(excisedShare)} of the band`;
    warn('interference', `Interference took ${lost} of a reading, and some may be left in it. Try another frequency.`);
  }
  if (carrier?.state === 'lost') {
    const cure =
      "Outside a null, check the source, widen the option span, and keep the carrier off the radio's center.";
    warn('carrier lost', `No carrier stands out of the noise, so these readings are the noise floor. ${cure}`);
  }
  if (carrier?.state === 'jumped') {
    const cure = 'Start with the feed facing the source, or narrow the option span.';
    warn(
      'carrier jumped',
      `The radio went over to a signal on another frequency: some readings may be of a spur. ${cure}`,
    );
  }
  return { levelDbfs: powerToDb(power), warnings };
}
