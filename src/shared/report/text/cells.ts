import { affixed, figureOf, type Phrase, type Worded } from '../../base/notice.ts';

// The model's results as rows of text, for the terminal and the screen alike.

export type Rows = Phrase[][];
type Figure = number | null | undefined;

export const fixed = <Unit extends string = ''>(value: Figure, digits: number, unit?: Unit): Worded<Unit> =>
  value === null || value === undefined
    ? ('unknown' as Worded<Unit>)
    : (figureOf(value, null, unit ?? '', digits) as Worded<Unit>);

export const signed = <Unit extends string>(value: number, digits: number, unit: Unit): Worded<Unit> =>
  affixed(Number(value.toFixed(digits)) > 0 ? '+' : '', fixed(value, digits, unit), '');

export const percent = (share: Figure): string => fixed(share && 100 * share, 1, '%');
