import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../../shared/base/errors.ts';
import { quoted } from '../../shared/base/text.ts';
import type { Saved } from '../../shared/records/equipment.ts';
import { explainFailure, sqliteCode } from '../logbook/database.ts';
import { defaultPath, openLogbook, type Logbook } from '../logbook/logbook.ts';
import type { CommonOptions } from './arguments.ts';
import { progress } from './output.ts';

type Work<T> = (logbook: Logbook) => T | Promise<T>;

async function closedAfter<T>(logbook: Logbook, work: Work<T>): Promise<T> {
  try {
    if (logbook.conversion) progress(logbook.conversion);
    return await work(logbook);
  } catch (error) {
    if (!sqliteCode(error)) throw error;
    throw new Error(`The logbook cannot be used: ${explainFailure(error)}`, { cause: error });
  } finally {
    logbook.close();
  }
}

/** For work that writes. It creates the logbook if there is none, and converts an old one. */
export const withLogbook = async <T>(options: CommonOptions, work: Work<T>): Promise<T> =>
  closedAfter(openLogbook(options.db), work);

/** Says so if there is no logbook yet where the flags point, which most often is a mistyped `--db`. */
function absenceOfLogbook({ db = defaultPath() }: CommonOptions): string | null {
  return existsSync(db) && statSync(db).size > 0 ? null : `There is no logbook at ${db}. Check the path, or --db.`;
}

/** For work that writes nothing. An old logbook stays as it is. A missing one reads as empty, is named, and is not created. */
export async function withLogbookToRead<T>(options: CommonOptions, work: Work<T>): Promise<T> {
  const absence = absenceOfLogbook(options);
  if (!absence) return closedAfter(openLogbook(options.db, { toRead: true }), work);
  // Before the first run there is no logbook in the usual place, which is no cause for a warning.
  if (options.db !== undefined) progress(`Warning: ${absence}`);
  return closedAfter(openLogbook(options.db, { standIn: true }), work);
}

/** For a command that has no use for a new, empty logbook. `refusal` says what could not be done. */
export function existingLogbookPath(options: CommonOptions, refusal: string): string {
  const absence = absenceOfLogbook(options);
  if (absence) throw new InputError(`${refusal} ${absence}`);
  return resolve(options.db ?? defaultPath());
}

export const withExistingLogbook = async <T>(options: CommonOptions, refusal: string, work: Work<T>): Promise<T> =>
  closedAfter(openLogbook(existingLogbookPath(options, refusal)), work);

export const withExistingLogbookToRead = async <T>(
  options: CommonOptions,
  refusal: string,
  work: Work<T>,
): Promise<T> => closedAfter(openLogbook(existingLogbookPath(options, refusal), { toRead: true }), work);

export function runId(text: string): number {
  if (!/^\d{1,15}$/.test(text))
    throw new InvalidArgumentError('A run is named by its number, as `runs list` shows it.');
  return Number(text);
}

/** For FILE|RUN_ID: a number is a run, unless a file has that name. */
export const namesRun = (source: string): boolean => /^\d{1,15}$/.test(source) && !existsSync(source);

/** The id of the saved feed or dish with this name or number. */
function savedId(records: Saved<{ name: string }>[], wanted: string | undefined, what: string): number | null {
  if (wanted === undefined) return null;
  const found = records.filter(({ id, name }) => String(id) === wanted || name.toLowerCase() === wanted.toLowerCase());
  if (found.length === 1) return found[0]!.id;
  const saved = records.map(({ id, name }) => `${id} ${quoted(name)}`).join(', ');
  throw new InputError(
    `${found.length === 0 ? 'No' : 'More than one'} ${what} is named ${quoted(wanted)}. Saved are: ${saved}.`,
  );
}

export interface EquipmentFlags {
  feed?: string;
  dish?: string;
  notes?: string;
}

export function withEquipmentFlags(command: Command): Command {
  return command
    .option('--feed <name>', 'a saved feed, by name or number')
    .option('--dish <name>', 'a saved dish, by name or number')
    .option('--notes <text>', 'notes to keep with the run');
}

export function equipmentFrom({ feed, dish, notes }: EquipmentFlags, logbook: Logbook) {
  return {
    feedId: savedId(logbook.feeds.list(), feed, 'feed'),
    dishId: savedId(logbook.dishes.list(), dish, 'dish'),
    notes,
  };
}
