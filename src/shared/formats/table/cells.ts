import Papa from 'papaparse';
import { commonest } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { parseDecimal } from '../../text.ts';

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
}

const DELIMITERS = ['\t', ';', ',', '|', ' '] as const;
const COMMENT = /^\s*"?(?:#(?!N\/A|DIV|VALUE|NUM|REF)|!|\/\/|%|\*)/;
const PROBE_LINES = 400;
const MAX_LINE_LENGTH = 20_000;
export const MAX_ROWS = 200_000;

/** A cell's number as people and spreadsheets write it: with a decimal comma, a unit, or a mark that forces text. */
export function cellNumber(cell: string): number | null {
  if (cell.length > 60) return null;
  const plain = cell.replace(/^'|^="(.*)"$/, '$1').replace(/\s?(?:[°º]|deg|dB[a-z]?)$/i, '');
  return parseDecimal(plain.normalize('NFKC').replace(',', '.'));
}

/** A spreadsheet takes a space-separated line for one cell, and saves it with quotes or a separator after it. */
const unwrapped = (line: string): string =>
  line
    .trim()
    .replace(/[,;]$/, '')
    .replace(/^"([^"]*)"$/, '$1');

function splitLine(text: string, delimiter: string): string[] {
  const line = delimiter === ' ' ? unwrapped(text).replace(/\s+/g, ' ') : text;
  const raw = line.includes('"') ? (Papa.parse<string[]>(line, { delimiter }).data[0] ?? []) : line.split(delimiter);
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

/** The separator that leaves most cells as numbers. */
function detectDelimiter(lines: string[]): string {
  const scores = DELIMITERS.map((delimiter) =>
    lines.reduce((score, line) => {
      const cells = splitLine(line, delimiter);
      const count = numericColumnsOf(cells).length;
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
  const lines = text.split('\n', 4 * MAX_ROWS + 1);
  const content = lines.flatMap((body, i) =>
    /[\p{L}\d]/u.test(body) && !COMMENT.test(body) ? [{ line: i + 1, body }] : [],
  );
  if (lines.length > 4 * MAX_ROWS || content.length > MAX_ROWS) {
    throw new InputError(`The table has more than ${MAX_ROWS} rows, which is the limit.`);
  }
  const long = lines.findIndex((line) => line.length > MAX_LINE_LENGTH);
  if (long >= 0)
    throw new InputError(`Line ${long + 1} is longer than ${MAX_LINE_LENGTH} characters, which is the limit.`);

  const delimiter = detectDelimiter(content.slice(0, PROBE_LINES).map(({ body }) => body));
  const rows = content.map(({ line, body }) => ({ line, cells: splitLine(body, delimiter) }));
  const numeric = rows.slice(0, PROBE_LINES).filter(({ cells }) => numericColumnsOf(cells).length >= 2);
  const usual = commonest(numeric, ({ cells }) => numericColumnsOf(cells).join());
  if (!usual[0])
    throw new InputError(
      'No table was found: it needs rows with an angle and a level, both as plain numbers such as -31.4.',
    );
  const numericColumns = numericColumnsOf(usual[0].cells);
  const width = commonest(usual, ({ cells }) => cells.length)[0]!.cells.length;

  // A faulty first row is still data, and must be reported rather than taken for a title.
  let first = rows.indexOf(usual[0]);
  const startsWithNumber = (row?: Row): boolean => cellNumber(row?.cells[numericColumns[0]!] ?? '') !== null;
  while (startsWithNumber(rows[first - 1]) && rows[first - 1]!.cells.length <= width + 1) first--;
  const headings = findHeadings(lines.slice(0, rows[first]!.line - 1), delimiter, width, numericColumns.at(-1)!);
  return {
    headings: Array.from({ length: Math.max(width, headings.length) }, (_, i) => headings[i] ?? ''),
    rows: rows.slice(first),
    numericColumns,
    width,
  };
}
