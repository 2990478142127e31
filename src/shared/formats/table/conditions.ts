import { parseDecimal } from '../../base/text.ts';
import { maximum, median, minimum } from '../../numerics/statistics.ts';
import type { Plane } from '../../pattern/cut.ts';
import { toMhz } from '../reading/format.ts';
import { numbersIn, type TextTable } from './cells.ts';
import { FREQUENCY, headed, levelColumns, without } from './headings.ts';

// What a table says in passing. Where it names two values, neither is taken.

const sole = <T>(values: T[]): T | undefined => (new Set(values).size === 1 ? values[0] : undefined);

/** As in "Horn 2 at 1296 MHz". A comma marks thousands in "10,368 MHz", and decimals in "1,296 GHz" or "432,100 MHz". */
export function frequencyInWordsMhz(text: string): number | undefined {
  const found = [
    ...text.slice(0, 20_000).matchAll(/(?<![\d.]|\d,)(\d{1,2},\d{3}\.\d+|\d{1,6}(?:[.,]\d+)?) ?([MG]Hz)/gi),
  ];
  return sole(
    found.map(([text, value, unit]) =>
      toMhz(Number(value!.replace(',', /^\d\d?,\d{3}(?:\.\d+)? ?M/i.test(text) ? '' : '.')), unit!),
    ),
  );
}

/** Of a heading that is a bare number. Small ones are more likely angles than GHz. */
export function frequencyInNumberMhz(heading: string): number | undefined {
  const [, number = '', unit] = /^(.*?) ?(k?hz)?$/i.exec(heading)!;
  const value = parseDecimal(number) ?? 0;
  if (unit || value >= 1e7) return toMhz(value, unit ?? 'hz') || undefined;
  return value > 360 && value <= 300_000 ? value : undefined;
}

export function planeInWords(text: string): Plane | undefined {
  const found = [...text.matchAll(/(?<![a-z\d])(e|h|45)°?[-_ ]?plane|plane[ :=]+(e|h|45)\b/gi)];
  const name = sole(found.map((match) => (match[1] ?? match[2])!.toLowerCase()));
  return name === '45' ? 'diagonal' : (name as Plane | undefined);
}

/** The planes of a table's cuts. A bare E or H counts only beside the other, since H alone may mean horizontal. */
export function planesInNames(names: string[]): (Plane | undefined)[] {
  const letters = names.map(
    (name) => /(?<![a-z\d])[eh](?![a-z\d])/i.exec(name)?.[0].toLowerCase() as Plane | undefined,
  );
  const paired = letters.includes('e') && letters.includes('h');
  return names.map((name, i) => planeInWords(name) ?? (paired ? letters[i] : undefined));
}

/** From a column that keeps to one frequency in these rows. */
export function frequencyInColumnMhz(table: TextTable): number | undefined {
  const [column] = without(headed(table, FREQUENCY), ...levelColumns(table));
  if (column === undefined) return undefined;
  const values = numbersIn(table.rows, column);
  const usual = median(values);
  const unit = /(?<![a-z])[kmg]?hz/i.exec(table.headings[column]!)?.[0] ?? (usual > 1e8 ? 'hz' : undefined);
  const steady = maximum(values) - minimum(values) < usual / 1000;
  return unit && steady ? Number(toMhz(usual, unit).toPrecision(6)) : undefined;
}
