import { closeSync, openSync, readFileSync, readSync, statSync, writeFileSync } from 'node:fs';
import { InputError, messageOf } from '../../shared/errors.ts';
import { checkFileSize, decodeText } from '../../shared/formats/decode.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  ENOSPC: 'the disk is full',
};

const causeOf = (error: unknown): string => CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);

export function readTextFile(path: string): string {
  try {
    const stats = statSync(path);
    if (stats.isCharacterDevice()) throw new Error('it is a device, not a file');
    checkFileSize(stats.size);
    return decodeText(readFileSync(path));
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${causeOf(error)}`);
  }
}

export function writeOutputFile(path: string, content: string | Uint8Array): void {
  try {
    if (statSync(path, { throwIfNoEntry: false })?.isFile() && isDatabase(path)) {
      throw new Error('it is a logbook, and would be lost');
    }
    writeFileSync(path, content);
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${causeOf(error)}`);
  }
}

function isDatabase(path: string): boolean {
  const head = Buffer.alloc(15);
  const file = openSync(path, 'r');
  readSync(file, head);
  closeSync(file);
  return head.toString('latin1') === 'SQLite format 3';
}
