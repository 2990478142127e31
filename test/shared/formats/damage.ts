import fc from 'fast-check';
import { InputError } from '../../../src/shared/base/errors.ts';

/** The text with a stretch replaced by junk. */
export const damaged = (text) =>
  fc
    .tuple(fc.nat(text.length), fc.nat(40), fc.oneof(fc.string(), fc.constantFrom('\n', '-1', '1e999', ';', '0', '"')))
    .map(([at, length, junk]) => text.slice(0, at) + junk + text.slice(at + length));

/** Null when the input is refused with a message. Any other failure is a fault. */
export function unlessRefused(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
