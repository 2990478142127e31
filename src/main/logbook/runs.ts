import { realpathSync } from 'node:fs';
import type { Database } from 'better-sqlite3';
import { InputError } from '../../shared/base/errors.ts';
import { analysisSchema, type Analysis } from '../../shared/records/analysis.ts';
import type { RunUpdate } from '../../shared/records/api.ts';
import { describeRun } from '../../shared/records/describe.ts';
import {
  setupSchema,
  type Run,
  type RunData,
  type RunHead,
  type RunStatus,
  type SampleCounts,
} from '../../shared/records/run.ts';
import { resolvedFluxSchema, type ResolvedFlux } from '../../shared/sky/flux/records.ts';
import { holdLock, isLockHeld } from './run-lock.ts';
import type { SampleStore } from './samples.ts';

type RunRow = Omit<Run, 'setup' | 'flux' | 'analysis' | 'simulated' | 'deleted' | 'sampleCount'> & {
  setup: string;
  flux: string | null;
  analysis: string | null;
  simulated: number;
  deleted: number;
};

const SELECT = `SELECT id, uuid, kind, status, simulated, started_at AS startedAt, title, notes, message, setup, flux, analysis, deleted FROM runs`;
const INTERRUPTED = 'Feedbench ended while it was recording. Every sample that had been shown is kept.';

const stored = (value: object | null | undefined): string | null => (value ? JSON.stringify(value) : null);

function searchableText(run: Run): string {
  const setup = describeRun(run).flatMap(([name, text]) => (name === 'Simulated' ? [] : text));
  return [`#${run.id}`, run.kind, run.title, run.notes, run.simulated ? 'simulated' : '', ...setup]
    .join('\n')
    .toLowerCase();
}

export class RunStore {
  readonly #db: Database;
  readonly #samples: SampleStore;

  constructor(db: Database, samples: SampleStore) {
    this.#db = db;
    this.#samples = samples;
  }

  /** Opens a new run for recording, or one that was cut short. `end` gives it its last status. */
  begin(run: RunHead | number): { id: number; end(status: RunStatus, message: string | null): void } {
    const release = holdLock(this.#lockPath(typeof run === 'number' ? this.#row(run).uuid : run.uuid));
    try {
      const id = typeof run === 'number' ? run : this.#insert(run);
      this.#db.prepare("UPDATE runs SET status = 'running', message = NULL, deleted = 0 WHERE id = ?").run(id);
      const end = (status: RunStatus, message: string | null): void => {
        try {
          this.#close(id, status, message);
        } finally {
          release();
        }
      };
      return { id, end };
    } catch (error) {
      release();
      throw error;
    }
  }

  /** Stores finished runs: all of them, or none. */
  add(runs: RunData[]): number[] {
    const write = this.#db.transaction(() =>
      runs.map(({ run, samples }) => {
        const twin = this.#db.prepare<[string], RunRow>(`${SELECT} WHERE uuid = ?`).get(run.uuid);
        if (twin) {
          throw new InputError(
            `This run is already in the logbook, as ${twin.deleted ? 'the deleted ' : ''}run ${twin.id}.`,
          );
        }
        const id = this.#insert(run);
        this.#samples.append(id, samples);
        return id;
      }),
    );
    return write.immediate();
  }

  /** Newest first. Every word of `search` must occur in a run's title, notes or set-up. */
  list({ search = '', deleted = false }: { search?: string; deleted?: boolean } = {}): Run[] {
    const words = search.toLowerCase().split(/\s+/).filter(Boolean);
    return this.#db
      .prepare<[number], RunRow>(`${SELECT} WHERE deleted = ? ORDER BY id DESC`)
      .all(Number(deleted))
      .map((row) => this.#toRun(row))
      .filter((run) => words.every((word) => searchableText(run).includes(word)));
  }

  get(id: number): Run {
    return this.#toRun(this.#row(id));
  }

  /** For analysis and display: a very long run comes condensed. A table's rows are points, and never are. */
  data(id: number, known?: SampleCounts): RunUpdate {
    const run = this.get(id);
    const condensed = run.kind === 'import' ? null : this.#samples.condensed(id);
    return condensed ? { run, samples: condensed, condensed: true } : { run, samples: this.#samples.read(id, known) };
  }

  /** Deleting only hides a run, so it can always be undone. */
  edit(id: number, change: { title?: string; notes?: string; deleted?: boolean; analysis?: Analysis }): Run {
    const run = this.get(id);
    if (change.deleted && run.status === 'running') throw new InputError(`Run ${id} is being recorded. Stop it first.`);
    this.#db
      .prepare('UPDATE runs SET title = ?, notes = ?, deleted = ?, analysis = ? WHERE id = ?')
      .run(
        change.title ?? run.title,
        change.notes ?? run.notes,
        Number(change.deleted ?? run.deleted),
        stored(change.analysis ?? run.analysis),
        id,
      );
    return this.get(id);
  }

  setFlux(id: number, flux: ResolvedFlux): void {
    this.#db.prepare('UPDATE runs SET flux = ? WHERE id = ?').run(JSON.stringify(flux), id);
  }

  #row(id: number): RunRow {
    const row = this.#db.prepare<[number], RunRow>(`${SELECT} WHERE id = ?`).get(id);
    if (!row) throw new InputError(`There is no run ${id} in the logbook.`);
    return row;
  }

  #toRun(row: RunRow): Run {
    if (row.status === 'running' && !isLockHeld(this.#lockPath(row.uuid))) {
      try {
        this.#close(row.id, 'interrupted', INTERRUPTED);
      } catch {
        // On a full disk the run must still be readable.
        return this.#toRun({ ...row, status: 'interrupted', message: INTERRUPTED });
      }
      return this.get(row.id);
    }
    return {
      ...row,
      simulated: row.simulated === 1,
      deleted: row.deleted === 1,
      setup: setupSchema.parse(JSON.parse(row.setup)),
      flux: row.flux === null ? null : resolvedFluxSchema.parse(JSON.parse(row.flux)),
      analysis: row.analysis === null ? undefined : analysisSchema.parse(JSON.parse(row.analysis)),
      sampleCount: this.#samples.count(row.id, 'power'),
    };
  }

  #insert(head: RunHead): number {
    const { lastInsertRowid } = this.#db
      .prepare(
        `INSERT INTO runs (uuid, kind, status, simulated, started_at, title, notes, message, setup, flux, analysis)
         VALUES (@uuid, @kind, @status, @simulated, @startedAt, @title, @notes, @message, @setup, @flux, @analysis)`,
      )
      .run({
        ...head,
        simulated: Number(head.simulated),
        setup: JSON.stringify(head.setup),
        flux: stored(head.flux),
        analysis: stored(head.analysis),
      });
    return Number(lastInsertRowid);
  }

  #close(id: number, status: RunStatus, message: string | null): void {
    this.#db
      .prepare("UPDATE runs SET status = ?, message = ? WHERE id = ? AND status = 'running'")
      .run(status, message, id);
  }

  #lockPath(uuid: string): string {
    return `${realpathSync(this.#db.name)}-recording-${uuid}`;
  }
}
