import type { Database } from 'better-sqlite3';
import { requireTimeS, utcDay } from '../../shared/base/time.ts';
import { resolvedFluxSchema, type FluxObservation, type ResolvedFlux } from '../../shared/sky/flux/records.ts';
import { resolveFlux } from '../../shared/sky/flux/resolve.ts';
import { typedFlux } from '../../shared/sky/flux/typed.ts';
import { RecordStore } from './records.ts';

/** The observatories' values that were imported or fetched, and the values that were typed. */
export class FluxStore {
  readonly typed: RecordStore<ResolvedFlux>;
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
    this.typed = new RecordStore(db, 'typed_flux', resolvedFluxSchema);
  }

  /** Yields after each value. A later copy of one replaces the earlier, since observatories revise them. */
  *adding(observations: readonly FluxObservation[]): Generator<unknown> {
    const insert = this.#db.prepare('INSERT OR REPLACE INTO flux VALUES (@timeUtc, @station, @frequencyMhz, @fluxSfu)');
    for (const observation of observations) yield insert.run(observation);
  }

  /**
   * That day's flux: a value typed for this frequency, else the observatories', else a typed 10.7 cm index,
   * which serves every band. Among typed values of one kind, the latest counts.
   */
  at(frequencyMhz: number, timeS: number): ResolvedFlux {
    const day = utcDay(timeS);
    const ofDay = this.typed.list().filter((flux) => flux.day === day);
    const typed = ofDay.findLast(
      (flux) => flux.method === 'typed' && Math.abs(flux.frequencyMhz / frequencyMhz - 1) < 0.01,
    );
    if (typed) return resolvedFluxSchema.parse(typed);
    // The nearest day is read, so that a missing day's message can name it. The days around it tell a burst from a dropout.
    const observations = this.#db
      .prepare<[string], FluxObservation>(
        `SELECT time_utc AS timeUtc, station, frequency_mhz AS frequencyMhz, flux_sfu AS fluxSfu FROM flux
         WHERE abs(julianday(date(time_utc)) - (SELECT julianday(date(time_utc)) AS day FROM flux ORDER BY abs(day - julianday(?)) LIMIT 1)) <= 2`,
      )
      .all(day);
    const observed = resolveFlux(observations, frequencyMhz, timeS);
    const index = ofDay.findLast(({ method }) => method === 'typed-10.7cm')?.observations[0];
    if (observed.fluxSfu || !index) return observed;
    return typedFlux({ fluxSfu: index.fluxSfu, at: '10.7cm', frequencyMhz, timeS: requireTimeS(index.timeUtc) });
  }
}
