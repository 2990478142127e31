import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { parseDecimal, quoted } from '../../base/text.ts';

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

export const MAX_ROWS = 200_000;

export interface Line {
  /** Counted from 1. */
  line: number;
  body: string;
}

/** The lines that hold a letter or a digit. */
export function linesOf(text: string): Line[] {
  const all = text.split('\n', 4 * MAX_ROWS + 1);
  const lines = all.flatMap((body, i) => (/[\p{L}\d]/u.test(body) ? [{ line: i + 1, body }] : []));
  if (all.length > 4 * MAX_ROWS || lines.length > MAX_ROWS) {
    throw new InputError(`The file has more than ${MAX_ROWS} rows, which is the limit.`);
  }
  return lines;
}

/** The fields of a program's row. Fortran lets a minus sign touch the number before it, and writes D for E. */
export function fieldsOf(body: string): string[] {
  const decimalCommas = !body.includes('.') && /\d[\s;]+[+-]?\d/.test(body);
  const plain = decimalCommas ? body.replace(/(?<=\d),(?=\d)/g, '.') : body;
  return (
    plain
      .replace(/(?<=\d)d(?=[+-]\d)/gi, 'e')
      .replace(/(?<=\d)-/g, ' -')
      .match(/[^\s,;"]+/g) ?? []
  );
}

/** Null unless the line is all numbers. */
export function numbersOf(body: string): number[] | null {
  const values = fieldsOf(body).map(parseDecimal);
  return values.length > 0 && values.every((value) => value !== null) ? values : null;
}

/** Rows of `width` numbers or more. Only the last may be incomplete, as in a file cut short, and is then left out. */
export function numberRows(lines: readonly Line[], width: number, warnings: Notice[]): number[][] {
  return lines.flatMap(({ line, body }, i) => {
    const values = numbersOf(body);
    if (values && values.length >= width) return [values];
    if (i < lines.length - 1)
      throw new InputError(`Line ${line} should hold ${width} numbers: ${quoted(body.trim())}.`);
    warnings.push(brokenLine(line));
    return [];
  });
}

export const brokenLine = (line: number): Notice =>
  notice('file-cut-short', `The file seems cut short: line ${line} is incomplete, and was left out.`);

/** The lines after each one that begins a block, with that one first. */
export function blocksOf(lines: readonly Line[], begins: (body: string) => boolean): Line[][] {
  const starts = lines.flatMap(({ body }, i) => (begins(body) ? [i] : []));
  return starts.map((start, i) => lines.slice(start, starts[i + 1]));
}

/** The characters from the last number's decimal mark to its end. */
function decimalsAtEnd(body: string): number {
  const end = body.slice(-80).trim();
  const mark = /[\s;]/.test(end) ? /[.,][\de+-]*"?$/i : /\.[\de+-]*"?$/i;
  return mark.exec(end)?.[0].length ?? 0;
}

/** Drops a last line that stops inside a number, so that -4 of -42.7 cannot pass as a reading. */
export function withoutBrokenEnd(text: string, warnings: Notice[]): string {
  const lines = text.slice(-20_000).split('\n');
  const last = lines.at(-1)!;
  const before = lines.slice(1, -1).filter((body) => /\d/.test(body));
  const [usual, ...others] = before.slice(-20).map(decimalsAtEnd);
  const uniform = usual !== undefined && others.length >= 4 && others.every((count) => count === usual);
  if (!uniform || !/^[\s"]*[\d+.-]/.test(last) || decimalsAtEnd(last) >= usual) return text;
  const kept = text.slice(0, -last.length);
  warnings.push(brokenLine(kept.split('\n').length));
  return kept;
}
