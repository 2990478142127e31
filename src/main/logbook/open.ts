import { existsSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '../../shared/base/errors.ts';
import { causeOf } from '../files/causes.ts';
import { explainFailure, LOCK_WAIT_MS, sqliteCode } from './database.ts';
import { freeSideFiles, isInUse, isWritable, keepCopy, marksInHeader, openSnapshot, type Marks } from './file.ts';
import { APPLICATION_ID, MIGRATIONS } from './migrations.ts';
import { checkNodeVersion } from './node-version.ts';

interface OpenDatabase {
  db: Database.Database;
  /** Says that the file was converted just now, and where its copy is. */
  conversion: string | null;
  close(): void;
}

const versionOf = (db: Database.Database): number => db.pragma('user_version', { simple: true }) as number;

const reasonOf = (error: unknown): string => (sqliteCode(error) ? explainFailure(error) : `${causeOf(error)}.`);

/** Null if the file holds no table yet. */
function marksThroughSqlite(path: string): Marks | null {
  const db = new Database(path, { readonly: true });
  try {
    const marks = { applicationId: db.pragma('application_id', { simple: true }) as number, version: versionOf(db) };
    const isBlank = marks.applicationId === 0 && marks.version === 0;
    return isBlank && !db.prepare('SELECT 1 FROM sqlite_schema').get() ? null : marks;
  } finally {
    db.close();
  }
}

/** The logbook's format, or 0 where there is none yet. A file that is not ours is refused, and stays as it is. */
function formatOf(file: string): number {
  if (!existsSync(file)) return 0;
  const path = realpathSync(file);
  if (statSync(path).size === 0) return 0;
  const foreign = new InputError(`${file} is not a Feedbench logbook. It was left untouched.`);
  let marks: Marks | null | undefined;
  if (!isInUse(path)) {
    marks = marksInHeader(path);
    if (!marks) throw foreign;
  }
  try {
    if (!marks || marks.applicationId === 0) marks = marksThroughSqlite(path);
  } catch (error) {
    throw sqliteCode(error) === 'SQLITE_NOTADB' ? foreign : error;
  }
  if (!marks) return 0;
  if (marks.applicationId !== APPLICATION_ID) throw foreign;
  checkNotNewer(file, marks.version);
  return marks.version;
}

function checkNotNewer(path: string, version: number): void {
  if (version > MIGRATIONS.length)
    throw new InputError(`${path} was written by a newer Feedbench. Update to open it; it was left untouched.`);
}

/** Brings a connection's database to the current format. */
function prepared(db: Database.Database, path: string): Database.Database {
  try {
    checkNotNewer(path, versionOf(db));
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
    db.close();
    throw error;
  }
}

/** Every write fails as it would on a read-only file, so that none is lost with the copy. */
function openCopy(path: string): OpenDatabase {
  const { db, close } = openSnapshot(path);
  try {
    prepared(db, path).pragma('query_only = ON');
    return { db, conversion: null, close };
  } catch (error) {
    close();
    throw error;
  }
}

function keepBeforeConverting(path: string, format: number): string {
  try {
    return `The logbook was converted to the format of this version, which older ones cannot open. A copy as it was is kept at ${keepCopy(path, format)}`;
  } catch (error) {
    throw new Error(`it is not converted, because no copy of it can be kept first: ${causeOf(error)}`);
  }
}

function openInPlace(path: string, format: number): OpenDatabase {
  mkdirSync(dirname(path), { recursive: true });
  if (format > 0) freeSideFiles(realpathSync(path));
  const conversion = format > 0 && format < MIGRATIONS.length ? keepBeforeConverting(path, format) : null;
  const db = prepared(new Database(path, { timeout: LOCK_WAIT_MS }), path);
  return { db, conversion, close: () => db.close() };
}

function opening<T>(path: string, work: () => T): T {
  checkNodeVersion();
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new Error(`Cannot open the logbook ${path}: ${reasonOf(error)}`, { cause: error });
  }
}

/** Whether SQLite can open the file itself and leave it as it is. */
export const isCurrentAndWritable = (path: string): boolean =>
  opening(path, () => formatOf(path) === MIGRATIONS.length && isWritable(realpathSync(path)));

/** A read-only logbook, and an old one that is opened only `toRead`, are read through a converted private copy. */
export function openDatabase(path: string, toRead: boolean): OpenDatabase {
  return opening(path, () => {
    const format = formatOf(path);
    const staysAsItIs = format > 0 && ((toRead && format < MIGRATIONS.length) || !isWritable(realpathSync(path)));
    return staysAsItIs ? openCopy(path) : openInPlace(path, format);
  });
}

/** An empty logbook in memory. */
export function openStandIn(): OpenDatabase {
  checkNodeVersion();
  const db = prepared(new Database(':memory:'), '');
  return { db, conversion: null, close: () => db.close() };
}
