import { InputError } from './errors.ts';
import { numberIn, phrase, span, type Phrase } from './notice.ts';

export function refuseUnless(condition: boolean, message: Phrase): void {
  if (!condition) throw new InputError(message);
}

const shown = (value: number): number => Number(value.toPrecision(6));

/** The refused value after `lead`, or nothing where a person could not read it, as for an empty field. */
export function refusedValue(lead: string, value: number, unit = ''): Phrase {
  const size = Math.abs(value);
  return size === 0 || (size >= 1e-4 && size < 1e10) ? phrase`${lead}${numberIn(shown(value), unit)}` : '';
}

export function checkRange(name: string, value: number, low: number, high: number, unit: string): void {
  if (!(value >= low && value <= high)) {
    throw new InputError(
      phrase`${name} must be from ${span(shown(low), shown(high), unit)}${refusedValue(', not ', value, unit)}.`,
    );
  }
}

export const checkFrequency = (frequencyMhz: number): void =>
  checkRange('The frequency', frequencyMhz, 30, 300_000, ' MHz');

export const checkBeamwidth = (beamwidthDeg: number): void => checkRange('The beamwidth', beamwidthDeg, 0.01, 180, '°');

export function checkFinite(name: string, values: readonly number[]): void {
  if (!values.every(Number.isFinite)) throw new InputError(`${name} must all be finite numbers.`);
}
