import { InputError } from './errors.ts';

export function refuseUnless(condition: boolean, message: string): void {
  if (!condition) throw new InputError(message);
}

export function checkRange(name: string, value: number, low: number, high: number, unit: string): void {
  if (!(value >= low && value <= high)) {
    throw new InputError(`${name} must be from ${low} to ${high}${unit}, not ${value}.`);
  }
}

export const checkFrequency = (frequencyMhz: number): void =>
  checkRange('The frequency', frequencyMhz, 30, 300_000, ' MHz');

export const checkBeamwidth = (beamwidthDeg: number): void => checkRange('The beamwidth', beamwidthDeg, 0.01, 180, '°');

export function checkFinite(name: string, values: readonly number[]): void {
  if (!values.every(Number.isFinite)) throw new InputError(`${name} must all be finite numbers.`);
}
