import type { Database } from 'better-sqlite3';
import type { Ending } from '../../shared/records/run.ts';
import { withoutWaiting } from './database.ts';
import { holdLock, isLockHeld, removeLock, sideFile } from './run-lock.ts';
import { readNote, removeNote, reserveNote, writeNote } from './run-note.ts';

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
