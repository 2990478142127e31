import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import type { Database } from 'better-sqlite3';
import { endingSchema, type Ending } from '../../shared/records/run.ts';
import { withoutWaiting } from './database.ts';
import { holdLock, isLockHeld, removeLock, sideFile } from './run-lock.ts';

// A run that a full disk ends cannot write the cause into the logbook. So a small file is set aside at its start,
// which can be overwritten without more space. The logbook takes the ending from it when it can be written again.

const NOTE_BYTES = 4096;
const LONGEST_MESSAGE = 1000;

function reserveNote(path: string): void {
  try {
    writeFileSync(path, ' '.repeat(NOTE_BYTES));
  } catch {
    // The logbook's own failure, which comes next, says it better.
  }
}

/** False if not even this can be written. */
function writeNote(path: string, { status, message }: Ending): boolean {
  try {
    writeFileSync(path, JSON.stringify({ status, message: message?.slice(0, LONGEST_MESSAGE) ?? null }), {
      flag: 'r+',
      flush: true,
    });
    return true;
  } catch {
    return false;
  }
}

function readNote(path: string): Ending | undefined {
  try {
    return endingSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    return undefined;
  }
}

const removeNote = (path: string): void => rmSync(path, { force: true });

const INTERRUPTED: Ending = {
  status: 'interrupted',
  message: 'Feedbench ended while it was recording. Every sample that had been shown is kept.',
};

/** Which runs are being recorded, by this process or another, and how those ended that could not say so. */
export class Recordings {
  readonly #db: Database;
  readonly #path: string;
  readonly #own = new Map<number, { note: string; release(): void }>();

  constructor(db: Database, path: string) {
    this.#db = db;
    this.#path = path;
  }

  /** `idOf` stores the run, if it is new. */
  begin(uuid: string, idOf: () => number): number {
    const { lock, note } = this.#files(uuid);
    // The first write says best why a logbook cannot be written.
    const release = this.#db.pragma('query_only', { simple: true }) ? () => {} : holdLock(lock);
    try {
      const id = idOf();
      this.#db.prepare("UPDATE runs SET status = 'running', message = NULL, deleted = 0 WHERE id = ?").run(id);
      reserveNote(note);
      this.#own.set(id, { note, release });
      return id;
    } catch (error) {
      release();
      throw error;
    }
  }

  end(id: number, ending: Ending): void {
    const own = this.#own.get(id);
    this.#own.delete(id);
    try {
      this.#close(id, ending);
      if (own) removeNote(own.note);
    } catch (error) {
      if (!own || !writeNote(own.note, ending)) throw error;
    } finally {
      own?.release();
    }
  }

  /** For a run that was read as `running`: how it ended, unless something is still recording it. */
  endingIfAbandoned(id: number, uuid: string): Ending | undefined {
    const { lock, note } = this.#files(uuid);
    if (isLockHeld(lock)) return undefined;
    const ending = readNote(note) ?? INTERRUPTED;
    try {
      withoutWaiting(this.#db, () => this.#close(id, ending));
      removeNote(note);
      removeLock(lock);
    } catch {
      // On a full disk, or under a lock, the run must still be readable.
    }
    // It may have ended in good order since it was read.
    const select = "SELECT status, message FROM runs WHERE id = ? AND status != 'running'";
    return this.#db.prepare<[number], Ending>(select).get(id) ?? ending;
  }

  #close(id: number, { status, message }: Ending): void {
    this.#db
      .prepare("UPDATE runs SET status = ?, message = ? WHERE id = ? AND status = 'running'")
      .run(status, message, id);
  }

  #files(uuid: string): { lock: string; note: string } {
    return { lock: sideFile(this.#path, `recording-${uuid}`), note: sideFile(this.#path, `ending-${uuid}`) };
  }
}
