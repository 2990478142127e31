import { measured, rounded } from './text.ts';

export const LENGTH_UNITS = ['metric', 'inch'] as const;
export type LengthUnits = (typeof LENGTH_UNITS)[number];

const INCH_UNITS: Record<string, { name: string; per: number; moreDigits: number }> = {
  mm: { name: 'in', per: 25.4, moreDigits: 2 },
  m: { name: 'ft', per: 0.3048, moreDigits: 0 },
};

/** The unit that a field in `unit` is shown in. */
export const shownUnit = (unit: string, units: LengthUnits): string =>
  (units === 'inch' && INCH_UNITS[unit]?.name) || unit;

export interface Length {
  length: number;
  unit: 'mm' | 'm';
  /** Decimals in `unit`. Without them, it has four significant digits. */
  digits?: number | undefined;
  /** A figure has this, null where it has no interval, and keeps its trailing zeros. */
  halfWidth95?: number | null | undefined;
  bare?: boolean | undefined;
}

/** A length in the user's units, to the same precision or better. */
export function lengthText({ length, unit, digits, halfWidth95, bare }: Length, units: LengthUnits = 'metric'): string {
  const name = bare ? '' : ` ${shownUnit(unit, units)}`;
  const magnitude = Math.floor(Math.log10(Math.abs(length) || 1));
  const decimals = digits ?? Math.min(12, Math.max(0, 3 - magnitude));
  const isFigure = halfWidth95 !== undefined;
  if (units === 'metric') {
    return isFigure ? measured(length, halfWidth95, name, decimals) : rounded(length, decimals) + name;
  }
  const { per, moreDigits } = INCH_UNITS[unit]!;
  const shownDecimals = isFigure ? decimals : (rounded(length, decimals).split('.')[1]?.length ?? 0);
  return measured(length / per, halfWidth95 ? halfWidth95 / per : null, name, Math.max(1, shownDecimals + moreDigits));
}
