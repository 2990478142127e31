import { hasCode, inWords, type Notice } from '../../shared/base/notice.ts';
import { readersStream } from '../files/streams.ts';

/** Keeps text from files and instruments from steering the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

export function table(rows: readonly (readonly string[])[]): string {
  const cells = rows.map((row) => row.map((cell) => cell.replaceAll('\n', ' ')));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  const line = (row: string[]): string => row.map((cell, i) => cell.padEnd(widths[i] ?? 0)).join('  ');
  return cells.map((row) => line(row).trimEnd()).join('\n');
}

/** Progress and warnings go to stderr, so that stdout holds the result alone. */
export function progress(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** What to type about a notice, by its code. */
const FLAG_HINTS = {
  'wall-assumed': 'Then give --wall.',
  'thickness-assumed': 'Give yours with --thickness.',
  'shadow-unknown': 'Give --blockage to count it.',
  'phase-sign-assumed': 'Give yours with --phase-sign.',
};

function hinted(warning: Notice): string {
  const hint = Object.entries(FLAG_HINTS).find(([code]) => hasCode(warning, code))?.[1];
  return hint ? `${inWords(warning)} ${hint}` : inWords(warning);
}

/** Prints a command's result: one JSON value with `--json`, and otherwise the readable text. */
export function printResult(options: { json?: boolean }, result: object, readable: () => string): void {
  if ('warnings' in result && Array.isArray(result.warnings)) {
    for (const warning of result.warnings) progress(`Warning: ${hinted(warning)}`);
  }
  if (options.json) process.stdout.write(`${JSON.stringify(result, null, 2)}\n`);
  else readersStream().write(`${printable(readable())}\n`);
}

/** Joins the blocks that are there, with an empty line between them. */
export const paragraphs = (...blocks: (string | readonly (readonly string[])[] | false | null | undefined)[]): string =>
  blocks
    .flatMap((block) => (!block || block.length === 0 ? [] : typeof block === 'string' ? block : table(block)))
    .join('\n\n');
