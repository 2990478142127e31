import { parseDecimal } from '../../../shared/base/text.ts';
import { kindOfUnit, UNITS, type Calibration, type Unit } from './calibration.ts';
import { isPlausibleDbm } from './meter.ts';

export interface LineFormat {
  /** Counts the fields that begin like a number, from 1. */
  column: number | undefined;
  decimalComma: boolean;
  calibration: Calibration;
}

interface ParsedLine {
  powerDbm: number;
  raw: number;
  /** Neither the line nor the user named the unit. */
  unitAssumed: boolean;
  /** The line with its numbers blanked. A line of another shape is a message, or has been damaged. */
  shape: string;
}

interface Field {
  /** Null for a field that only begins like a number, such as a time of day. */
  value: number | null;
  unit: Unit | undefined;
}

const unitNamed = (word: string): Unit | undefined =>
  UNITS.find((unit) => unit.toLowerCase() === word.toLowerCase().replace(/[µμ]/, 'u'));

function splitFields(line: string, decimalComma: boolean): { fields: Field[]; shape: string } {
  // Some sketches pad between the sign and the digits.
  const signed = line.replace(/(?<=^|[:=,;\t]) *([+-]) +(?=\d)/g, '$1');
  const text = decimalComma ? signed.replace(/(?<=\d),(?=\d)/g, '.') : signed;
  const fields: Field[] = [];
  const shape: string[] = [];
  /** A unit ahead of its number, as in "Power (uW): 30". */
  let heading: Unit | undefined;
  for (const token of text.split(/[\s,;|="{}[\]()]+|(?<!\d):/).filter(Boolean)) {
    const [, digits, suffix] = /^([+-]?\.?\d.*?)([a-zµμ]*)$/i.exec(token) ?? [];
    if (digits !== undefined) {
      const value = parseDecimal(digits);
      fields.push({ value: suffix && !unitNamed(suffix) ? null : value, unit: heading });
      shape.push(value === null ? '?' : '#');
    }
    const word = digits === undefined ? token : suffix;
    heading = undefined;
    if (!word) continue;
    const unit = shape.at(-1) === '#' ? unitNamed(word) : undefined;
    if (unit) fields.at(-1)!.unit = unit;
    else heading = unitNamed(word);
    shape.push(unit ? kindOfUnit(unit) : word);
  }
  return { fields, shape: shape.join(' ') };
}

function chooseField(fields: Field[], { column, calibration }: LineFormat): Field | string {
  if (column !== undefined) return fields[column - 1] ?? `it has no column ${column}`;
  const numbers = fields.filter((field) => field.value !== null);
  if (numbers.length < 2) return numbers[0] ?? 'it holds no number';
  const labeled = numbers.filter(({ unit }) => unit && kindOfUnit(unit) === kindOfUnit(calibration.unit ?? 'dBm'));
  return labeled.length === 1 ? labeled[0]! : 'it has several numbers; set the option column, or decimal=comma';
}

/** The reading on a line, or why it holds none. */
export function parseLine(line: string, format: LineFormat): ParsedLine | string {
  if (/[^\P{Cc}\t]|\uFFFD/u.test(line)) return 'it holds bytes that are not text';
  if (!format.decimalComma && format.column === undefined && /(?<![.\d])\d+,\d+ ?[a-zµμ]/i.test(line)) {
    return 'its comma may be a decimal mark; set the option decimal=comma, or column';
  }
  const { fields, shape } = splitFields(line, format.decimalComma);
  const field = chooseField(fields, format);
  if (typeof field === 'string') return field;
  if (field.value === null) return `column ${format.column} is not a number`;
  const powerDbm = format.calibration.toDbm(field.value, field.unit);
  if (typeof powerDbm === 'string') return powerDbm;
  if (!isPlausibleDbm(powerDbm)) return 'it is no plausible level in dBm; check the options column and unit';
  return { powerDbm, raw: field.value, unitAssumed: !field.unit && !format.calibration.isSet, shape };
}

const MAX_SHAPES = 32;

/** Learns the shape of a stream's readings: the first to lead all others by two lines. A banner never does. */
export class ShapeLearner {
  readonly #counts = new Map<string, number>();
  #learned: string | undefined;

  accepts(shape: string): boolean {
    if (this.#learned === undefined) {
      if (this.#counts.size >= MAX_SHAPES) this.#counts.clear();
      const count = (this.#counts.get(shape) ?? 0) + 1;
      this.#counts.set(shape, count);
      const others = [...this.#counts].flatMap(([other, seen]) => (other === shape ? [] : seen));
      if (count >= Math.max(0, ...others) + 2) this.#learned = shape;
    }
    return shape === this.#learned;
  }
}
