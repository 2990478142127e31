import { MOST_PARTNERS, relatedRuns, SAME_STATE_S } from '../../shared/analysis/verdict/checks.ts';
import { CONTEXT_KINDS } from '../../shared/answers/sun-beamwidth.ts';
import type { SunHistoryQuestion } from '../../shared/answers/sun-history.ts';
import type { RunUpdate } from '../../shared/records/api.ts';
import type { Run } from '../../shared/records/run.ts';
import { isDamage, unlessDamaged } from './database.ts';
import type { Logbook } from './logbook.ts';

// What the Sun's questions need from a logbook.

/** Less any that are damaged. */
export const samplesOf = (logbook: Logbook, runs: readonly Run[]): RunUpdate[] =>
  runs.flatMap(({ id }) =>
    unlessDamaged(
      () => [logbook.runs.data(id)],
      () => [],
    ),
  );

export const sunRunsNear = (logbook: Logbook, run: Run): Run[] =>
  run.setup.sun ? logbook.runs.sunRunsNear(run, SAME_STATE_S, MOST_PARTNERS) : [];

/** The few other runs that bear on a Sun run. */
export function relatedTo(logbook: Logbook, run: Run): RunUpdate[] {
  const related = relatedRuns(run, (each) => sunRunsNear(logbook, each));
  return samplesOf(logbook, related);
}

/** They only give names, so their loss must not hide the readings. */
function savedFeeds(logbook: Logbook): SunHistoryQuestion['feeds'] {
  try {
    return logbook.feeds.list();
  } catch (error) {
    if (isDamage(error)) return [];
    throw error;
  }
}

export function historyQuestionFrom(
  logbook: Logbook,
  isWanted: (run: Run) => boolean = () => true,
): SunHistoryQuestion {
  const runs = logbook.runs
    .list()
    .filter((run) => ['sun-reading', ...CONTEXT_KINDS].includes(run.kind) && isWanted(run));
  return { runs: samplesOf(logbook, runs), feeds: savedFeeds(logbook) };
}
