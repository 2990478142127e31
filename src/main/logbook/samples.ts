import type { Database, Statement } from 'better-sqlite3';
import type { LevelTrace } from '../../shared/records/api.ts';
import { bandSampleSchema, type BandSample } from '../../shared/records/band.ts';
import type { SampleCounts, Samples } from '../../shared/records/run.ts';
import { readingRun } from './database.ts';
import { FoldStore } from './folds.ts';

type Packed = 'frequenciesMhz' | 's11' | 's21';
type Row = Omit<BandSample, Packed | 'isCalibrated'> & Record<Packed, Buffer | null> & { isCalibrated: number | null };

/** Little-endian doubles, so that a logbook reads the same on every computer. */
function pack(values: readonly number[] | null): Buffer | null {
  if (!values) return null;
  const bytes = Buffer.alloc(8 * values.length);
  values.forEach((value, i) => bytes.writeDoubleLE(value, 8 * i));
  return bytes;
}

const unpack = (bytes: Buffer | null): number[] | null =>
  bytes && Array.from({ length: bytes.length >> 3 }, (_, i) => bytes.readDoubleLE(8 * i));

/** A network analyzer's passes over a band, one row each. */
class BandStore {
  readonly #insert: Statement;
  readonly #select: Statement<[number, number], Row>;
  readonly #count: Statement<[number], number>;

  constructor(db: Database) {
    this.#insert = db.prepare(
      `INSERT INTO band_samples (run_id, seq, time_s, step, reference_ohm, calibrated, frequencies_mhz, s11, s21)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)`,
    );
    this.#select = db.prepare(
      `SELECT time_s AS timeS, step, reference_ohm AS referenceOhm, calibrated AS isCalibrated,
       frequencies_mhz AS frequenciesMhz, s11, s21 FROM band_samples WHERE run_id = ? AND seq > ? ORDER BY seq`,
    );
    this.#count = db.prepare<[number], number>('SELECT coalesce(max(seq), 0) FROM band_samples WHERE run_id = ?');
    this.#count.pluck();
  }

  append(runId: number, bands: readonly BandSample[]): void {
    let seq = bands.length > 0 ? this.#count.get(runId)! : 0;
    for (const { timeS, step, referenceOhm, isCalibrated, frequenciesMhz, s11, s21 } of bands) {
      const calibrated = isCalibrated === null ? null : Number(isCalibrated);
      this.#insert.run(runId, ++seq, timeS, step, referenceOhm, calibrated, [frequenciesMhz, s11, s21].map(pack));
    }
  }

  /** Those that follow the first `known`. The schema notices damage inside a row, which SQLite does not. */
  read(runId: number, known: number): BandSample[] {
    return this.#select.all(runId, known).map((row) =>
      bandSampleSchema.parse({
        ...row,
        frequenciesMhz: unpack(row.frequenciesMhz),
        s11: unpack(row.s11),
        s21: unpack(row.s21),
        isCalibrated: row.isCalibrated === null ? null : row.isCalibrated === 1,
      }),
    );
  }
}

const MOST_READ_WHOLE = 250_000;
const MOST_BLOCKS = 20_000;

type Stream = Exclude<keyof Samples, 'bands'>;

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
  readonly #folds: FoldStore;
  readonly #bands: BandStore;
  readonly #statements: Record<Stream, { insert: Statement; select: Statement; count: Statement }>;

  constructor(db: Database) {
    this.#db = db;
    this.#folds = new FoldStore(db);
    this.#bands = new BandStore(db);
    const prepare = (stream: Stream) => {
      const { table, fields } = STREAMS[stream];
      const values = fields.map(() => '?').join();
      const aliased = fields.map((field) => `${columnOf(field)} AS ${field}`).join();
      return {
        insert: db.prepare(
          `INSERT INTO ${table} (run_id, seq, ${fields.map(columnOf).join()}) VALUES (?, ?, ${values})`,
        ),
        select: db.prepare(`SELECT ${aliased} FROM ${table} WHERE run_id = ? AND seq > ? ORDER BY seq LIMIT ?`),
        count: db.prepare(`SELECT coalesce(max(seq), 0) FROM ${table} WHERE run_id = ?`).pluck(),
      };
    };
    this.#statements = { power: prepare('power'), angle: prepare('angle'), events: prepare('events') };
  }

  count(runId: number, stream: Stream): number {
    return this.#statements[stream].count.get(runId) as number;
  }

  counts(runId: number): SampleCounts {
    return {
      power: this.count(runId, 'power'),
      angle: this.count(runId, 'angle'),
      events: this.count(runId, 'events'),
    };
  }

  /** Commits all of the batch, or none of it. */
  append(runId: number, batch: Samples): void {
    const write = this.#db.transaction(() => {
      this.#folds.add(runId, this.count(runId, 'power'), batch.power);
      for (const stream of STREAM_NAMES) {
        let seq = this.count(runId, stream);
        const { insert } = this.#statements[stream];
        const fields: string[] = STREAMS[stream].fields;
        // By place, since binding by name takes twice as long.
        for (const sample of batch[stream] as Record<string, unknown>[])
          insert.run(runId, ++seq, ...fields.map((field) => sample[field]));
      }
      this.#bands.append(runId, batch.bands ?? []);
    });
    write.immediate();
  }

  /** The samples that follow the first `known` of each stream, as of one moment. */
  read(runId: number, known: Partial<SampleCounts> = {}): Samples {
    const rows = <S extends Stream>(stream: S): Samples[S] =>
      this.#statements[stream].select.all(runId, known[stream] ?? 0, -1) as Samples[S];
    return readingRun(
      runId,
      this.#db.transaction(() => {
        const bands = this.#bands.read(runId, known.bands ?? 0);
        return {
          power: rows('power'),
          angle: rows('angle'),
          events: rows('events'),
          ...(bands.length > 0 && { bands }),
        };
      }),
    );
  }

  readPower(runId: number, known: number, most: number): Samples['power'] {
    return readingRun(runId, () => this.#statements.power.select.all(runId, known, most) as Samples['power']);
  }

  /** All of a run with its power in block means, or null if it is short enough to read whole, or has phase. */
  condensed(runId: number): Samples | null {
    const count = this.count(runId, 'power');
    if (count <= MOST_READ_WHOLE || this.readPower(runId, 0, 1)[0]?.phaseDeg !== null) return null;
    const { blockSize, power } = readingRun(runId, () => this.#folds.condensed(runId, count, MOST_BLOCKS));
    const { angle, events } = this.read(runId, { power: Number.MAX_SAFE_INTEGER });
    const text = `This run is long, so its figures come from the means of ${blockSize} readings at a time.`;
    return { power, angle, events: [...events, { timeS: 0, step: null, kind: 'warning', text }] };
  }

  trace(runId: number, range: { fromS?: number; toS?: number; columns?: number }): LevelTrace {
    return readingRun(runId, () => this.#folds.trace(runId, this.count(runId, 'power'), range));
  }

  /** Where a run that is continued takes up its numbering and its clock. */
  lastMarks(runId: number): { step: number; timeS: number } {
    const sql = `SELECT coalesce(max(step), -1) AS step, coalesce(max(time_s), 0) AS timeS FROM (${STREAM_NAMES.map((stream) => `SELECT step, time_s FROM ${STREAMS[stream].table} WHERE run_id = @runId`).join(' UNION ALL ')})`;
    return this.#db.prepare(sql).get({ runId }) as { step: number; timeS: number };
  }
}
