import { InputError } from '../../base/errors.ts';
import { parseDecimal, quoted } from '../../base/text.ts';
import { linesOf, type Line } from './lines.ts';

// For programs' logs and bulletins, whose rows are not all alike and so are no table.

/** The lines, without the quotes and empty cells that a spreadsheet pads them with. */
export const bareLines = (text: string): Line[] =>
  linesOf(text).map(({ line, body }) => ({
    line,
    body: body
      .replaceAll('"', '')
      .replace(/^[\s,;]+/, '')
      .replace(/(?<![\s,;])[\s,;]+$/, ''),
  }));

/** The words of a row that was laid out in columns, however it has been saved since. */
export function wordsOf({ body }: Line): string[] {
  const decimalCommas = body.includes(';') || (/\s/.test(body) && !/\.\d|,\s/.test(body));
  return body.split(decimalCommas ? /[\s;|]+/ : /[\s,|]+/);
}

export function lineError({ line, body }: Line, problem: string): InputError {
  return new InputError(`Line ${line} ${problem}: ${quoted(body)}.`);
}

/** A number with a decimal point or comma. */
export const decimalIn = (word: string): number | null => parseDecimal(word.replace(',', '.'));

export function numberOfWord(line: Line, word: string | undefined): number {
  if (word === undefined) throw lineError(line, 'has too few values');
  const value = decimalIn(word);
  if (value === null) throw lineError(line, `has ${quoted(word)} where a number belongs`);
  return value;
}
