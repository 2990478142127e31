import { Command, InvalidArgumentError } from 'commander';
import { parseDecimal } from '../../shared/base/text.ts';
import { whichNumber } from '../../shared/base/typed-quantity.ts';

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
