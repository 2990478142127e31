import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from 'better-sqlite3';
import { noSamples, type RunHead, type Samples } from '../../shared/records/run.ts';
import { holdLock, isLockHeld, removeLock, sideFile } from './run-lock.ts';
import type { RunStore } from './runs.ts';
import type { SampleStore } from './samples.ts';

/** How long one step of an import holds the write lock, give or take a slice and the commit. */
const STEP_MS = 50;
/** The rest after a step, as a share of the step. A waiting writer tries every 25 ms at first, so it finds its turn. */
const REST_SHARE = 0.6;
const SLICE_ROWS = 1000;

function* slicesOf(samples: Samples): Generator<Samples> {
  for (const stream of ['power', 'angle', 'events', 'bands'] as const) {
    const rows = samples[stream] ?? [];
    const size = stream === 'bands' ? 1 : SLICE_ROWS;
    for (let at = 0; at < rows.length; at += size) yield { ...noSamples(), [stream]: rows.slice(at, at + size) };
  }
}

/** Every table that holds rows of a run, with the columns of its key. */
function tablesOfRuns(db: Database): { name: string; key: string }[] {
  const sql = `SELECT name, coalesce((SELECT group_concat(name) FROM pragma_table_info(t.name) WHERE pk > 0), 'rowid') AS key
    FROM sqlite_schema AS t
    WHERE type = 'table' AND EXISTS (SELECT 1 FROM pragma_table_info(t.name) WHERE name = 'run_id')`;
  return db.prepare<[], { name: string; key: string }>(sql).all();
}

function* removal(db: Database, importId: string): Generator<void> {
  const ids = db.prepare<[string], number>('SELECT id FROM runs WHERE import_id = ?').pluck().all(importId);
  for (const { name, key } of tablesOfRuns(db)) {
    // Another process may have swept the run away since, and its number may have been given out again.
    const remove = db.prepare(`DELETE FROM ${name} WHERE (${key}) IN (SELECT ${key} FROM ${name}
      WHERE run_id = (SELECT id FROM runs WHERE id = ? AND import_id = ?) LIMIT ${SLICE_ROWS})`);
    for (const id of ids) while (remove.run(id, importId).changes > 0) yield;
  }
  db.prepare('DELETE FROM runs WHERE import_id = ?').run(importId);
  // Nobody has seen these numbers, so a refused import leaves no gap.
  db.exec("UPDATE sqlite_sequence SET seq = (SELECT coalesce(max(id), 0) FROM runs) WHERE name = 'runs'");
}

/** Where an import puts its runs while it reads. Nothing shows them until all are whole. */
export interface StagingArea {
  /** Starts a run, whose head may follow its samples. */
  open(): number;
  append(runId: number, samples: Samples): Promise<void>;
  /** Gives a run its head, and refuses one that the logbook or this import has already. */
  describe(runId: number, head: RunHead): void;
}

/** Imports are stored in short steps, so that a run's samples never wait long for the write lock. */
export class Imports {
  readonly #db: Database;
  readonly #path: string;
  readonly #runs: RunStore;
  readonly #samples: SampleStore;
  #restUntilMs = 0;

  constructor(db: Database, path: string, runs: RunStore, samples: SampleStore) {
    this.#db = db;
    this.#path = path;
    this.#runs = runs;
    this.#samples = samples;
  }

  /** Whether the holder of the write lock may be an import, which lets go in a moment. */
  get isUnderWay(): boolean {
    return this.#unfinished().length > 0;
  }

  /**
   * `read` fills the stage. Then one transaction shows its runs and does `finish`, which must be brief.
   * If either throws, nothing is left.
   */
  async store<Result>(
    read: (stage: StagingArea) => Promise<void>,
    finish: (runIds: number[]) => Result,
  ): Promise<Result> {
    await this.sweep();
    const importId = crypto.randomUUID();
    const heads = new Map<number, RunHead>();
    let release: (() => void) | undefined;
    const stage: StagingArea = {
      open: () => {
        // The first write says best why a logbook cannot be written.
        if (!this.#db.pragma('query_only', { simple: true })) release ??= holdLock(this.#lockOf(importId));
        return this.#runs.reserve(importId);
      },
      append: (runId, samples) => this.inSteps(this.#appending(runId, samples)),
      describe: (runId, head) => {
        this.#runs.checkIsNew(head, [...heads.values()]);
        heads.set(runId, head);
      },
    };
    try {
      await read(stage);
      const publish = this.#db.transaction(() => {
        for (const [runId, head] of heads) this.#runs.publish(runId, head);
        return finish([...heads.keys()]);
      });
      return publish.immediate();
    } catch (error) {
      // What cannot be removed now stays hidden until the next sweep.
      if (release) await this.inSteps(removal(this.#db, importId)).catch(() => {});
      throw error;
    } finally {
      release?.();
    }
  }

  /** Does `work` in short transactions with a rest between them. A step ends only where the work yields. */
  async inSteps(work: Iterator<unknown>): Promise<void> {
    let startMs = 0;
    const step = this.#db.transaction((): boolean => {
      startMs = performance.now();
      while (performance.now() < startMs + STEP_MS) if (work.next().done) return true;
      return false;
    });
    for (let isDone = false; !isDone;) {
      do await sleep(Math.max(0, this.#restUntilMs - performance.now()));
      while (performance.now() < this.#restUntilMs);
      isDone = step.immediate();
      const endMs = performance.now();
      this.#restUntilMs = endMs + REST_SHARE * (endMs - startMs);
    }
  }

  /** Removes what killed imports have left. It is hidden, so it can wait if the logbook cannot be written now. */
  async sweep(): Promise<void> {
    try {
      for (const importId of this.#unfinished()) {
        if (isLockHeld(this.#lockOf(importId))) continue;
        await this.inSteps(removal(this.#db, importId));
        removeLock(this.#lockOf(importId));
      }
    } catch {
      // The next sweep tries again.
    }
  }

  *#appending(runId: number, samples: Samples): Generator<void> {
    for (const slice of slicesOf(samples)) yield this.#samples.append(runId, slice);
  }

  #unfinished(): string[] {
    return this.#db.prepare<[], string>('SELECT DISTINCT import_id FROM runs WHERE import_id NOT NULL').pluck().all();
  }

  #lockOf(importId: string): string {
    return sideFile(this.#path, `import-${importId}`);
  }
}
