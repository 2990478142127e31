import { InvalidArgumentError } from 'commander';
import { decimal } from './arguments.ts';

/** A parser for a flag of several numbers, such as `463,87,40`. */
export function numbers(separator: RegExp, counts: number[], example: string): (text: string) => number[] {
  return (text) => {
    const parts = text.split(separator);
    if (!counts.includes(parts.length)) throw new InvalidArgumentError(`Write it like ${example}.`);
    return parts.map(decimal);
  };
}
