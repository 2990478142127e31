import { inUnits, type LengthUnits } from './length-units.ts';
import { measured, rounded } from './text.ts';

/** The program's own words, with typed lengths. Only `inWords` makes a string of them. */
export type Phrase = string;
/** A phrase with a code, by which a program knows it. */
export type Notice = string;

const codes = new Map<string, string>();

export const phrase = (words: readonly string[], ...values: (Phrase | number | undefined)[]): Phrase =>
  words.map((word, i) => `${word}${values[i] ?? ''}`).join('');

export const joined = (phrases: readonly Phrase[], separator = ' '): Phrase => phrases.join(separator);

export function notice(code: string, text: Phrase): Notice {
  codes.set(text, code);
  return text;
}

export const hasCode = (given: Notice, ...wanted: string[]): boolean => wanted.includes(codes.get(given) ?? '');

/** The same notice, saying which of several things it is about. */
export const about = (subject: Phrase, given: Notice): Notice => notice(codes.get(given) ?? '', `${subject}: ${given}`);

/** Each once, and none of those that were `told` already. */
export const distinct = (notices: readonly Notice[], told: readonly Notice[] = []): Notice[] =>
  [...new Set(notices)].filter((each) => !told.includes(each));

const number = (value: number, digits?: number): string =>
  digits === undefined
    ? String(Number(Math.abs(value) < 1000 ? value.toPrecision(4) : value.toFixed(0)))
    : rounded(value, digits);

export const mm = (lengthMm: number, digits?: number): Phrase => `${number(lengthMm, digits)} mm`;
export const meters = (lengthM: number, digits?: number): Phrase => `${number(lengthM, digits)} m`;
/** Without its unit, as the first in "194 × 194 mm". */
export const bare = (length: Phrase): Phrase => length.split(' ')[0]!;

export const inWords = (text: Phrase, { units = 'metric' }: { units?: LengthUnits } = {}): string =>
  inUnits(text, units);

export type Length = string;
export type Worded<Unit> = Unit extends string ? string : string;

export const figureOf = <Unit extends string>(
  value: number | null,
  halfWidth95: number | null,
  unit: Unit,
  digits = 1,
): string => measured(value, halfWidth95, unit, digits);

export const sentences = (phrases: readonly Phrase[], wording?: { units?: LengthUnits }): string[] =>
  phrases.map((each) => inWords(each, wording));

/** For `filter`, over a list such as `[isLow && notice(…), …]`. */
export const isSaid = <Said extends Phrase>(each: Said | false | 0 | '' | null | undefined): each is Said =>
  Boolean(each);
