import { lstatSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '../../shared/base/errors.ts';
import { notice, type Notice } from '../../shared/base/notice.ts';
import { causeOf } from '../files/causes.ts';
import { partialPath } from '../files/write.ts';
import { explainFailure, sqliteCode } from './database.ts';
import { openSnapshot, removeWithSideFiles } from './file.ts';
import { isCurrentAndWritable } from './open.ts';

/** In one step, the copy is of one moment, and no write by a run can make it start again. */
const ALL_PAGES = 2 ** 31 - 1;

const DAMAGED = notice(
  'logbook-damaged',
  'The logbook is damaged, and this backup has the same damage. Keep your older backups, and check the drive.',
);

function isSound(db: Database.Database): boolean {
  try {
    return db.pragma('integrity_check(1)', { simple: true }) === 'ok';
  } catch (error) {
    if (/^SQLITE_(?:CORRUPT|NOTADB)/.test(sqliteCode(error))) return false;
    throw error;
  }
}

function isSoundFile(path: string): boolean {
  const db = new Database(path, { fileMustExist: true });
  try {
    return isSound(db);
  } finally {
    db.close();
  }
}

/** Copies the logbook while it is in use, and reads the copy through. It takes seconds, and holds the thread. */
async function checkedCopy(db: Database.Database, path: string): Promise<{ warnings: Notice[] }> {
  await db.backup(path, { progress: () => ALL_PAGES });
  if (isSoundFile(path)) return { warnings: [] };
  if (isSound(db)) throw new Error('the copy does not read back correctly. Try another drive');
  // Most runs of a damaged logbook can still be read, so its copy is worth having.
  return { warnings: [DAMAGED] };
}

function checkName(path: string): void {
  try {
    statSync(dirname(path));
    if (!lstatSync(path, { throwIfNoEntry: false })) return;
  } catch (error) {
    throw new InputError(`Cannot write the backup ${path}: ${causeOf(error)}.`);
  }
  throw new InputError(`${path} exists already. Give the backup a new name.`);
}

function openInPlace(path: string): { db: Database.Database; close(): void } {
  const db = new Database(path, { fileMustExist: true });
  return { db, close: () => db.close() };
}

/** The backup has the logbook's own format, and gets its name only once it is whole and checked. */
export async function backUp(logbookPath: string, path: string): Promise<{ warnings: Notice[] }> {
  const isOpenedInPlace = isCurrentAndWritable(logbookPath);
  checkName(path);
  const partial = partialPath(dirname(path));
  let source: { db: Database.Database; close(): void } | undefined;
  try {
    source = isOpenedInPlace ? openInPlace(logbookPath) : openSnapshot(logbookPath);
    const result = await checkedCopy(source.db, partial);
    renameSync(partial, path);
    return result;
  } catch (error) {
    const cause = sqliteCode(error) ? explainFailure(error) : `${causeOf(error)}.`;
    throw new Error(`Cannot write the backup ${path}: ${cause}`, { cause: error });
  } finally {
    source?.close();
    removeWithSideFiles(partial);
  }
}
