import Papa from 'papaparse';
import { isValue, plainStamp } from './cell.ts';

export const SEPARATORS = ['\t', ';', ',', '|', ' '] as const;

/** A spreadsheet takes a space-separated line for one cell, and saves it with quotes or a separator after it. */
const unwrapped = (line: string): string =>
  line
    .trim()
    .replace(/[,;]$/, '')
    .replace(/^"([^"]*)"$/, '$1');

function unquotedCells(line: string, separator: string): string[] {
  // Quotes around cells that hold no separator are dropped below, far faster than a parser starts up.
  const pieces = line.split(separator);
  const simple = pieces.every((piece) => /^(?:[^"]*|"[^"]*")$/.test(piece));
  const raw = simple ? pieces : (Papa.parse<string[]>(line, { delimiter: separator }).data[0] ?? []);
  return raw.map((cell) => cell.trim().replace(/^(["'])(.*)\1$/, '$2'));
}

export function splitLine(text: string, separator: string): string[] {
  const spaced = separator === ' ';
  const line = spaced
    ? unwrapped(text)
        .replace(/\s+/g, ' ')
        .replace(/(?<=:\d\d) (?=[AP]M\b|UTC\b)/gi, '')
    : text;
  const pieces = /["']/.test(line) ? unquotedCells(line, separator) : line.split(separator);
  const cells = pieces.map((cell) => plainStamp(cell.trim()));
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

export const valueColumnsOf = (cells: string[]): number[] => cells.flatMap((cell, i) => (isValue(cell) ? [i] : []));

/** The separator that leaves most cells as values. */
export function detectSeparator(lines: string[]): string {
  const scores = SEPARATORS.map((separator) =>
    lines.reduce((score, line) => {
      const cells = splitLine(line, separator);
      const count = valueColumnsOf(cells).length;
      return count < 2 ? score : score + count / cells.filter(Boolean).length;
    }, 0),
  );
  // Spaces also split at tabs, but lose the empty cells between them, so they must be clearly better.
  scores[SEPARATORS.indexOf(' ')]! *= 0.9;
  return SEPARATORS[scores.indexOf(Math.max(...scores))]!;
}
