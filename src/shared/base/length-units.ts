export const LENGTH_UNITS = ['metric', 'inch'] as const;
export type LengthUnits = (typeof LENGTH_UNITS)[number];

const INCH_UNITS: Record<string, { name: string; per: number; moreDigits: number }> = {
  mm: { name: 'in', per: 25.4, moreDigits: 2 },
  m: { name: 'ft', per: 0.3048, moreDigits: 0 },
};

/** The unit that a field in `unit` is shown in. */
export const shownUnit = (unit: string, units: LengthUnits): string =>
  (units === 'inch' && INCH_UNITS[unit]?.name) || unit;

const NUMBER = String.raw`\d+(?:\.\d+)?`;
/** Quoted text, or numbers that share a unit, as in "194 × 194 mm" and "4.0 ± 1.5 mm". */
const LENGTHS = new RegExp(
  String.raw`(?<![\d])"[^"\n]*"|(?<![\w.])((?:${NUMBER} (?:[×±]|to|and) [-−+]?){0,3}${NUMBER}) (mm|m)(?![\p{L}\d/²])`,
  'gu',
);

/** The program's own words with their lengths in the user's units, to the same precision or better. What they quote stays. */
export function inUnits(text: string, units: LengthUnits): string {
  if (units === 'metric') return text;
  return text.replace(LENGTHS, (whole, numbers?: string, unit?: string) => {
    if (!numbers || !unit) return whole;
    const { name, per, moreDigits } = INCH_UNITS[unit]!;
    const converted = numbers.replace(new RegExp(NUMBER, 'g'), (number) => {
      const digits = Math.max(1, (number.split('.')[1]?.length ?? 0) + moreDigits);
      return (Number(number) / per).toFixed(digits);
    });
    return `${converted} ${name}`;
  });
}
