import type { Database } from 'better-sqlite3';
import type { z } from 'zod';
import { InputError } from '../../shared/base/errors.ts';
import { validate } from '../../shared/base/validate.ts';
import type { Saved } from '../../shared/records/equipment.ts';

type Table = 'feeds' | 'dishes' | 'typed_flux';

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

  list(): Saved<T>[] {
    return this.#db
      .prepare<[], { id: number; data: string }>(`SELECT id, data FROM ${this.#table} ORDER BY id`)
      .all()
      .map(({ id, data }) => ({ ...this.#schema.parse(JSON.parse(data)), id }));
  }

  /** The record without its id, for a run's snapshot. */
  snapshot(id: number | null): T | null {
    if (id === null) return null;
    return this.#schema.parse(this.list().find((record) => record.id === id) ?? this.#missing(id));
  }

  add(value: unknown): Saved<T> {
    const record = validate(this.#schema, value);
    const insert = this.#db.prepare(`INSERT INTO ${this.#table} (data) VALUES (?)`);
    return { ...record, id: Number(insert.run(JSON.stringify(record)).lastInsertRowid) };
  }

  replace(id: number, value: unknown): Saved<T> {
    const record = validate(this.#schema, value);
    const update = this.#db.prepare(`UPDATE ${this.#table} SET data = ? WHERE id = ?`);
    if (update.run(JSON.stringify(record), id).changes === 0) this.#missing(id);
    return { ...record, id };
  }

  remove(id: number): void {
    if (this.#db.prepare(`DELETE FROM ${this.#table} WHERE id = ?`).run(id).changes === 0) this.#missing(id);
  }

  #missing(id: number): never {
    throw new InputError(`Number ${id} is not among the saved ${this.#table}.`);
  }
}

/** A thing of which there is one, such as the station. Its schema's defaults stand until it is saved. */
export class Setting<T> {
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
