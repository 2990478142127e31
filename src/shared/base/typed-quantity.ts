import { parseDecimal } from './text.ts';

/** Units that convert into each other, each with its size in the first. Spellings are in lower case. */
const FAMILIES: Record<string, number>[] = [
  { mm: 1, cm: 10, m: 1000, km: 1e6, 'in|inch|inches|"|″|”': 25.4, "ft|foot|feet|'|′|’": 304.8, 'mil|thou': 0.0254 },
  { hz: 1, khz: 1e3, mhz: 1e6, ghz: 1e9 },
  { 's|sec': 1, ms: 1e-3, min: 60, 'h|hour|hours': 3600 },
  { '°|º|deg|degree|degrees': 1, rad: 180 / Math.PI, arcmin: 1 / 60 },
  { w: 1, kw: 1e3, mw: 1e-3 },
  // A level is typed as the meter shows it, and only its differences count.
  { 'db|dbm|dbi|dbfs': 1 },
];

const sizeIn = (family: Record<string, number>, unit: string): number | undefined =>
  Object.entries(family).find(([names]) => names.split('|').includes(unit.toLowerCase()))?.[1];

/** How many of `to` make one `from`, or null if they measure different things. */
export function unitRatio(from: string, to: string): number | null {
  if (from.toLowerCase() === to.toLowerCase()) return 1;
  const ratios = FAMILIES.map((family) => (sizeIn(family, from) ?? NaN) / (sizeIn(family, to) ?? NaN));
  return ratios.find(Number.isFinite) ?? null;
}

const MAX_LENGTH = 60;
/** A decimal, a fraction or both, and a unit. */
const PART = /(?:(?:(\d+)[ -])?(\d+)\/(\d+)|((?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?))\s*([^\d\s.,]*)\s*/giy;
/** A field for a latitude or a longitude names its positive side, as in "° north". */
const OPPOSITES: Record<string, string> = { north: 'south', east: 'west' };

/** A comma before three digits may group thousands, or be the decimal mark. */
const TWO_WAYS = /(?<![\d.,])([1-9]\d{0,2}),(\d{3})(?![\d.,])/;

/** The two ways to read a text such as "1,500 W", each as it could be typed instead. Null where there is one way. */
export function twoReadings(text: string): [whole: string, decimal: string] | null {
  if (text.length > MAX_LENGTH || !TWO_WAYS.test(text)) return null;
  const decimal = text.replace(TWO_WAYS, (_, whole: string, rest: string) => String(Number(`${whole}.${rest}`)));
  return [text.replace(TWO_WAYS, '$1$2').trim(), decimal.trim()];
}

/** What to ask about such a text. */
export function whichNumber(text: string): string | null {
  const readings = twoReadings(text);
  return readings && `Is that ${readings.join(' or ')}? Type one of them.`;
}

/**
 * A number as people type it, in `unit`: `22"`, `5' 6"`, `1 1/2 in`, `0,8 dB`, `10.368 GHz`, `99.1 W` for a longitude.
 * A bare number is in `shownUnit`. Null for text that is no such number, that has `twoReadings`, or whose unit measures something else.
 */
export function parseQuantity(text: string, unit = '', shownUnit = unit): number | null {
  if (text.length > MAX_LENGTH || twoReadings(text)) return null;
  const [base = '', side = ''] = unit.split(' ');
  let [, sign = '', rest = ''] = /^([-−–+]?)\s*(.*)$/s.exec(text.trim())!;
  const named = side in OPPOSITES ? /\s*([nsew])(?:orth|outh|ast|est)?$/i.exec(rest) : null;
  if (named) {
    const letter = named[1]!.toLowerCase();
    if (sign || ![side[0], OPPOSITES[side]![0]].includes(letter)) return null;
    sign = letter === side[0] ? '' : '-';
    rest = rest.slice(0, named.index);
  }
  const parts = [...rest.matchAll(PART)];
  if (parts.length === 0 || parts.reduce((length, [whole]) => length + whole.length, 0) < rest.length) return null;
  const ratios = parts.map((part) => unitRatio(part[5] || shownUnit.split(' ')[0]!, base) ?? NaN);
  // Only feet and inches, and the like, come in parts: each with its own unit, and the larger first.
  if (parts.length > 1 && parts.some((part, i) => !part[5] || ratios[i]! >= (ratios[i - 1] ?? Infinity))) return null;
  const total = parts.reduce((sum, [, whole = '0', over, under, decimal], i) => {
    const number = decimal
      ? (parseDecimal(decimal.replace(',', '.')) ?? NaN)
      : Number(whole) + Number(over) / Number(under);
    return sum + number * ratios[i]!;
  }, 0);
  if (!Number.isFinite(total)) return null;
  return Number(((sign === '' || sign === '+' ? 1 : -1) * total).toPrecision(14));
}
