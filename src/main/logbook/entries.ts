import { RUN_KINDS } from '../../shared/analysis/entries/run-kinds.ts';
import { checkRunsFor } from '../../shared/analysis/verdict/checks.ts';
import { CONTEXT_KINDS, contextOf } from '../../shared/answers/sun-beamwidth.ts';
import { InputError } from '../../shared/base/errors.ts';
import type { Phrase } from '../../shared/base/notice.ts';
import type { RunUpdate } from '../../shared/records/api.ts';
import { PAGE_ROWS, type EntryFigures, type EntryFilter, type EntryPage } from '../../shared/records/entries.ts';
import { readingRun, unlessDamaged } from './database.ts';
import type { Logbook } from './logbook.ts';
import { samplesOf, sunRunsNear } from './sun-questions.ts';

/** One page of the runs that pass a filter, newest first. */
export function entryPage(
  logbook: Logbook,
  { search, deleted, feed, kind, from, to, page = 0 }: EntryFilter,
): EntryPage {
  const all = logbook.runs.list({ search, deleted });
  const passing = all.filter((run) => {
    const day = run.startedAt.slice(0, 10);
    const isInTime = day >= (from ?? day) && day <= (to ?? day);
    return isInTime && (kind ?? run.kind) === run.kind && (feed === undefined || feed === run.setup.feed?.name);
  });
  const shown = Math.min(page, Math.max(0, Math.ceil(passing.length / PAGE_ROWS) - 1));
  return {
    runs: passing.slice(shown * PAGE_ROWS, (shown + 1) * PAGE_ROWS),
    page: shown,
    count: passing.length,
    feeds: [...new Set(all.flatMap(({ setup }) => setup.feed?.name ?? []))].sort((a, b) => a.localeCompare(b)),
    kinds: [...new Set(all.map((run) => run.kind))],
  };
}

/** Derives runs' figures from their samples, and keeps them for as long as a run stays as it is. */
export function figureReader(logbook: Logbook): (ids: number[]) => EntryFigures {
  const known = new Map<number, { state: string; figures: Phrase[] }>();
  // The readings of one day mostly share a map, which is then read and fitted once.
  let lastChecks: RunUpdate[] = [];
  function figuresOf(id: number): Phrase[] {
    const run = logbook.runs.get(id);
    if (run.status === 'running') return [];
    const near = run.kind === 'sun-reading' ? sunRunsNear(logbook, run) : [];
    const checks = checkRunsFor(run, near).filter(({ kind }) => CONTEXT_KINDS.includes(kind));
    const state = JSON.stringify([run, checks.map((check) => check.id)]);
    if (known.get(id)?.state !== state) {
      const own = checks.flatMap(
        (check) => lastChecks.find((data) => data.run.id === check.id) ?? samplesOf(logbook, [check]),
      );
      if (own.length > 0) lastChecks = own;
      known.set(id, { state, figures: RUN_KINDS[run.kind].figures(logbook.runs.data(id), contextOf(run, own)) });
    }
    return known.get(id)!.figures;
  }
  function orNone(id: number): Phrase[] {
    try {
      return unlessDamaged(
        () => readingRun(id, () => figuresOf(id)),
        () => [],
      );
    } catch (error) {
      // The run's own page says why. One such run must not empty the others' rows.
      if (error instanceof InputError) return [];
      throw error;
    }
  }
  return (ids) => Object.fromEntries(ids.map((id) => [id, orNone(id)]));
}
