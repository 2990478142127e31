import Papa from 'papaparse';
import { commonest } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { parseDecimal, rounded } from '../../base/text.ts';
import { linesOf } from '../reading/lines.ts';

export interface Row {
  line: number;
  cells: string[];
}

export interface Table {
  /** One a column; '' where the file gives none. */
  headings: string[];
  /** From the first row of data to the end of the file. */
  rows: Row[];
  numericColumns: number[];
  /** The cells of a usual row. */
  width: number;
  /** The column of times of day, with or without a date. */
  clockColumn: number | undefined;
  /** The text above the headings. */
  title: string;
}

/** The text is something else altogether, such as the notes in a folder of measurements. */
export class NoTable extends InputError {}

export const CLOCK = /(?:^|[T ])(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([AP]M)? ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;

const DELIMITERS = ['\t', ';', ',', '|', ' '] as const;
const COMMENT = /^\s*"?(?:#(?!N\/A|DIV|VALUE|NUM|REF)|!|\/\/|%|\*)/;
const PROBE_LINES = 400;
const MAX_LINE_LENGTH = 20_000;

/** A cell's number as people and spreadsheets write it: with a decimal comma, a unit, or a mark that forces text. */
export function cellNumber(cell: string): number | null {
  if (cell.length > 60) return null;
  const bare = parseDecimal(cell);
  if (bare !== null) return bare;
  const plain = cell.replace(/^'|^="(.*)"$/, '$1').replace(/\s?(?:[°º]|deg|dB[a-z]?)$/i, '');
  return parseDecimal(plain.replace(',', '.'));
}

/** A spreadsheet takes a space-separated line for one cell, and saves it with quotes or a separator after it. */
const unwrapped = (line: string): string =>
  line
    .trim()
    .replace(/[,;]$/, '')
    .replace(/^"([^"]*)"$/, '$1');

function splitLine(text: string, delimiter: string): string[] {
  const line = delimiter === ' ' ? unwrapped(text).replace(/\s+/g, ' ') : text;
  // Quotes around cells that hold no separator are dropped below, far faster than a parser starts up.
  const pieces = line.split(delimiter);
  const simple = pieces.every((piece) => /^(?:[^"]*|"[^"]*")$/.test(piece));
  const raw = simple ? pieces : (Papa.parse<string[]>(line, { delimiter }).data[0] ?? []);
  const cells = raw.map((cell) =>
    cell
      .trim()
      .replace(/^(["'])(.*)\1$/, '$2')
      .trim(),
  );
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

const numericColumnsOf = (cells: string[]): number[] =>
  cells.flatMap((cell, i) => (cellNumber(cell) === null ? [] : [i]));

/** A row of data has two values or more: numbers, times, or in a list of Touchstone files, their names. */
const valueColumnsOf = (cells: string[]): number[] =>
  cells.flatMap((cell, i) => (cellNumber(cell) !== null || isClock(cell) || /^[^,;\t]*\.s\dp$/i.test(cell) ? [i] : []));

const isClock = (cell: string): boolean =>
  cell.length < 60 &&
  /^(?:[\d./-]*|\d*[ -]?[a-z]{3,9}[ -]\d+(?:, \d+)?)(?:T|,? )?\d\d?:/i.test(cell) &&
  CLOCK.test(cell);

/** The separator that leaves most cells as values. */
function detectDelimiter(lines: string[]): string {
  const scores = DELIMITERS.map((delimiter) =>
    lines.reduce((score, line) => {
      const cells = splitLine(line, delimiter);
      const count = valueColumnsOf(cells).length;
      return count < 2 ? score : score + count / cells.filter(Boolean).length;
    }, 0),
  );
  return DELIMITERS[scores.indexOf(Math.max(...scores))]!;
}

/** The line of names above the data, joined with a line of units between the two. */
function findHeadings(above: string[], delimiter: string, width: number, lastNumeric: number): string[] {
  const candidates = above
    .map((line) => line.replace(COMMENT, (mark) => (mark.includes('"') ? '"' : '')))
    .filter((line) => /[\p{L}°]/u.test(line))
    .map((line) => splitLine(delimiter === ' ' ? line.replace(/(?<=\S) (?=[([])/g, '') : line, delimiter))
    .slice(-2);
  const fits = (cells?: string[]): cells is string[] =>
    cells !== undefined && cells.length > lastNumeric && (delimiter !== ' ' || cells.length === width);
  const [last, before] = candidates.reverse();
  if (!fits(last)) return [];
  const onlyUnits = last.every((cell) => /^[([]?(?:°|deg|degrees|rad|dB[a-z]?|[mu]?[VW]|)[)\]]?$/i.test(cell));
  return onlyUnits && fits(before) ? before.map((name, i) => `${name} ${last[i] ?? ''}`.trim()) : last;
}

/** Finds the table in a text, whatever its separator, and whatever titles, comments and empty rows surround it. */
export function splitTable(text: string): Table {
  const lines = linesOf(text);
  const long = lines.find(({ body }) => body.length > MAX_LINE_LENGTH);
  if (long) throw new InputError(`Line ${long.line} is longer than ${MAX_LINE_LENGTH} characters, which is the limit.`);
  const content = lines.filter(({ body }) => !COMMENT.test(body));

  const delimiter = detectDelimiter(content.slice(0, PROBE_LINES).map(({ body }) => body));
  const rows = content.map(({ line, body }) => ({ line, cells: splitLine(body, delimiter) }));
  const numeric = rows.slice(0, PROBE_LINES).filter(({ cells }) => valueColumnsOf(cells).length >= 2);
  const usual = commonest(numeric, ({ cells }) => valueColumnsOf(cells).join());
  if (!usual[0] || numericColumnsOf(usual[0].cells).length === 0)
    throw new NoTable(
      'No table was found: it needs rows with an angle and a level, both as plain numbers such as -31.4.',
    );
  const numericColumns = numericColumnsOf(usual[0].cells);
  const width = commonest(usual, ({ cells }) => cells.length)[0]!.cells.length;

  // A faulty first row is still data, and must be reported rather than taken for a title.
  let first = rows.indexOf(usual[0]);
  const firstValue = valueColumnsOf(usual[0].cells)[0]!;
  const startsWithValue = (row?: Row): boolean => valueColumnsOf(row?.cells ?? []).includes(firstValue);
  while (startsWithValue(rows[first - 1]) && rows[first - 1]!.cells.length <= width + 1) first--;
  const above = lines.filter(({ line }) => line < rows[first]!.line).map(({ body }) => body);
  const clockColumn = usual[0].cells.findIndex(isClock);
  const headings = findHeadings(above.slice(-PROBE_LINES), delimiter, width, numericColumns.at(-1)!);
  return {
    headings: Array.from({ length: Math.max(width, headings.length) }, (_, i) => headings[i] ?? ''),
    rows: rows.slice(first),
    numericColumns,
    width,
    clockColumn: clockColumn < 0 ? undefined : clockColumn,
    title: above.slice(0, headings.length > 0 ? -1 : undefined).join('\n'),
  };
}

export const numberAt = (row: Row, column: number | undefined): number | null =>
  cellNumber(row.cells[column ?? -1] ?? '');

export const numbersIn = (rows: readonly Row[], column: number): number[] =>
  rows.flatMap((row) => numberAt(row, column) ?? []);

export function lineList(rows: readonly { line: number }[]): string {
  const lines = rows.slice(0, 5).map((row) => row.line);
  return `${rows.length === 1 ? 'line' : 'lines'} ${lines.join(', ')}${rows.length > 5 ? ` and ${rows.length - 5} more` : ''}`;
}

/** The table with more columns after its own, and only the rows that `cellsOf` has numbers for. */
export function withColumns(table: Table, headings: string[], cellsOf: (row: Row) => number[] | null): Table {
  const width = table.headings.length;
  return {
    ...table,
    headings: [...table.headings, ...headings],
    numericColumns: [...table.numericColumns, ...headings.map((_, i) => width + i)],
    width: width + headings.length,
    rows: table.rows.flatMap((row) => {
      const added = cellsOf(row)?.map((value) => rounded(value, 4));
      return added ? [{ ...row, cells: [...table.headings.map((_, i) => row.cells[i] ?? ''), ...added] }] : [];
    }),
  };
}
