import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { preferencesSchema } from '../../shared/records/api.ts';
import { dishSchema, feedSchema } from '../../shared/records/equipment.ts';
import { backUp } from './backup.ts';
import { withoutWaiting } from './database.ts';
import { FluxStore } from './flux.ts';
import { openDatabase, openStandIn } from './open.ts';
import { RecordStore, SingleRecord, StationSetting } from './records.ts';
import { RunStore } from './runs.ts';
import { SampleStore } from './samples.ts';
import { Imports } from './staging.ts';

export const defaultPath = (): string =>
  process.env.FEEDBENCH_DB || join(envPaths('feedbench', { suffix: '' }).data, 'logbook.db');

/**
 * An old logbook is converted, unless it is opened only `toRead`. With `standIn`, an empty logbook in memory takes the
 * file's place, and nothing is written to disk.
 */
export function openLogbook(file = defaultPath(), { standIn = false, toRead = false } = {}) {
  const path = resolve(file);
  const { db, conversion, close } = standIn ? openStandIn() : openDatabase(path, toRead);
  const samples = new SampleStore(db);
  const runs = new RunStore(db, path, samples);
  const feeds = new RecordStore(db, 'feeds', feedSchema);
  const dishes = new RecordStore(db, 'dishes', dishSchema);
  return {
    path,
    conversion,
    samples,
    runs,
    imports: new Imports(db, path, runs, samples),
    flux: new FluxStore(db),
    feeds,
    dishes,
    station: new StationSetting(db, { feedId: feeds, dishId: dishes }),
    preferences: new SingleRecord(db, 'preferences', preferencesSchema),
    /** Stores all that `work` writes, or nothing if it throws. */
    atomically: <T>(work: () => T): T => db.transaction(work).immediate(),
    withoutWaiting: (write: () => void, graceMs?: number): void => withoutWaiting(db, write, graceMs),
    backUp: (to: string) => backUp(path, to),
    close,
  };
}

export type Logbook = ReturnType<typeof openLogbook>;
