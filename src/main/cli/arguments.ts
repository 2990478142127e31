import { Command, InvalidArgumentError } from 'commander';
import { parseDecimal } from '../../shared/base/text.ts';
import { whichNumber } from '../../shared/base/typed-quantity.ts';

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

/** Commander's parser for a numeric flag. */
export function decimal(text: string): number {
  const value = parseDecimal(text);
  if (value === null)
    throw new InvalidArgumentError(whichNumber(text) ?? 'Give a number, with a decimal point and no unit.');
  return value;
}

export function positive(text: string): number {
  const value = decimal(text);
  if (value <= 0) throw new InvalidArgumentError('It must be greater than zero.');
  return value;
}

export interface CommonOptions {
  json?: boolean;
  db?: string;
}

/** A command with the flags that all share, and an example in its help. */
export function command(name: string, summary: string, example: string): Command {
  return new Command(name)
    .description(summary)
    .option('--json', 'print one JSON value')
    .option('--db <file>', 'the logbook (default: the one in your data folder)')
    .addHelpText('after', `\nExample:\n  feedbench ${example}`);
}
