import Database from 'better-sqlite3';
import { messageOf } from '../../shared/base/errors.ts';

export const LOCK_WAIT_MS = 4000;

export const sqliteCode = (error: unknown): string => (error instanceof Database.SqliteError ? error.code : '');

export const isBusy = (error: unknown): boolean => sqliteCode(error).startsWith('SQLITE_BUSY');

export const isDamage = (error: unknown): boolean => sqliteCode(error).startsWith('SQLITE_CORRUPT');

export const LOCKED = 'another program has locked it. Close that program.';

/** Runs a write that fails at once, or after `graceMs`, if the logbook is locked. */
export function withoutWaiting(db: Database.Database, write: () => void, graceMs = 0): void {
  db.pragma(`busy_timeout = ${graceMs}`);
  try {
    write();
  } finally {
    db.pragma(`busy_timeout = ${LOCK_WAIT_MS}`);
  }
}

/** SQLite's failure in words that say what to do. */
export function explainFailure(error: unknown): string {
  const code = sqliteCode(error);
  if (code === 'SQLITE_FULL') return 'the disk is full. Free some space.';
  if (code.startsWith('SQLITE_IOERR')) return 'the disk is full or failing. Free some space, and check the drive.';
  if (isBusy(error)) return LOCKED;
  if (isDamage(error))
    return 'part of the file is damaged. Restore a backup, or export the runs that still open and start a new logbook.';
  if (code.startsWith('SQLITE_READONLY')) return 'it is read-only. Check the permissions of the file and its folder.';
  if (code.startsWith('SQLITE_CANTOPEN')) return 'it is a folder, or you may not write there.';
  return `${messageOf(error)}.`;
}
