import type { LengthUnits } from '../base/length-units.ts';
import { inWords, isPhrase, type Phrase } from '../base/notice.ts';

/** As JSON has it: every phrase is a string. */
export type Plain<T> = T extends string | number | boolean | null | undefined
  ? T
  : T extends Phrase
    ? string
    : { [Key in keyof T]: Plain<T[Key]> };

/** An answer as the command's `--json` gives it, with the lengths in its sentences in these units. */
export function plain<T>(answer: T, units: LengthUnits | undefined): Plain<T> {
  const worded = (_: string, value: unknown): unknown => (isPhrase(value) ? inWords(value, { units }) : value);
  return JSON.parse(JSON.stringify(answer, worded)) as Plain<T>;
}
