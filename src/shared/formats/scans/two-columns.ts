import Papa from 'papaparse';
import type { ScanProfile } from '../../analysis/scan/analyze.ts';
import type { ProfilePoint } from '../../analysis/scan/profile.ts';
import { checkRange } from '../../base/checks.ts';
import { InputError } from '../../base/errors.ts';
import { toRadians, dbToPower } from '../../numerics/units.ts';
import { driftRateDegPerS } from '../../sky/position/position.ts';
import { decimalIn, filledLines, lineError, numberIn, type Line } from './fields.ts';
import type { ScanFileOptions } from './format.ts';

/** A log's rows of a time or angle and a level, with the text above them. */
export interface TwoColumns {
  heading: string;
  rows: { line: Line; first: string; level: number }[];
}

const STARTS_WITH_NUMBER = /^[+\-−–]?[.,]?\d/;
const ENDS_LIKE_A_ROW = /^[^:=]*[\s,;][+-]?\d+[.,]\d+$/;

/** A date and a time of day, at the start of a cell. */
export const STAMP = /(?:^|[,;|\t]\s*)\d{1,4}[-/.]\d\d?[-/.]\d{1,4}(?:T|\s+)\d\d?:\d\d/;

function delimiterOf(sample: string): string | null {
  // A comma parts the columns unless blanks already do and it stands inside a number.
  const commaParts = sample.includes(',') && (/:|,\s|\.\d/.test(sample) || !/\s/.test(sample));
  return [';', '\t', '|'].find((mark) => sample.includes(mark)) ?? (commaParts ? ',' : null);
}

function cellsOf(raw: string, delimiter: string | null): string[] {
  let cells = raw.split(delimiter ?? /\s+(?!\s|\d\d?:|[AP]M)/i);
  if (delimiter && raw.includes('"')) cells = Papa.parse<string[]>(raw, { delimiter }).data[0]!;
  const filled = cells.map((cell) => cell.replaceAll('"', '').trim()).filter((cell) => cell !== '');
  // Notes may follow the figures.
  const figures = filled.filter((cell, i) => i < 2 || STARTS_WITH_NUMBER.test(cell));
  return STAMP.test(figures[1] ?? '') ? figures.toReversed() : figures;
}

export function readTwoColumns(text: string): TwoColumns {
  const raw = text.split('\n');
  const lines = filledLines(text).filter((line) => !/^(?:#|\/\/|```)/.test(line.text));
  const start = lines.findIndex((line) => STARTS_WITH_NUMBER.test(line.text) && /[\s,;|]/.test(line.text));
  if (start < 0) throw new InputError('The file has no rows of a time or angle and a level.');
  const above = lines.slice(0, start);
  const last = above.at(-1);
  // A lone number is a first row with an empty cell.
  if (last && (ENDS_LIKE_A_ROW.test(last.text) || decimalIn(last.text) !== null))
    throw lineError(last, 'is neither a heading nor two numbers');
  const body = lines.slice(start).filter((line) => line.text !== last?.text);
  const delimiter = delimiterOf(body[body.length >> 1]!.text);
  const rows = body.map((line) => {
    const cells = cellsOf(raw[line.number - 1]!.trim(), delimiter);
    if (cells.length !== 2) throw lineError(line, 'should have two values, a time or angle and a level');
    return { line, first: cells[0]!, level: numberIn(line, cells[1]) };
  });
  // Units may have a row of their own under the names.
  const headings = above.slice(/^[([]/.test(last?.text ?? '') ? -2 : -1);
  return { heading: headings.map((line) => line.text).join(' '), rows };
}

/** Linear powers, by the flags or else by the level column's heading. */
export function powersIn({ heading, rows }: TwoColumns, options: ScanFileOptions): number[] {
  const { millivoltsPerDb } = options;
  if (millivoltsPerDb !== undefined) {
    checkRange("The size of the detector's slope", Math.abs(millivoltsPerDb), 1, 1000, ' mV/dB');
    if (options.unit) throw new InputError('Give either --unit or --mv-per-db, not both.');
    const toMillivolts = /(?:\b|_)mv\b|millivolt/i.test(heading) ? 1 : 1000;
    return rows.map((row) => dbToPower(((row.level - rows[0]!.level) * toMillivolts) / millivoltsPerDb));
  }
  const marked = /db(?:m|fs)?\b/i.test(heading) ? 'db' : /\bSPU\b|kelvin|linear/i.test(heading) ? 'power' : null;
  const unit = options.unit ?? marked;
  if (!unit) {
    throw new InputError(
      "The file does not say what its levels are. Give --unit db, --unit power, or for a detector's volts " +
        '--mv-per-db with its slope (negative if the voltage falls as power rises).',
    );
  }
  return rows.map(({ line, level }) => {
    if (unit === 'power' && level <= 0)
      throw lineError(line, 'has a power that is not above zero (for dB, give --unit db)');
    if (unit === 'db' && Math.abs(level) > 300)
      throw lineError(line, 'has a level too large for dB (try --unit power)');
    return unit === 'db' ? dbToPower(level) : level;
  });
}

/** Turns seconds into degrees on the sky, if the options give the rate. */
export function timeProfile(points: ProfilePoint[], options: ScanFileOptions, warnings: string[]): ScanProfile {
  const { rateDegPerS, driftTimeS, elevationDeg = 0 } = options;
  const base = { centered: false, frequencyMhz: options.frequencyMhz ?? null };
  if (rateDegPerS === undefined && driftTimeS === undefined) {
    const warning = 'The width is in seconds. For degrees, give --rate, or --drift-date for a parked dish.';
    return { ...base, kind: 'sweep', unit: 's', points, warnings: [...warnings, warning] };
  }
  checkRange('The elevation', elevationDeg, 0, 89, '°');
  const rate =
    rateDegPerS === undefined ? driftRateDegPerS(driftTimeS!) : rateDegPerS * Math.cos(toRadians(elevationDeg));
  const inDegrees = points.map(({ x, power }) => ({ x: x * rate, power }));
  return { ...base, kind: rateDegPerS === undefined ? 'drift' : 'sweep', unit: 'deg', points: inDegrees, warnings };
}
