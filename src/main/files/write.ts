import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { codeOf } from './causes.ts';
import { partialPath } from './partial.ts';

export type Pieces = Iterable<string | Uint8Array>;

/** The file that a path leads to through its links, even if that file is not there yet. */
function linkTarget(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return linkTarget(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

/** Memory cards and network drives may know nothing of owners, modes or flushing. */
function ifSupported(change: () => void): void {
  try {
    change();
  } catch (error) {
    if (!['EPERM', 'EINVAL', 'ENOTSUP', 'ENOSYS'].includes(codeOf(error))) throw error;
  }
}

function fill(file: number, pieces: Pieces): void {
  for (const piece of pieces) writeFileSync(file, piece);
}

function withFile(file: number, work: (file: number) => void): void {
  try {
    work(file);
  } finally {
    closeSync(file);
  }
}

function replace(path: string, pieces: Pieces, older: Stats | undefined, newMode: number): void {
  // A rename asks only for the folder's permission, and would replace a file that was made read-only.
  if (older) accessSync(path, constants.W_OK);
  const partial = partialPath(dirname(path));
  const opened = openSync(partial, 'wx', older?.mode ?? newMode);
  try {
    withFile(opened, (file) => {
      if (older) ifSupported(() => fchownSync(file, older.uid, older.gid));
      if (older) ifSupported(() => fchmodSync(file, older.mode));
      fill(file, pieces);
      // Some drives report that they are full only now.
      ifSupported(() => fsyncSync(file));
    });
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}

/**
 * Writes a file whole or not at all: an older one stays as it is until the new one is on the disk. A pipe, a device
 * or a file that the shell has opened cannot be replaced, and is written straight.
 */
export function writeWhole(path: string, pieces: Pieces, newMode = 0o666): void {
  const older = statSync(path, { throwIfNoEntry: false });
  const isDescriptor = /^\/(?:dev\/(?:fd\/|stderr$)|proc\/[^/]+\/fd\/)/.test(path);
  if (isDescriptor || (older && !older.isFile())) withFile(openSync(path, 'a'), (file) => fill(file, pieces));
  else replace(linkTarget(path), pieces, older, newMode);
}
