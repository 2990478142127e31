// What is done with a logbook's file from outside SQLite. To open it there, even only to read, makes a -wal and a -shm
// file beside it, which stay if the logbook is read-only.
import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  fsyncSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, parse } from 'node:path';
import Database from 'better-sqlite3';
import { partialPath } from '../files/write.ts';

/** The places are those of "Database File Format" at sqlite.org. */
const HEADER = { bytes: 100, magic: 'SQLite format 3\0', journalModeAt: 18, versionAt: 60, applicationAt: 68 };
const WAL_HEADER_BYTES = 32;
const MOST_BYTES_IN_MEMORY = 32 * 2 ** 20;
const MOST_COPY_ATTEMPTS = 5;

export interface Marks {
  applicationId: number;
  version: number;
}

function headOf(path: string, byteCount: number): Buffer {
  const head = Buffer.alloc(byteCount);
  const file = openSync(path, 'r');
  try {
    readSync(file, head);
  } finally {
    closeSync(file);
  }
  return head;
}

/** Some program has it open, or was killed. Closing a plain handle on it would drop this process's locks. */
export const isInUse = (path: string): boolean => existsSync(`${path}-wal`) && existsSync(`${path}-shm`);

/** Null if it is no SQLite file. Changes that are still in its -wal file are not seen. */
export function marksInHeader(path: string): Marks | null {
  const header = headOf(path, HEADER.bytes);
  if (header.toString('latin1', 0, HEADER.magic.length) !== HEADER.magic) return null;
  return { applicationId: header.readInt32BE(HEADER.applicationAt), version: header.readInt32BE(HEADER.versionAt) };
}

function mayWrite(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** SQLite needs the folder too, for its side files. */
export const isWritable = (path: string): boolean => mayWrite(path) && mayWrite(dirname(path));

/** Version 0.2.0 left read-only side files beside a read-only logbook, which outlast a change of its permissions. */
export function freeSideFiles(path: string): void {
  for (const side of [`${path}-wal`, `${path}-shm`]) {
    if (existsSync(side) && !mayWrite(side)) chmodSync(side, statSync(path).mode);
  }
}

export function removeWithSideFiles(path: string): void {
  for (const suffix of ['', '-journal', '-wal', '-shm']) rmSync(path + suffix, { force: true });
}

/** A writer only appends to the -wal file, until a checkpoint changes the main file and starts the -wal anew. */
function checkpointState(path: string): string {
  const { mtimeMs, size } = statSync(path);
  const walHead = existsSync(`${path}-wal`) ? headOf(`${path}-wal`, WAL_HEADER_BYTES).toString('hex') : '';
  return `${mtimeMs} ${size} ${walHead}`;
}

function copyBytes(path: string, copy: string): void {
  for (let attempt = 0; attempt < MOST_COPY_ATTEMPTS; attempt++) {
    removeWithSideFiles(copy);
    const before = checkpointState(path);
    for (const suffix of ['', '-wal']) {
      if (!existsSync(path + suffix)) continue;
      copyFileSync(path + suffix, copy + suffix, constants.COPYFILE_FICLONE);
      chmodSync(copy + suffix, 0o600);
    }
    if (checkpointState(path) === before) return;
  }
  throw new Error('another program keeps changing it. Close that program');
}

/** A copy of one moment in `folder`, with all that the -wal file holds, for the caller to rename or remove. */
function privateCopy(path: string, folder: string): string {
  const copy = partialPath(folder);
  try {
    copyBytes(realpathSync(path), copy);
    if (existsSync(`${copy}-wal`)) {
      const db = new Database(copy);
      try {
        db.pragma('wal_checkpoint(TRUNCATE)');
      } finally {
        db.close();
      }
    }
    return copy;
  } catch (error) {
    removeWithSideFiles(copy);
    throw error;
  }
}

/** Null if the file is too large for that, or is being written. */
function copyInMemory(path: string): Database.Database | null {
  const before = checkpointState(path);
  if (existsSync(`${path}-wal`) || statSync(path).size > MOST_BYTES_IN_MEMORY) return null;
  const bytes = readFileSync(path);
  if (checkpointState(path) !== before) return null;
  // A database in memory can have no write-ahead log.
  return new Database(bytes.fill(1, HEADER.journalModeAt, HEADER.journalModeAt + 2));
}

/** The logbook as it is now, to do with as one likes. A small one is held in memory, and so needs no room on a disk. */
export function openSnapshot(path: string): { db: Database.Database; close(): void } {
  const inMemory = copyInMemory(realpathSync(path));
  if (inMemory) return { db: inMemory, close: () => inMemory.close() };
  const copy = privateCopy(path, tmpdir());
  const db = new Database(copy);
  const close = (): void => {
    db.close();
    removeWithSideFiles(copy);
  };
  return { db, close };
}

/** Keeps logbook.db as logbook.format-N.db, and gives that path. No earlier copy is replaced. */
export function keepCopy(path: string, version: number): string {
  const { dir, name, ext } = parse(path);
  const copy = privateCopy(path, dir);
  try {
    const file = openSync(copy, 'r+');
    try {
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    chmodSync(copy, statSync(path).mode);
    for (let count = 1; ; count++) {
      const kept = join(dir, `${name}.format-${version}${count > 1 ? `-${count}` : ''}${ext}`);
      if (existsSync(kept)) continue;
      renameSync(copy, kept);
      return kept;
    }
  } finally {
    removeWithSideFiles(copy);
  }
}
