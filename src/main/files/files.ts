import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync, type Stats } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '../../shared/base/errors.ts';
import { isLitter, type RawFile } from '../../shared/formats/files.ts';
import { checkFileSize, decodeText } from '../../shared/formats/reading/decode.ts';
import { causeOf, codeOf, isPathFault } from './causes.ts';
import { isStdout, writeFileToStdout } from './streams.ts';
import { writeWhole } from './write.ts';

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

export type DiskFile = RawFile & { path: string };

const rawFile = (path: string, byteCount: number, inFolder: boolean): DiskFile => ({
  path,
  name: basename(path),
  byteCount,
  inFolder,
  read: (count) => (count === undefined ? readFileSync(path) : headOf(path, count)),
});

/** The file at a path, or the files in the folder there, without those of its own folders. */
export const filesAt = (path: string): DiskFile[] =>
  reading(path, () => {
    const stats = statOf(path);
    if (!stats.isDirectory()) return [rawFile(path, stats.size, false)];
    const names = readdirSync(path).filter((name) => !isLitter(name));
    return names.sort().flatMap((name) => {
      const entry = statSync(join(path, name), { throwIfNoEntry: false });
      return entry?.isFile() ? [rawFile(join(path, name), entry.size, true)] : [];
    });
  });

const isDatabase = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isFile() === true &&
  headOf(path, 15).toString('latin1') === 'SQLite format 3';

/** Writes the file that a command's `--out` names. If that fails, an older file of that name is as it was. */
export function writeOutputFile(path: string, content: string | Uint8Array | Generator<string>): void {
  const pieces = typeof content === 'string' || content instanceof Uint8Array ? [content] : content;
  try {
    if (isStdout(path)) return writeFileToStdout(pieces);
    if (isDatabase(path)) throw new InputError(`Cannot write ${path}: it is a logbook, and would be lost`);
    writeWhole(path, pieces);
  } catch (error) {
    // What fails while the content is being made is no fault of the file's.
    if (!/^E[A-Z]+$|^UNKNOWN$/.test(codeOf(error))) throw error;
    throw new (isPathFault(error) ? InputError : Error)(`Cannot write ${path}: ${causeOf(error)}`);
  }
}
