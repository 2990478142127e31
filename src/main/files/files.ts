import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync, writeFileSync, type Stats } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError, messageOf } from '../../shared/base/errors.ts';
import { isLitter, type RawFile } from '../../shared/formats/files.ts';
import { checkFileSize, decodeText } from '../../shared/formats/reading/decode.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  ENOSPC: 'the disk is full',
};

const causeOf = (error: unknown): string => CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);

function reading<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${causeOf(error)}`);
  }
}

function statOf(path: string): Stats {
  const stats = statSync(path);
  if (stats.isCharacterDevice()) throw new Error('it is a device, not a file');
  return stats;
}

export const readTextFile = (path: string): string =>
  reading(path, () => {
    checkFileSize(statOf(path).size);
    return decodeText(readFileSync(path));
  });

function headOf(path: string, byteCount: number): Buffer {
  const head = Buffer.alloc(byteCount);
  const file = openSync(path, 'r');
  readSync(file, head);
  closeSync(file);
  return head;
}

const rawFile = (path: string, byteCount: number, inFolder: boolean): RawFile => ({
  name: basename(path),
  byteCount,
  inFolder,
  read: (count) => (count === undefined ? readFileSync(path) : headOf(path, count)),
});

/** The file at a path, or the files in the folder there, without those of its own folders. */
export const filesAt = (path: string): RawFile[] =>
  reading(path, () => {
    const stats = statOf(path);
    if (!stats.isDirectory()) return [rawFile(path, stats.size, false)];
    const names = readdirSync(path).filter((name) => !isLitter(name));
    return names.sort().flatMap((name) => {
      const entry = statSync(join(path, name), { throwIfNoEntry: false });
      return entry?.isFile() ? [rawFile(join(path, name), entry.size, true)] : [];
    });
  });

export function writeOutputFile(path: string, content: string | Uint8Array | Generator<string>): void {
  try {
    if (statSync(path, { throwIfNoEntry: false })?.isFile() && isDatabase(path)) {
      throw new Error('it is a logbook, and would be lost');
    }
    if (typeof content === 'string' || content instanceof Uint8Array) return writeFileSync(path, content);
    writeFileSync(path, '');
    for (const piece of content) writeFileSync(path, piece, { flag: 'a' });
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${causeOf(error)}`);
  }
}

const isDatabase = (path: string): boolean => headOf(path, 15).toString('latin1') === 'SQLite format 3';
