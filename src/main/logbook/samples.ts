import type { Database, Statement } from 'better-sqlite3';
import type { SampleCounts, Samples } from '../../shared/records/run.ts';
import { withoutWaiting } from './database.ts';

type Stream = keyof Samples;

const STREAMS: { [S in Stream]: { table: string; fields: (keyof Samples[S][number] & string)[] } } = {
  power: { table: 'power_samples', fields: ['timeS', 'step', 'powerDbm', 'phaseDeg', 'raw', 'exposureS'] },
  angle: {
    table: 'angle_samples',
    fields: ['timeS', 'step', 'azimuthDeg', 'elevationDeg', 'commandedAzimuthDeg', 'commandedElevationDeg'],
  },
  events: { table: 'events', fields: ['timeS', 'step', 'kind', 'text'] },
};
const STREAM_NAMES = Object.keys(STREAMS) as Stream[];

const columnOf = (field: string): string => field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** The raw streams of runs. They are only ever appended to. */
export class SampleStore {
  readonly #db: Database;
  readonly #statements: Record<Stream, { insert: Statement; select: Statement; count: Statement }>;

  constructor(db: Database) {
    this.#db = db;
    const prepare = (stream: Stream) => {
      const { table, fields } = STREAMS[stream];
      const values = fields.map((field) => `@${field}`).join();
      const aliased = fields.map((field) => `${columnOf(field)} AS ${field}`).join();
      return {
        insert: db.prepare(
          `INSERT INTO ${table} (run_id, seq, ${fields.map(columnOf).join()}) VALUES (?, ?, ${values})`,
        ),
        select: db.prepare(`SELECT ${aliased} FROM ${table} WHERE run_id = ? AND seq > ? ORDER BY seq`),
        count: db.prepare(`SELECT coalesce(max(seq), 0) FROM ${table} WHERE run_id = ?`).pluck(),
      };
    };
    this.#statements = { power: prepare('power'), angle: prepare('angle'), events: prepare('events') };
  }

  count(runId: number, stream: Stream): number {
    return this.#statements[stream].count.get(runId) as number;
  }

  /** Commits all of the batch, or none of it. */
  append(runId: number, batch: Samples, { wait = true } = {}): void {
    const write = this.#db.transaction(() => {
      for (const stream of STREAM_NAMES) {
        let seq = this.count(runId, stream);
        for (const sample of batch[stream]) this.#statements[stream].insert.run(runId, ++seq, sample);
      }
    });
    if (wait) write.immediate();
    else withoutWaiting(this.#db, write.immediate);
  }

  /** The samples that follow the first `known` of each stream, as of one moment. */
  read(runId: number, known: Partial<SampleCounts> = {}): Samples {
    const rows = <S extends Stream>(stream: S): Samples[S] =>
      this.#statements[stream].select.all(runId, known[stream] ?? 0) as Samples[S];
    return this.#db.transaction(() => ({ power: rows('power'), angle: rows('angle'), events: rows('events') }))();
  }
}
