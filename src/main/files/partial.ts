import { lstatSync, readdirSync, rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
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
