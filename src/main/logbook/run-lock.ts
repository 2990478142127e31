import { existsSync, realpathSync, rmSync } from 'node:fs';
import Database from 'better-sqlite3';
import { isBusy } from './database.ts';

// A recording or importing process holds a lock on a side file. The system drops it however the process dies, which tells a
// crashed run from one that another process is still recording; a process id could have been reused.

/** A file beside the logbook, which is the same whatever link leads there. */
export const sideFile = (logbookPath: string, name: string): string => `${realpathSync(logbookPath)}-${name}`;

export const removeLock = (path: string): void => rmSync(path, { force: true });

/** Takes the lock, and returns the function that releases it. */
export function holdLock(path: string): () => void {
  const db = new Database(path, { timeout: 0 });
  try {
    db.pragma('journal_mode = MEMORY');
    db.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    db.close();
    throw error;
  }
  return () => {
    db.close();
    removeLock(path);
  };
}

/** It only looks, so it works in a read-only folder too. */
export function isLockHeld(path: string): boolean {
  let db: Database.Database | undefined;
  try {
    db = new Database(path, { readonly: true, timeout: 0 });
    db.pragma('schema_version');
    return false;
  } catch (error) {
    if (isBusy(error)) return true;
    if (!existsSync(path)) return false;
    throw error;
  } finally {
    db?.close();
  }
}
