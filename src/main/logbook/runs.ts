import type { Database, Statement } from 'better-sqlite3';
import { InputError } from '../../shared/base/errors.ts';
import { asStored } from '../../shared/base/stored-notices.ts';
import { isoTime } from '../../shared/base/time.ts';
import { analysisSchema, type Analysis } from '../../shared/records/analysis.ts';
import type { RunUpdate } from '../../shared/records/api.ts';
import { describeRun } from '../../shared/records/describe.ts';
import {
  setupSchema,
  type Ending,
  type Run,
  type RunData,
  type RunHead,
  type SampleCounts,
} from '../../shared/records/run.ts';
import { resolvedFluxSchema, type ResolvedFlux } from '../../shared/sky/flux/records.ts';
import { isDamage, lostRun, readingRun, unlessDamaged } from './database.ts';
import { Recordings } from './recordings.ts';
import type { SampleStore } from './samples.ts';

type RunRow = Omit<Run, 'setup' | 'flux' | 'analysis' | 'simulated' | 'deleted' | 'sampleCount'> & {
  setup: string;
  flux: string | null;
  analysis: string | null;
  simulated: number;
  deleted: number;
};

const SELECT = `SELECT id, uuid, kind, status, simulated, started_at AS startedAt, title, notes, message, setup, flux, analysis, deleted FROM runs`;

const SUN_RUNS_NEAR = `
  WITH near AS MATERIALIZED (
    SELECT id, started_at, simulated, sign(id - @id) AS side, json_extract(setup, '$.feed', '$.dish', '$.frequencyMhz',
      '$.station.name', '$.sun.task.kind', '$.sun.task.source', '$.sun.task.pattern', '$.sun.task.target') AS task
    FROM runs
    WHERE started_at BETWEEN @from AND @to AND kind LIKE 'sun-%' AND status = 'complete' AND deleted = 0
      AND CASE WHEN json_valid(setup) THEN json_extract(setup, '$.feed.name') IS @feed END
  )
  SELECT id FROM (
    SELECT id,
      row_number() OVER (
        PARTITION BY simulated, task, date(started_at) ORDER BY abs(julianday(started_at) - julianday(@startedAt)), id DESC
      ) AS by_time,
      row_number() OVER (PARTITION BY simulated, task, side ORDER BY abs(id - @id)) AS by_number
    FROM near
  )
  WHERE by_time <= @most OR by_number = 1 ORDER BY id DESC`;

const stored = (value: unknown): string | null => (value ? JSON.stringify(value) : null);

const COLUMNS = 'uuid, kind, status, simulated, started_at, title, notes, message, setup, flux, analysis';
const VALUES = '@uuid, @kind, @status, @simulated, @startedAt, @title, @notes, @message, @setup, @flux, @analysis';

const rowOf = (head: RunHead) => ({
  ...head,
  simulated: Number(head.simulated),
  setup: JSON.stringify(head.setup),
  flux: stored(asStored(head.flux)),
  analysis: stored(head.analysis),
});

function searchableText(run: Run): string {
  const setup = describeRun(run).flatMap(([name, text]) => (name === 'Simulated' ? [] : text));
  return [`#${run.id}`, run.kind, run.title, run.notes, run.simulated ? 'simulated' : '', ...setup]
    .join('\n')
    .toLowerCase();
}

export class RunStore {
  readonly #db: Database;
  readonly #samples: SampleStore;
  readonly #recordings: Recordings;
  readonly #select: Statement<[number], RunRow>;

  constructor(db: Database, path: string, samples: SampleStore) {
    this.#db = db;
    this.#samples = samples;
    this.#recordings = new Recordings(db, path);
    this.#select = db.prepare(`${SELECT} WHERE id = ? AND import_id IS NULL`);
  }

  /** Opens a new run for recording, or one that was cut short, and gives its id. */
  begin(run: RunHead | number): number {
    if (typeof run === 'number') return this.#recordings.begin(this.#row(run).uuid, () => run);
    return this.#recordings.begin(run.uuid, () => this.#insert(run));
  }

  /** Gives a run that this store began its last status. */
  end(id: number, ending: Ending): void {
    this.#recordings.end(id, ending);
  }

