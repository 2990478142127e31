import type { Database } from 'better-sqlite3';
import type { z } from 'zod';
import { InputError } from '../../shared/base/errors.ts';
import { asStored } from '../../shared/base/stored-notices.ts';
import { quoted } from '../../shared/base/text.ts';
import { validate } from '../../shared/base/validate.ts';
import { isSameRecord, stationSchema, type Saved, type Station } from '../../shared/records/equipment.ts';

const NOUNS = { feeds: 'feed', dishes: 'dish', typed_flux: 'typed flux' };
type Table = keyof typeof NOUNS;

const nameOf = (record: unknown): string | undefined => (record as { name?: string }).name;

/** Saved things of one kind, such as feeds. Reading through the schema fills in fields added since they were saved. */
export class RecordStore<T> {
  readonly #db: Database;
  readonly #table: Table;
  readonly #schema: z.ZodType<T>;

  constructor(db: Database, table: Table, schema: z.ZodType<T>) {
    this.#db = db;
    this.#table = table;
    this.#schema = schema;
  }

  list({ deleted = false } = {}): Saved<T>[] {
    return this.#db
      .prepare<[number], { id: number; data: string }>(
        `SELECT id, data FROM ${this.#table} WHERE deleted = ? ORDER BY id`,
      )
      .all(Number(deleted))
      .map(({ id, data }) => ({ ...this.#schema.parse(JSON.parse(data)), id }));
  }

  stateOf(id: number): 'saved' | 'deleted' | 'unknown' {
    const deleted = this.#db.prepare(`SELECT deleted FROM ${this.#table} WHERE id = ?`).pluck().get(id);
    if (deleted === undefined) return 'unknown';
    return deleted ? 'deleted' : 'saved';
  }

  /** The record without its id, for a run's snapshot. */
  snapshot(id: number | null): T | null {
    if (id === null) return null;
    return this.#schema.parse(this.list().find((record) => record.id === id) ?? this.#missing(id));
  }

  /** A deleted record that is added again as it was, with its id, is restored. */
  add(value: unknown): Saved<T> {
    const record = validate(this.#schema, value);
    return this.#atomically(() => {
      const former = this.list({ deleted: true }).find(({ id }) => id === (value as Partial<Saved<T>>).id);
      if (former && nameOf(former) === nameOf(record) && isSameRecord(former, record as object))
        return this.restore(former.id);
      this.#checkNameIsFree(record);
      const insert = this.#db.prepare(`INSERT INTO ${this.#table} (data) VALUES (?)`);
      return { ...record, id: Number(insert.run(JSON.stringify(asStored(record))).lastInsertRowid) };
    });
  }

  replace(id: number, value: unknown): Saved<T> {
    const record = validate(this.#schema, value);
    return this.#atomically(() => {
      // An older logbook may hold namesakes, which can still be edited.
      if (nameOf(this.snapshot(id)) !== nameOf(record)) this.#checkNameIsFree(record, id);
      this.#db.prepare(`UPDATE ${this.#table} SET data = ? WHERE id = ?`).run(JSON.stringify(asStored(record)), id);
      return { ...record, id };
    });
  }

  /** Deleting only hides a record, so it can be undone. */
  remove(id: number): void {
    const hide = this.#db.prepare(`UPDATE ${this.#table} SET deleted = 1 WHERE id = ? AND NOT deleted`);
    if (hide.run(id).changes === 0) this.#missing(id);
  }

  restore(id: number): Saved<T> {
    return this.#atomically(() => {
      const record = this.list({ deleted: true }).find((other) => other.id === id);
      if (!record) throw new InputError(`No deleted ${NOUNS[this.#table]} has the number ${id}.`);
      this.#checkNameIsFree(record, id, 'Rename or delete that one first.');
      this.#db.prepare(`UPDATE ${this.#table} SET deleted = 0 WHERE id = ?`).run(id);
      return record;
    });
  }

  #atomically(work: () => Saved<T>): Saved<T> {
    return this.#db.transaction(work).immediate();
  }

  /** Commands find a record by its name, in either case. */
  #checkNameIsFree(record: T, ownId?: number, cure = 'Give this one another name.'): void {
    const name = nameOf(record);
    if (name === undefined) return;
    if (this.list().some((other) => other.id !== ownId && nameOf(other)?.toLowerCase() === name.toLowerCase()))
      throw new InputError(`A saved ${NOUNS[this.#table]} is named ${quoted(name)} already. ${cure}`);
  }

  #missing(id: number): never {
    throw new InputError(`Number ${id} is not among the saved ${this.#table.replace('_', ' ')}.`);
  }
}

/** A thing of which there is one, such as the station. Its schema's defaults stand until it is saved. */
export class SingleRecord<T> {
  readonly #db: Database;
  readonly #name: string;
  readonly #schema: z.ZodType<T>;

  constructor(db: Database, name: string, schema: z.ZodType<T>) {
    this.#db = db;
    this.#name = name;
    this.#schema = schema;
  }

  get(): T {
    const data = this.#db.prepare<[string], string>('SELECT data FROM settings WHERE name = ?').pluck().get(this.#name);
    return this.#schema.parse(JSON.parse(data ?? '{}'));
  }

  set(value: unknown): T {
    const checked = validate(this.#schema, value);
    this.#db
      .prepare('INSERT OR REPLACE INTO settings (name, data) VALUES (?, ?)')
      .run(this.#name, JSON.stringify(checked));
    return checked;
  }
}

type References = Record<'feedId' | 'dishId', Pick<RecordStore<unknown>, 'stateOf'>>;
const REFERENCES = [
  { key: 'feedId', plural: 'feeds' },
  { key: 'dishId', plural: 'dishes' },
] as const;

/**
 * The station can be given only a feed or a dish that is saved. It keeps the number of one that is deleted later, so
 * that the screens can say so, and a restored one is its own again.
 */
export class StationSetting extends SingleRecord<Station> {
  readonly #stores: References;

  constructor(db: Database, stores: References) {
    super(db, 'station', stationSchema);
    this.#stores = stores;
  }

  override set(value: unknown): Station {
    const station = validate(stationSchema, value);
    const stored = this.get();
    for (const { key, plural } of REFERENCES) {
      const id = station[key];
      if (id !== null && id !== stored[key] && this.#stores[key].stateOf(id) !== 'saved')
        throw new InputError(`Number ${id} is not among the saved ${plural}, so the station cannot use it.`);
    }
    return super.set(station);
  }
}
