import { commonest } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { rounded } from '../../base/text.ts';
import { linesOf, type Line } from '../reading/lines.ts';
import { cellNumber, isClock, MISSING } from './cell.ts';
import { COMMENT, findHeadings, isFrequencyRow, uncommented } from './heading-line.ts';
import { singleColumn, transposedTable } from './odd-shapes.ts';
import { detectSeparator, splitLine, valueColumnsOf } from './separators.ts';
import { FEW_ROWS, PROBE_LINES, type Row, type TextTable } from './table.ts';

// Times of day that are not written with colons in one cell. They are rewritten so that they are.

const PARTS = [/^(?:h+|hrs?|hours?|std|stunde)$/i, /^(?:m+|mn|min(?:ute)?s?)$/i, /^(?:s+|se[ck](?:ond|unde)?s?)$/i];
const DOTTED = /^(\d\d?)\.([0-5]\d)\.([0-5]\d)$/;

const isWithin = (rows: Row[], column: number, from: number, to: number): boolean =>
  rows.map(({ cells }) => cellNumber(cells[column] ?? '') ?? NaN).every((value) => value >= from && value <= to);

/** The columns of the hour, the minute and perhaps the second: by their headings, or after a year, month and day. */
function partColumns({ headings, width }: TextTable, rows: Row[]): number[] {
  const hour = headings.findIndex((heading, i) => PARTS[0]!.test(heading) && PARTS[1]!.test(headings[i + 1] ?? ''));
  if (hour >= 0) return PARTS[2]!.test(headings[hour + 2] ?? '') ? [hour, hour + 1, hour + 2] : [hour, hour + 1];
  const isDated = isWithin(rows, 0, 1990, 2100) && [12, 31, 23, 59, 60].every((to, i) => isWithin(rows, i + 1, 0, to));
  return isDated && width > 6 && !headings.some(Boolean) ? [3, 4, 5] : [];
}

/** As in 11.20.00, which is no date if a month or a day would be 0 or too large. */
function dottedColumn({ headings }: TextTable, rows: Row[]): number {
  return headings.findIndex((_, i) => {
    const parts = rows.map(({ cells }) => DOTTED.exec(cells[i] ?? '')?.map(Number));
    return parts.every((own) => own && own[1]! < 24) && parts.some((own) => own![2] === 0 || own![2]! > 31);
  });
}

/** The table with a column of clock times, where it has them in parts or with dots. `usual` are rows of data. */
function withClock(table: TextTable, usual: Row[]): TextTable {
  if (table.clockColumn !== undefined) return table;
  const parts = partColumns(table, usual);
  const clockColumn = parts[0] ?? dottedColumn(table, usual);
  if (clockColumn < 0) return table;
  const clockOf = ({ cells }: Row): string =>
    parts.length > 0
      ? parts.map((i) => (cells[i] ?? '').replace(/^\d(?!\d)/, '0$&')).join(':')
      : cells[clockColumn]!.replace(DOTTED, '$1:$2:$3');
  const hasDay = parts[0] === 3 && isWithin(usual, 0, 1990, 2100);
  return {
    ...table,
    clockColumn,
    numericColumns: table.numericColumns.filter((i) => !parts.includes(i) && !(hasDay && i < 3)),
    rows: table.rows.map((row) =>
      /^\d/.test(row.cells[clockColumn] ?? '') ? { ...row, cells: row.cells.with(clockColumn, clockOf(row)) } : row,
    ),
  };
}

export type { Row, TextTable };

/** The text is something else altogether, such as the notes in a folder of measurements. */
export class NoTable extends InputError {}

const MAX_LINE_LENGTH = 20_000;

const numericColumnsOf = (cells: string[]): number[] =>
  cells.flatMap((cell, i) => (cellNumber(cell) === null ? [] : [i]));

function rowsOf(lines: Line[], separator: string): Row[] {
  const rows: Row[] = [];
  let comments: string[] = [];
  for (const { line, body } of lines) {
    if (COMMENT.test(body)) {
      comments.push(uncommented(body));
      continue;
    }
    const follows = line === (rows.at(-1)?.line ?? line - 1) + 1;
    const cells = splitLine(body, separator);
    rows.push(follows ? { line, cells } : { line, cells, gap: comments });
    if (!follows || comments.length > 0) comments = [];
  }
  return rows;
}

