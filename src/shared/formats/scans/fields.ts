import { InputError } from '../../base/errors.ts';
import { parseDecimal, quoted } from '../../base/text.ts';

export interface Line {
  number: number;
  text: string;
}

/** The lines that hold anything, without the quotes and empty cells that a spreadsheet pads them with. */
export function filledLines(text: string): Line[] {
  return text.split('\n').flatMap((line, i) => {
    const plain = line.replaceAll('"', '');
    let end = plain.length;
    while (end > 0 && /[\s,;]/.test(plain.charAt(end - 1))) end--;
    return end === 0 ? [] : [{ number: i + 1, text: plain.slice(0, end).replace(/^[\s,;]+/, '') }];
  });
}

/** The words of a row that was laid out in columns, however it has been saved since. */
export function wordsOf({ text }: Line): string[] {
  const decimalCommas = text.includes(';') || (/\s/.test(text) && !/\.\d|,\s/.test(text));
  return text.split(decimalCommas ? /[\s;|]+/ : /[\s,|]+/);
}

export function lineError(line: Line, problem: string): InputError {
  return new InputError(`Line ${line.number} ${problem}: ${quoted(line.text)}.`);
}

/** A number with a decimal point or comma. */
export const decimalIn = (word: string): number | null => parseDecimal(word.replace(',', '.'));

export function numberIn(line: Line, word: string | undefined): number {
  if (word === undefined) throw lineError(line, 'has too few values');
  const value = decimalIn(word);
  if (value === null) throw lineError(line, `has ${quoted(word)} where a number belongs`);
  return value;
}
