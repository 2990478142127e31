import { analyzeSunRun } from '../../shared/analysis/sun-runs/analyze.ts';
import { nextFocusStep, type FocusStep } from '../../shared/analysis/sun-runs/focus.ts';
import type { Preferences } from '../../shared/records/api.ts';
import type { Ending, RunHead, SampleCounts, Samples } from '../../shared/records/run.ts';
import type { ResolvedFlux } from '../../shared/sky/flux/records.ts';
import { startThread, type Remote } from '../workers/thread.ts';
import { explainFailure, isBusy, sqliteCode } from './database.ts';
import type { Logbook } from './logbook.ts';
import { resumptionOf } from './resumption.ts';
import { attachFlux, linearityOfDay } from './sun.ts';

/** An import holds the lock for a moment at a time, so it is worth waiting for. Another program may hold it for good. */
const IMPORT_GRACE_MS = 500;

/** A run that is open for recording, and what it holds already if it is being continued. */
export interface OpenRun {
  id: number;
  startedAt: string;
  counts: SampleCounts;
  last: { step: number; timeS: number };
}

/** SQLite's code would not reach the other thread, so its failures are put in words here. */
function worded<T>(verb: 'read' | 'written', work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw sqliteCode(error) ? new Error(`The logbook cannot be ${verb}: ${explainFailure(error)}`) : error;
  }
}

/** All that a run needs of the logbook. Arguments and results are plain data, since they cross threads. */
export function runStorageOf(logbook: Logbook) {
  const { runs, samples, feeds, dishes, station, preferences } = logbook;
  return {
    equipment: (feedId: number | null, dishId: number | null) =>
      worded('read', () => ({ feed: feeds.snapshot(feedId), dish: dishes.snapshot(dishId), station: station.get() })),

    /** They are only a convenience, so nothing waits for them or fails with them. */
    remember(change: Partial<Preferences>): void {
      try {
        logbook.withoutWaiting(() => preferences.set({ ...preferences.get(), ...change }));
      } catch (error) {
        if (!sqliteCode(error)) throw error;
      }
    },

    /** Opens a new run, or one that was cut short. */
    begin: (run: RunHead | number): OpenRun =>
      worded('written', () => {
        const { startedAt } = typeof run === 'number' ? runs.get(run) : run;
        const id = runs.begin(run);
        return { id, startedAt, counts: samples.counts(id), last: samples.lastMarks(id) };
      }),

    /** False, with nothing stored, while another writer holds the logbook. */
    append: (id: number, batch: Samples): boolean =>
      worded('written', () => {
        try {
          logbook.withoutWaiting(() => samples.append(id, batch), logbook.imports.isUnderWay ? IMPORT_GRACE_MS : 0);
          return true;
        } catch (error) {
          if (isBusy(error)) return false;
          throw error;
        }
      }),

    end: (id: number, ending: Ending): void => worded('written', () => runs.end(id, ending)),

    /** A run, and where its sweep had got to. */
    cutShort(id: number) {
      const { run, samples: kept } = runs.data(id);
      return { run, from: run.setup.sweep ? resumptionOf(run.setup.sweep, kept) : undefined };
    },

    /** Where the first scan of a run found the Sun. */
    scanOffsetDeg: (id: number): number | undefined => analyzeSunRun(runs.data(id)).scans?.[0]?.offsetDeg?.value,

    nextFocusStep: (id: number): FocusStep | null => nextFocusStep(runs.data(id)),

    linearityOfDay: (meterSpec: string, timeS: number): number | null => linearityOfDay(logbook, meterSpec, timeS),

    attachFlux: (id: number, simulated?: ResolvedFlux): boolean =>
      worded('written', () => attachFlux(logbook, id, simulated)),

    close: logbook.close,
  };
}

/** The recording thread's only way to the logbook: no disk, lock or long run can then hold up a stamp or a Stop. */
export type RunStorage = Remote<ReturnType<typeof runStorageOf>>;

export const startRunStorage = (logbookPath: string): RunStorage =>
  startThread<ReturnType<typeof runStorageOf>>('run-storage', logbookPath);
