import Database from 'better-sqlite3';
import { ZodError } from 'zod';
import { messageOf } from '../../shared/base/errors.ts';
import { setupSchema, type Run } from '../../shared/records/run.ts';

/** A failing disk or a bad copy has spoiled a page of the file that holds part of this run. */
class DamagedRun extends Error {
  constructor(id: number, cause: unknown) {
    super(`Run ${id} is damaged: its part of the logbook's file cannot be read. Take it from a backup.`, { cause });
  }
}

/** Reads something of one run. SQLite does not notice damage inside a long text, but its parsers do. */
export function readingRun<T>(id: number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw isDamage(error) || error instanceof SyntaxError || error instanceof ZodError
      ? new DamagedRun(id, error)
      : error;
  }
}

/** For work on many runs, which one damaged run must not stop. */
export function unlessDamaged<T>(read: () => T, instead: (message: string) => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof DamagedRun) return instead(error.message);
    throw error;
  }
}

/** What a list shows of a run whose own record is lost. */
export const lostRun = (id: number, message: string): Run => ({
  id,
  uuid: '00000000-0000-0000-0000-000000000000',
  kind: 'import',
  status: 'failed',
  simulated: false,
  startedAt: new Date(0).toISOString(),
  title: 'A damaged run',
  notes: '',
  message,
  setup: setupSchema.parse({}),
  flux: null,
  sampleCount: 0,
  deleted: false,
  damaged: true,
});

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
