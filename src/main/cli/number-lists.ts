import { InvalidArgumentError } from 'commander';
import { decimal, positive } from './arguments.ts';

/** A parser for a flag of several numbers, such as `463,87,40`. */
export function numbers(separator: RegExp, counts: number[], example: string): (text: string) => number[] {
  return (text) => {
    const parts = text.split(separator);
    if (!counts.includes(parts.length)) throw new InvalidArgumentError(`Write it like ${example}.`);
    return parts.map(decimal);
  };
}

export const SIDES = /[x×]/i;

export const parseGuideSides = (text: string): number[] =>
  numbers(SIDES, [1, 2], '150 or 22.86x10.16')(text).map((sideMm) => positive(String(sideMm)));

/** For a command that works on square guides only. */
export function squareSide(text: string): number {
  const [sideMm, otherMm = sideMm] = parseGuideSides(text);
  if (sideMm === otherMm) return sideMm!;
  throw new InvalidArgumentError(
    'This command is for a square guide. For a horn on a rectangular guide, try its sizes with predict.',
  );
}
