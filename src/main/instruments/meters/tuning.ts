import { InputError } from '../../../shared/base/errors.ts';
import { rounded } from '../../../shared/base/text.ts';
import type { DriverOption } from '../../../shared/records/api.ts';
import type { Options } from '../core/options.ts';

export interface MeterTuning {
  /** Until a run names its frequency. */
  firstMhz: number;
  /** Behind a converter, the meter stays here whatever the run's frequency. */
  ifMhz: number | undefined;
}

export const TUNING_OPTIONS: DriverOption[] = [
  { name: 'freq', label: 'Frequency until a run sets it (MHz)', fallback: '1296' },
  { name: 'if', label: 'Behind a converter: always measure at (MHz)' },
];

export function tuningFrom(options: Options): MeterTuning {
  return { firstMhz: options.number('freq', 0.01, 250_000), ifMhz: options.optionalNumber('if', 0.01, 250_000) };
}

export interface Reach {
  model: string;
  /** It still measures above this, but with much less range. */
  ratedMhz: number;
  highestMhz: number;
}

/** Refuses a frequency that the device cannot measure, and gives a warning for one that it measures poorly. */
export function checkReach(reach: Reach | undefined, frequencyMhz: number): string | undefined {
  if (!reach || frequencyMhz <= reach.ratedMhz) return undefined;
  const { model, ratedMhz, highestMhz } = reach;
  const wanted = `${rounded(frequencyMhz, 3)} MHz`;
  if (frequencyMhz <= highestMhz)
    return `The ${model} is made for up to ${ratedMhz} MHz. At ${wanted} it has much less range, so weak levels may be its own noise.`;
  throw new InputError(
    `The ${model} stops at ${highestMhz} MHz, short of ${wanted}. Put it behind a converter, and set the option if.`,
  );
}

export const wholeHz = (frequencyMhz: number): number => Math.round(frequencyMhz * 1e6);
