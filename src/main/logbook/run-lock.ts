import { existsSync, rmSync } from 'node:fs';
import Database from 'better-sqlite3';
import { isBusy } from './database.ts';

// A recording process holds a lock on a side file. The system drops it however the process dies, which tells a
// crashed run from one that another process is still recording; a process id could have been reused.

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
    rmSync(path, { force: true });
  };
}

export function isLockHeld(path: string): boolean {
  if (!existsSync(path)) return false;
  try {
    holdLock(path)();
    return false;
  } catch (error) {
    if (isBusy(error)) return true;
    throw error;
  }
}
