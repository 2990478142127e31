import type { Database, Statement } from 'better-sqlite3';
import { bandSampleSchema, type BandSample } from '../../shared/records/band.ts';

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
export class BandStore {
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