  /** Stores finished runs, all or none, in one transaction. Long ones go through `Imports`. */
  add(runs: RunData[]): number[] {
    const write = this.#db.transaction(() =>
      runs.map(({ run, samples }) => {
        this.checkIsNew(run);
        const id = this.#insert(run);
        this.#samples.append(id, samples);
        return id;
      }),
    );
    return write.immediate();
  }

  /** A run enters a logbook only once. `coming` are those that are about to enter with it. */
  checkIsNew({ uuid }: Pick<RunHead, 'uuid'>, coming: readonly RunHead[] = []): void {
    const twin = this.#db.prepare<[string], RunRow>(`${SELECT} WHERE uuid = ?`).get(uuid);
    if (twin)
      throw new InputError(
        `This run is already in the logbook, as ${twin.deleted ? 'the deleted ' : ''}run ${twin.id}.`,
      );
    if (coming.some((other) => other.uuid === uuid)) throw new InputError('The files hold the same run twice.');
  }

  /** A hidden row, for an import to add samples to. */
  reserve(importId: string): number {
    const insert = this.#db.prepare(
      `INSERT INTO runs (uuid, kind, status, simulated, started_at, title, notes, setup, import_id)
       VALUES (?, '', '', 0, '', '', '', '', ?)`,
    );
    return Number(insert.run(crypto.randomUUID(), importId).lastInsertRowid);
  }

  /** Gives a reserved row its head, and shows it. */
  publish(id: number, head: RunHead): void {
    this.checkIsNew(head);
    const update = this.#db.prepare(`UPDATE runs SET (${COLUMNS}) = (${VALUES}), import_id = NULL WHERE id = @id`);
    if (update.run({ ...rowOf(head), id }).changes === 0) throw new Error('The import was cleared away. Try again.');
  }

  /** Newest first. Every word of `search` must occur in a run's title, notes or set-up. */
  list({ search = '', deleted = false }: { search?: string; deleted?: boolean } = {}): Run[] {
    const words = search.toLowerCase().split(/\s+/).filter(Boolean);
    const isFound = (text: string): boolean => words.every((word) => text.includes(word));
    return this.#ids(deleted)
      .map((id) => this.#listed(id))
      .filter((run) => run.deleted === deleted && (words.length === 0 || isFound(searchableText(run))));
  }

  /**
   * The finished Sun runs of its feed within `withinS` of a run, without reading the whole logbook. Of each task on each antenna,
   * only the `most` nearest in time are given, and those that were logged last before the run and first after it.
   */
  sunRunsNear({ id, startedAt, setup }: Run, withinS: number, most: number): Run[] {
    const from = isoTime(Date.parse(startedAt) / 1000 - withinS);
    const to = isoTime(Date.parse(startedAt) / 1000 + withinS);
    const feed = setup.feed?.name ?? null;
    try {
      const near = this.#db.prepare<[object], number>(SUN_RUNS_NEAR).pluck();
      return near.all({ id, startedAt, from, to, most, feed }).map((found) => this.#listed(found));
    } catch (error) {
      if (!isDamage(error)) throw error;
      return this.list();
    }
  }

  get(id: number): Run {
    return readingRun(id, () => ({ ...this.#head(this.#row(id)), sampleCount: this.#samples.count(id, 'power') }));
  }

  /** For analysis and display: a very long run comes condensed. A table's rows are points, and never are. */
  data(id: number, known?: SampleCounts): RunUpdate {
    const run = this.get(id);
    const isTable = run.kind === 'import' || run.setup.fileName !== null;
    const condensed = isTable ? null : this.#samples.condensed(id);
    return condensed ? { run, samples: condensed, condensed: true } : { run, samples: this.#samples.read(id, known) };
  }

  /** Deleting only hides a run, so it can always be undone. */
  edit(id: number, change: { title?: string; notes?: string; deleted?: boolean; analysis?: Analysis }): Run {
    const run = readingRun(id, () => this.#head(this.#row(id)));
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
    return this.#listed(id);
  }

  setFlux(id: number, flux: ResolvedFlux): void {
    this.#db.prepare('UPDATE runs SET flux = ? WHERE id = ?').run(JSON.stringify(asStored(flux)), id);
  }

  setSetup(id: number, setup: RunHead['setup']): void {
    this.#db.prepare('UPDATE runs SET setup = ? WHERE id = ?').run(JSON.stringify(setup), id);
  }

  #row(id: number): RunRow {
    const row = this.#select.get(id);
    if (!row) throw new InputError(`There is no run ${id} in the logbook.`);
    return row;
  }

  /** Newest first. If the table cannot be read through, every number that was ever given out. */
  #ids(deleted: boolean): number[] {
    const numbers = (sql: string): number[] => this.#db.prepare<[], number>(sql).pluck().all();
    try {
      return numbers(`SELECT id FROM runs WHERE deleted = ${Number(deleted)} AND import_id IS NULL ORDER BY id DESC`);
    } catch (error) {
      if (!isDamage(error)) throw error;
      const [last = 0] = numbers("SELECT seq FROM sqlite_sequence WHERE name = 'runs'");
      const hidden = numbers('SELECT id FROM runs WHERE import_id NOT NULL');
      return Array.from({ length: last }, (_, i) => last - i).filter((id) => !hidden.includes(id));
    }
  }

  /** A damaged run is listed as such, with as much of it as can be read. */
  #listed(id: number): Run {
    const head = (message: string): Run => {
      const run = readingRun(id, () => this.#head(this.#row(id)));
      return { ...run, status: 'failed', message, sampleCount: 0, damaged: true };
    };
    return unlessDamaged(
      () => this.get(id),
      (message) =>
        unlessDamaged(
          () => head(message),
          () => lostRun(id, message),
        ),
    );
  }

  #head(row: RunRow): Omit<Run, 'sampleCount'> {
    return {
      ...row,
      ...(row.status === 'running' && this.#recordings.endingIfAbandoned(row.id, row.uuid)),
      simulated: row.simulated === 1,
      deleted: row.deleted === 1,
      setup: setupSchema.parse(JSON.parse(row.setup)),
      flux: row.flux === null ? null : resolvedFluxSchema.parse(JSON.parse(row.flux)),
      analysis: row.analysis === null ? undefined : analysisSchema.parse(JSON.parse(row.analysis)),
    };
  }

  #insert(head: RunHead): number {
    const insert = this.#db.prepare(`INSERT INTO runs (${COLUMNS}) VALUES (${VALUES})`);
    return Number(insert.run(rowOf(head)).lastInsertRowid);
  }
}