/** The rows that show the table's layout: the commonest, or the wider ones above them where a pair of columns ends early. */
function usualRows(rows: Row[]): Row[] {
  const keyOf = ({ cells }: Row): string => valueColumnsOf(cells).join();
  const numeric = rows.slice(0, PROBE_LINES).filter(({ cells }) => valueColumnsOf(cells).length >= 2);
  const usual = commonest(numeric, keyOf);
  if (!usual[0]) return usual;
  const earlier = commonest(numeric.slice(0, numeric.indexOf(usual[0])), keyOf);
  const count = (row: Row): number => valueColumnsOf(row.cells).length;
  return earlier.length >= FEW_ROWS && count(earlier[0]!) >= count(usual[0]) + 2 ? earlier : usual;
}

/** A faulty first row is still data, and must be reported rather than taken for a title. */
function firstRowIndex(rows: Row[], usual: Row, width: number): number {
  const [firstValue, ...others] = valueColumnsOf(usual.cells) as [number, ...number[]];
  const isData = ({ cells }: Row): boolean => {
    const values = valueColumnsOf(cells);
    const cell = cells[firstValue] ?? '';
    // As in "about 0,-70". A heading like "Horn 2,1296" has no level after it.
    const isSpoiled = /^\p{L}+ -?\d/u.test(cell) && others.some((i) => /^-|\d[.,]\d+$/.test(cells[i] ?? ''));
    const isAccountants = /^\([\d.,]+\)$|^[\d.,]+-$/.test(cell);
    const lacksFirst = isSpoiled || isAccountants || (/^$|\w/.test(cell) && MISSING.test(cell));
    const hasValue = values.includes(firstValue) || (lacksFirst && others.every((i) => values.includes(i)));
    return hasValue && cells.length <= width + 1;
  };
  let first = rows.indexOf(usual);
  while (first > 0 && isData(rows[first - 1]!)) first--;
  return first;
}

/** Finds the table in a text, whatever its separator, and whatever titles, comments and empty rows surround it. */
export function splitTable(text: string): TextTable {
  const lines = linesOf(text);
  const long = lines.find(({ body }) => body.length > MAX_LINE_LENGTH);
  if (long) throw new InputError(`Line ${long.line} is longer than ${MAX_LINE_LENGTH} characters, which is the limit.`);
  const single = singleColumn(lines);
  if (single) return single;

  const content = lines.filter(({ body }) => !COMMENT.test(body));
  const separator = detectSeparator(content.slice(0, PROBE_LINES).map(({ body }) => body));
  const all = rowsOf(lines, separator);
  const across = transposedTable(all, lines);
  if (across) return across;
  const usual = usualRows(all);
  if (!usual[0] || numericColumnsOf(usual[0].cells).length === 0)
    throw new NoTable(
      'No table was found: it needs rows with an angle or a time and a level, as plain numbers such as -31.4.',
    );
  const numericColumns = numericColumnsOf(usual[0].cells);
  const width = commonest(usual, ({ cells }) => cells.length)[0]!.cells.length;
  const clockAt = usual[0].cells.findIndex(isClock);
  const clockColumn = clockAt < 0 ? undefined : clockAt;

  const rows = all.slice(firstRowIndex(all, usual[0], width));
  const above = lines.filter(({ line }) => line < rows[0]!.line).map(({ body }) => body);
  const shape = { separator, width, lastNumeric: numericColumns.at(-1)!, clockColumn };
  let headings = findHeadings(above.slice(-PROBE_LINES), shape);
  const title = above.slice(0, headings.length > 0 ? -1 : undefined).join('\n');
  const below = rows.slice(1, PROBE_LINES).map(({ cells }) => cells.slice(0, 100));
  if (headings.length === 0 && isFrequencyRow(rows[0]!.cells, below)) headings = ['', ...rows.shift()!.cells.slice(1)];
  const table = {
    headings: Array.from({ length: Math.max(width, headings.length) }, (_, i) => headings[i] ?? ''),
    rows,
    numericColumns,
    width,
    clockColumn,
    title,
    above,
    spaced: separator === ' ',
  };
  return withClock(table, usual);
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
export function withColumns(table: TextTable, headings: string[], cellsOf: (row: Row) => number[] | null): TextTable {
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
