import { existsSync, renameSync, rmSync } from 'node:fs';
import type { Database } from 'better-sqlite3';
import { InputError } from '../../shared/base/errors.ts';
import { explainFailure } from './database.ts';

const PAGES_A_TURN = 200;
const ALL_PAGES = 2 ** 31 - 1;

/** Copies the logbook while it is in use. The copy gets its name only once it is whole. */
export async function backUp(db: Database, path: string): Promise<void> {
  if (existsSync(path)) throw new InputError(`${path} exists already. Give the backup a new name.`);
  const partial = `${path}.${process.pid}.partial`;
  let lastRemaining = Infinity;
  try {
    await db.backup(partial, {
      // Small turns keep a run of this process on time. A write by another process restarts the copy, so that takes one.
      progress({ remainingPages }) {
        const restarted = remainingPages >= lastRemaining;
        lastRemaining = remainingPages;
        return restarted ? ALL_PAGES : PAGES_A_TURN;
      },
    });
    renameSync(partial, path);
  } catch (error) {
    rmSync(partial, { force: true });
    throw new Error(`Cannot write the backup ${path}: ${explainFailure(error)}`, { cause: error });
  }
}
