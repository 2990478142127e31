import { ZodError } from 'zod';
import { setupSchema, type Run } from '../../shared/records/run.ts';
import { isDamage } from './database.ts';

/** A failing disk or a bad copy has spoiled a page of the file that holds part of this run. */
class DamagedRun extends Error {
  constructor(id: number, cause: unknown) {
    super(`Run ${id} is damaged: its part of the logbook's file cannot be read. Take it from a backup.`, { cause });
  }
}

/** Reads something of one run. SQLite does not notice damage inside a long text, but its parsers do. */
export function readingRun<T>(id: number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw isDamage(error) || error instanceof SyntaxError || error instanceof ZodError
      ? new DamagedRun(id, error)
      : error;
  }
}

/** For work on many runs, which one damaged run must not stop. */
export function unlessDamaged<T>(read: () => T, instead: (message: string) => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof DamagedRun) return instead(error.message);
    throw error;
  }
}

/** What a list shows of a run whose own record is lost. */
export const lostRun = (id: number, message: string): Run => ({
  id,
  uuid: '00000000-0000-0000-0000-000000000000',
  kind: 'import',
  status: 'failed',
  simulated: false,
  startedAt: new Date(0).toISOString(),
  title: 'A damaged run',
  notes: '',
  message,
  setup: setupSchema.parse({}),
  flux: null,
  sampleCount: 0,
  deleted: false,
  damaged: true,
});
