import { lengthText, type Length, type LengthUnits } from './length-units.ts';
import { measured } from './text.ts';

export type { Length };

// The program's own words are plain data until a front shows them, in its user's units and with its names for settings.

/** An option that would mend something. The command line calls it a flag, and the screen a field. */
export interface Setting {
  setting: string;
  value?: string | undefined;
  /** With its verb: "give" a flag, or "set" a field. */
  asked: boolean;
}

/** Each value stands between two of the words. */
export interface Sentence {
  words: readonly string[];
  values: readonly (Phrase | number)[];
}

export type Phrase = string | Length | Setting | Sentence;

/** Something that the user should know about a result. A program knows it by its code. */
export interface Notice extends Sentence {
  code: string;
  /** A last sentence, on the setting that would mend it. */
  advice?: Phrase | undefined;
}

export const phrase = (words: readonly string[], ...values: (Phrase | number | undefined)[]): Sentence => ({
  words: [...words],
  values: values.map((value) => value ?? ''),
});

export const joined = (phrases: readonly Phrase[], separator = ' '): Sentence => ({
  words: [...phrases.map((_, i) => (i === 0 ? '' : separator)), ''],
  values: phrases,
});

export function notice(code: string, text: Phrase, advice?: Phrase): Notice {
  if (typeof text === 'string') return notice(code, phrase([text]), advice);
  const { words, values } = 'words' in text ? text : phrase`${text}`;
  return { code, words, values, ...(advice && { advice }) };
}

/** Tells a phrase that is not a string from other data. */
export const isPhrase = (value: unknown): value is Exclude<Phrase, string> =>
  typeof value === 'object' &&
  value !== null &&
  (('words' in value && 'values' in value) ||
    ('length' in value && 'unit' in value) ||
    ('setting' in value && 'asked' in value));

export const hasCode = ({ code }: Notice, ...wanted: string[]): boolean => wanted.includes(code);

/** The same notice, saying which of several things it is about. */
export const about = (subject: Phrase, given: Notice): Notice => ({
  ...given,
  words: ['', `: ${given.words[0]}`, ...given.words.slice(1)],
  values: [subject, ...given.values],
});

/** Each once, and none of those that were `told` already. What reads the same is the same. */
export function distinct(notices: readonly Notice[], told: readonly Notice[] = []): Notice[] {
  const seen = new Set(sentences(told));
  return notices.filter((each) => !seen.has(inWords(each)) && seen.add(inWords(each)));
}

/** To `digits` decimals at most, or else to four significant digits. */
export const mm = (lengthMm: number, digits?: number): Length => ({ length: lengthMm, unit: 'mm', digits });
export const meters = (lengthM: number, digits?: number): Length => ({ length: lengthM, unit: 'm', digits });

const LENGTHS: Record<string, typeof mm> = { ' mm': mm, ' m': meters };

/** Without its unit, as the first in "194 × 194 mm". */
export const bare = (length: Length): Length => ({ ...length, bare: true });

/** What a figure in this unit comes to: only a length has to wait for the user's units. */
export type Worded<Unit> = Unit extends ' mm' | ' m' ? Phrase : string extends Unit ? Phrase : string;

/** As `measured`, for a figure that may be a length. */
export function figureOf<Unit extends string>(
  value: number | null,
  halfWidth95: number | null,
  unit: Unit,
  digits = 1,
): Worded<Unit> {
  const lengthOf = LENGTHS[unit];
  if (value === null || !lengthOf) return measured(value, halfWidth95, unit, digits) as Worded<Unit>;
  return { ...lengthOf(value, digits), halfWidth95 } as Worded<Unit>;
}

/** A figure between two words. A string stays a string. */
export const affixed = <Figure extends Phrase>(before: string, figure: Figure, after: string): Figure =>
  (typeof figure === 'string' ? before + figure + after : phrase([before, after], figure)) as Figure;

/** A number as it stands, in a unit that may be a length. */
export const inUnit = (value: number, unit: string): Phrase => {
  const lengthOf = LENGTHS[unit];
  return lengthOf ? lengthOf(value, 6) : `${value}${unit}`;
};

/** The same without the unit. */
export function numberIn(value: number, unit: string): Phrase | number {
  const lengthOf = LENGTHS[unit];
  return lengthOf ? bare(lengthOf(value, 6)) : value;
}

/** "0.1 to 500 m" */
export const span = (low: number, high: number, unit: string): Phrase =>
  phrase`${numberIn(low, unit)} to ${inUnit(high, unit)}`;

export const setting = (name: string, value?: string): Setting => ({
  setting: name,
  ...(value && { value }),
  asked: false,
});
export const give = (name: string, value?: string): Setting => ({ ...setting(name, value), asked: true });

export interface Wording {
  units?: LengthUnits | undefined;
  settings?: ((named: Setting) => string) | undefined;
}

/** For a caller of the library, whose options have these very names. */
const optionText = ({ setting: name, value, asked }: Setting): string =>
  `${asked ? 'set ' : ''}the option ${name}${value ? ` to "${value}"` : ''}`;

export function inWords(text: Phrase | Notice | number, wording: Wording = {}): string {
  if (typeof text !== 'object') return String(text);
  if ('unit' in text) return lengthText(text, wording.units);
  if ('setting' in text) return (wording.settings ?? optionText)(text);
  const said = text.words.map((word, i) => word + inWords(text.values[i] ?? '', wording)).join('');
  return 'advice' in text && text.advice ? `${said} ${inWords(text.advice, wording)}` : said;
}

export const sentences = (phrases: readonly Phrase[], wording?: Wording): string[] =>
  phrases.map((each) => inWords(each, wording));

/** For `filter`, over a list such as `[isLow && notice(…), …]`. */
export const isSaid = <Said extends Phrase>(each: Said | false | 0 | '' | null | undefined): each is Said =>
  Boolean(each);

const isPlain = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** A result with each of its phrases as a sentence. Beside any `warnings` stand their `notices`, as data. */
export function allInWords(value: unknown, wording: Wording): unknown {
  if (Array.isArray(value)) return value.map((each) => allInWords(each, wording));
  if (!isPlain(value)) return value;
  if (isPhrase(value)) return inWords(value, wording);
  const result: Record<string, unknown> = {};
  for (const [key, each] of Object.entries(value)) {
    result[key] = key === 'notices' || key === 'notice' ? each : allInWords(each, wording);
    if (key === 'warnings' && Array.isArray(each) && each.every((one) => typeof one === 'object'))
      result.notices ??= each;
  }
  return result;
}
