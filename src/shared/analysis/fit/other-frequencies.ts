import { InputError } from '../../base/errors.ts';
import type { Prediction } from '../../pattern/cut.ts';
import type { FitOptions } from './types.ts';

const STEP = 1.05;
const STEPS_EACH_WAY = 6;

/**
 * The model from 25% below to 34% above a frequency, as far as the solver takes it. Stretching one pattern will not
 * do: the E-plane follows the waves on the guide's outside as much as the aperture.
 */
export async function otherFrequencies(
  statedMhz: number,
  predict: (frequencyMhz: number) => Prediction | Promise<Prediction>,
): Promise<NonNullable<FitOptions['otherFrequencies']>> {
  const found = [];
  for (let step = -STEPS_EACH_WAY; step <= STEPS_EACH_WAY; step++) {
    const frequencyMhz = statedMhz * STEP ** step;
    try {
      found.push({ frequencyMhz, prediction: await predict(frequencyMhz) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return found;
}
