import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { endingSchema, type Ending } from '../../shared/records/run.ts';

// A run that a full disk ends cannot write the cause into the logbook. So a small file is set aside at its start,
// which can be overwritten without more space. The logbook takes the ending from it when it can be written again.

const NOTE_BYTES = 4096;
const LONGEST_MESSAGE = 1000;

export function reserveNote(path: string): void {
  try {
    writeFileSync(path, ' '.repeat(NOTE_BYTES));
  } catch {
    // The logbook's own failure, which comes next, says it better.
  }
}

/** False if not even this can be written. */
export function writeNote(path: string, { status, message }: Ending): boolean {
  try {
    writeFileSync(path, JSON.stringify({ status, message: message?.slice(0, LONGEST_MESSAGE) ?? null }), {
      flag: 'r+',
      flush: true,
    });
    return true;
  } catch {
    return false;
  }
}

export function readNote(path: string): Ending | undefined {
  try {
    return endingSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    return undefined;
  }
}

export const removeNote = (path: string): void => rmSync(path, { force: true });
