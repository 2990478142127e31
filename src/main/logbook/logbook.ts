import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { preferencesSchema } from '../../shared/records/api.ts';
import { dishSchema, feedSchema, stationSchema } from '../../shared/records/equipment.ts';
import { backUp } from './backup.ts';
import { openDatabase, withoutWaiting } from './database.ts';
import { FluxStore } from './flux.ts';
import { RecordStore, Setting } from './records.ts';
import { RunStore } from './runs.ts';
import { SampleStore } from './samples.ts';

export const defaultPath = (): string =>
  process.env.FEEDBENCH_DB || join(envPaths('feedbench', { suffix: '' }).data, 'logbook.db');

/** With `standIn`, an empty logbook in memory takes the file's place, and nothing is written to disk. */
export function openLogbook(file = defaultPath(), { standIn = false } = {}) {
  const path = resolve(file);
  const db = openDatabase(standIn ? ':memory:' : path);
  const samples = new SampleStore(db);
  return {
    path,
    samples,
    runs: new RunStore(db, samples),
    flux: new FluxStore(db),
    feeds: new RecordStore(db, 'feeds', feedSchema),
    dishes: new RecordStore(db, 'dishes', dishSchema),
    station: new Setting(db, 'station', stationSchema),
    preferences: new Setting(db, 'preferences', preferencesSchema),
    /** Stores all that `work` writes, or nothing if it throws. */
    atomically: <T>(work: () => T): T => db.transaction(work).immediate(),
    withoutWaiting: (write: () => void): void => withoutWaiting(db, write),
    backUp: (to: string) => backUp(db, to),
    close: (): void => void db.close(),
  };
}

export type Logbook = ReturnType<typeof openLogbook>;
