import { isPhrase, phrase, type Phrase } from '../../shared/base/notice.ts';
import { readersStream } from '../files/streams.ts';
import { withFlags, withSentences } from '../files/wording.ts';

/** Keeps text from files and instruments from steering the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

export function table(rows: readonly (readonly Phrase[])[]): string {
  const cells = rows.map((row) => row.map((cell) => withFlags(cell).replaceAll('\n', ' ')));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  const line = (row: string[]): string => row.map((cell, i) => cell.padEnd(widths[i] ?? 0)).join('  ');
  return cells.map((row) => line(row).trimEnd()).join('\n');
}

/** Progress and warnings go to stderr, so that stdout holds the result alone. */
export function progress(text: Phrase): void {
  process.stderr.write(`${printable(withFlags(text))}\n`);
}

/** Prints a command's result: one JSON value with `--json`, and otherwise the readable text. */
export function printResult(options: { json?: boolean }, result: object, readable: () => Phrase): void {
  if ('warnings' in result && Array.isArray(result.warnings)) {
    for (const warning of result.warnings as Phrase[]) progress(phrase`Warning: ${warning}`);
  }
  if (options.json) process.stdout.write(`${JSON.stringify(withSentences(result), null, 2)}\n`);
  else readersStream().write(`${printable(withFlags(readable()))}\n`);
}

/** Joins the blocks that are there, with an empty line between them. */
export const paragraphs = (...blocks: (Phrase | readonly (readonly Phrase[])[] | false | null | undefined)[]): string =>
  blocks
    .map((block) => (!block ? '' : typeof block === 'string' || isPhrase(block) ? withFlags(block) : table(block)))
    .filter(Boolean)
    .join('\n\n');
