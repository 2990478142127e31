import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { InputError, messageOf } from '../../shared/base/errors.ts';
import { APPLICATION_ID, MIGRATIONS } from './migrations.ts';
import { checkNodeVersion } from './node-version.ts';

const LOCK_WAIT_MS = 4000;

const versionOf = (db: Database.Database): number => db.pragma('user_version', { simple: true }) as number;

export const sqliteCode = (error: unknown): string => (error instanceof Database.SqliteError ? error.code : '');

export const isBusy = (error: unknown): boolean => sqliteCode(error).startsWith('SQLITE_BUSY');

export const isDamage = (error: unknown): boolean => sqliteCode(error).startsWith('SQLITE_CORRUPT');

export const LOCKED = 'another program has locked it. Close that program.';

/** Runs a write that fails at once if the logbook is locked. */
export function withoutWaiting(db: Database.Database, write: () => void): void {
  db.pragma('busy_timeout = 0');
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

/** Looks through a read-only connection, so that a file which is not ours stays as it is. */
function checkOwnership(path: string): void {
  const foreign = new InputError(`${path} is not a Feedbench logbook. It was left untouched.`);
  const db = new Database(path, { readonly: true });
  try {
    const id = db.pragma('application_id', { simple: true });
    const blank = id === 0 && versionOf(db) === 0 && !db.prepare('SELECT 1 FROM sqlite_schema').get();
    if (!blank && id !== APPLICATION_ID) throw foreign;
    if (versionOf(db) > MIGRATIONS.length) {
      throw new InputError(`${path} was written by a newer Feedbench. Update to open it; it was left untouched.`);
    }
  } catch (error) {
    throw sqliteCode(error) === 'SQLITE_NOTADB' ? foreign : error;
  } finally {
    db.close();
  }
}

export function openDatabase(path: string): Database.Database {
  checkNodeVersion();
  try {
    if (existsSync(path)) checkOwnership(path);
    mkdirSync(dirname(path), { recursive: true });
    const db = new Database(path, { timeout: LOCK_WAIT_MS });
    db.pragma('journal_mode = WAL');
    db.pragma('synchronous = FULL');
    db.pragma('foreign_keys = ON');
    const migrate = db.transaction(() => {
      for (const migration of MIGRATIONS.slice(versionOf(db))) migration(db);
      db.pragma(`user_version = ${MIGRATIONS.length}`);
    });
    if (versionOf(db) < MIGRATIONS.length) migrate.immediate();
    return db;
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new Error(`Cannot open the logbook ${path}: ${explainFailure(error)}`, { cause: error });
  }
}
