import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  openSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { codeOf } from './causes.ts';

/** Loaded when needed, since most commands write no file and it takes some milliseconds. */
const crypto = () => process.getBuiltinModule('node:crypto');

// A file is written under a name that says which process on which computer is at work on it, so that a later process
// can tell what a killed one left behind.
const hostMark = (): string => crypto().createHash('sha256').update(hostname()).digest('hex').slice(0, 8);
const PARTIAL = /^\.feedbench-([\da-f]{8})-(\d+)-[\da-f]{8}\.partial(?:-journal|-wal|-shm)?$/;
/** Process numbers are reused, and mean nothing on another computer. No write rests for this long. */
const ABANDONED_MS = 24 * 3600_000;

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Removes the unfinished files of killed processes, as far as it may. */
export function removeLeftovers(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const [, host, pid] = PARTIAL.exec(name) ?? [];
      if (host === undefined) continue;
      const path = join(folder, name);
      if ((host === hostMark() && !isAlive(Number(pid))) || Date.now() - lstatSync(path).mtimeMs > ABANDONED_MS)
        rmSync(path);
    }
  } catch {
    // A folder that cannot be tidied may still take the file; if not, the write will say why.
  }
}

/** A new name in `folder` for a file that is not yet whole. */
export function partialPath(folder: string): string {
  removeLeftovers(folder);
  return join(folder, `.feedbench-${hostMark()}-${process.pid}-${crypto().randomBytes(4).toString('hex')}.partial`);
}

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
