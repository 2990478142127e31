import { z } from 'zod';
import type { Phrase } from '../base/notice.ts';
import { runHeadSchema, type Run } from './run.ts';

export const PAGE_ROWS = 30;

const day = z.iso.date('Write the day like 2026-12-18.');

/** Which of the logbook's runs to list. Days are in UTC, and both ends count. */
export const entryFilterSchema = z
  .object({
    search: z.string(),
    deleted: z.stringbool(),
    /** The feed's name as the run recorded it, so that a feed which was deleted since can still be found. */
    feed: z.string(),
    kind: runHeadSchema.shape.kind,
    from: day,
    to: day,
    page: z.coerce.number().int().min(0),
  })
  .partial();
export type EntryFilter = z.infer<typeof entryFilterSchema>;

export interface EntryPage {
  runs: Run[];
  /** The page asked for, or the last one if there are fewer. */
  page: number;
  /** Of all pages. */
  count: number;
  /** What the filters can choose from. */
  feeds: string[];
  kinds: Run['kind'][];
}

/** The main figures of each run, by its number. */
export type EntryFigures = Record<number, Phrase[]>;
