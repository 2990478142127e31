import { existsSync, readFileSync } from 'node:fs';
import { InputError } from '../../shared/base/errors.ts';
import { causeOf } from '../files/causes.ts';
import { writeWhole } from '../files/write.ts';
import { newSecret } from '../server/guard.ts';

/** A token that outlasts restarts, so that a phone's bookmark goes on working. Deleting the file makes a new one. */
export function keptToken(path: string): string {
  try {
    if (!existsSync(path)) writeWhole(path, [`${newSecret()}\n`], 0o600);
    const token = readFileSync(path, 'utf8').trim();
    if (/^\w{24,200}$/.test(token)) return token;
    throw new Error('it must hold 24 to 200 letters and digits, and nothing else');
  } catch (error) {
    throw new InputError(`Cannot use the token file ${path}: ${causeOf(error)}`);
  }
}
