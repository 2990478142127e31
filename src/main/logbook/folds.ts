import type { Database, Statement } from 'better-sqlite3';
import { dbToPower, powerToDb } from '../../shared/numerics/units.ts';
import type { LevelTrace } from '../../shared/records/api.ts';
import type { PowerSample } from '../../shared/records/run.ts';

/** Samples in a bucket, at each level. */
const SIZES = [16, 256, 4096, 65_536];

interface Fold {
  count: number;
  sumS: number;
  sumMw: number;
  minDbm: number;
  maxDbm: number;
  /** Null unless all its samples belong to one step. */
  step: number | null;
}

function foldOf(samples: readonly PowerSample[]): Fold {
  const fold: Fold = {
    count: samples.length,
    sumS: 0,
    sumMw: 0,
    minDbm: Infinity,
    maxDbm: -Infinity,
    step: samples[0]!.step,
  };
  for (const { timeS, exposureS, powerDbm, step } of samples) {
    fold.sumS += timeS - exposureS / 2;
    fold.sumMw += dbToPower(powerDbm);
    fold.minDbm = Math.min(fold.minDbm, powerDbm);
    fold.maxDbm = Math.max(fold.maxDbm, powerDbm);
    if (step !== fold.step) fold.step = null;
  }
  return fold;
}

/** Minimum, maximum and mean of the power stream at several scales, so that a long run is drawn without reading it all. */
export class FoldStore {
  readonly #db: Database;
  readonly #merge: Statement;
  readonly #timeAt: Statement;

  constructor(db: Database) {
    this.#db = db;
    this.#timeAt = db.prepare('SELECT time_s FROM power_samples WHERE run_id = ? AND seq = ?').pluck();
    this.#merge = db.prepare(`
      INSERT INTO power_folds VALUES (?, ?, ?, @count, @sumS, @sumMw, @minDbm, @maxDbm, @step)
      ON CONFLICT DO UPDATE SET count = count + @count, sum_s = sum_s + @sumS, sum_mw = sum_mw + @sumMw,
        min_dbm = min(min_dbm, @minDbm), max_dbm = max(max_dbm, @maxDbm), step = iif(step IS @step, step, NULL)`);
  }

  /** Folds in a batch that follows the run's first `before` samples. */
  add(runId: number, before: number, batch: readonly PowerSample[]): void {
    for (const size of SIZES) {
      for (let from = 0; from < batch.length;) {
        const bucket = Math.floor((before + from) / size);
        const to = (bucket + 1) * size - before;
        this.#merge.run(runId, size, bucket, foldOf(batch.slice(from, to)));
        from = to;
      }
    }
  }

  /** The stream as the means of equal blocks, the smallest that leave at most `most`. */
  condensed(runId: number, count: number, most: number): { blockSize: number; power: PowerSample[] } {
    const blockSize = SIZES.find((size) => count / size <= most) ?? SIZES.at(-1)!;
    const rows = this.#db
      .prepare(
        'SELECT sum_s / count, step, sum_mw / count FROM power_folds WHERE run_id = ? AND size = ? ORDER BY bucket',
      )
      .raw()
      .all(runId, blockSize) as [number, number | null, number][];
    return {
      blockSize,
      power: rows.map(([timeS, step, powerMw]) => ({
        timeS,
        step,
        powerDbm: powerToDb(powerMw),
        phaseDeg: null,
        raw: null,
        exposureS: 0,
      })),
    };
  }

  /** The lowest and highest level in each of about `columns` stretches of a time range. No peak is lost. */
  trace(runId: number, count: number, { fromS = -Infinity, toS = Infinity, columns = 1000 }): LevelTrace {
    const first = Math.max(1, this.#countBefore(runId, count, fromS));
    const last = Math.min(count, this.#countBefore(runId, count, toS) + 1);
    const size = SIZES.findLast((candidate) => (last - first) / candidate >= columns) ?? 1;
    const group = Math.max(1, Math.floor((last - first) / size / columns));
    const sql =
      size === 1
        ? `SELECT avg(time_s) AS timeS, min(power_dbm) AS minDbm, max(power_dbm) AS maxDbm FROM power_samples
           WHERE run_id = @runId AND seq BETWEEN @first AND @last GROUP BY seq / ${group}`
        : `SELECT sum(sum_s) / sum(count) AS timeS, min(min_dbm) AS minDbm, max(max_dbm) AS maxDbm FROM power_folds
           WHERE run_id = @runId AND size = ${size} AND bucket BETWEEN floor((@first - 1) / ${size}) AND (@last - 1) / ${size}
           GROUP BY bucket / ${group}`;
    const points = this.#db.prepare(sql).all({ runId, first, last }) as LevelTrace['points'];
    return { points, endS: (this.#timeAt.get(runId, count) as number | undefined) ?? 0 };
  }

  /** By bisection, since a run's times rise with its sequence numbers. */
  #countBefore(runId: number, count: number, timeS: number): number {
    let low = 0;
    let high = count;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.#timeAt.get(runId, middle) as number) < timeS) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
