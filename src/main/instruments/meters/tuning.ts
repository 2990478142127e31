import type { DriverOption } from '../../../shared/records/api.ts';
import type { Options } from '../core/options.ts';

export interface Tuning {
  /** Until a run names its frequency. */
  firstMhz: number;
  /** Behind a converter, the meter stays here whatever the run's frequency. */
  ifMhz: number | undefined;
}

export const TUNING_OPTIONS: DriverOption[] = [
  { name: 'freq', label: 'Frequency until a run sets it (MHz)', fallback: '1296' },
  { name: 'if', label: 'Behind a converter: always measure at (MHz)' },
];

export function tuningFrom(options: Options): Tuning {
  return { firstMhz: options.number('freq', 0.01, 250_000), ifMhz: options.optionalNumber('if', 0.01, 250_000) };
}

export const wholeHz = (frequencyMhz: number): number => Math.round(frequencyMhz * 1e6);
