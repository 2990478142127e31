import { notice, type Notice } from '../base/notice.ts';
import { logged } from '../base/stored-notices.ts';
import { duration } from '../base/text.ts';
import type { RunData } from './run.ts';
import { angleText, levelText } from './typed-levels.ts';

export const SIMULATED_WARNING = notice('simulated', 'These samples are simulated, not measured.');

/** What anyone who reads a run's figures should know about how it went. */
export function runWarnings({ run, samples }: RunData): Notice[] {
  const rejected = samples.events.filter((event) => event.kind === 'rejected');
  const gaps = samples.events.filter((event) => event.kind === 'gap');
  const endedEarly = run.status !== 'complete' && run.status !== 'running';
  return [
    ...(run.simulated ? [SIMULATED_WARNING] : []),
    ...(endedEarly ? [notice('incomplete', `The run is incomplete (${run.status}). ${run.message ?? ''}`.trim())] : []),
    ...(gaps[0] && !run.message?.includes(gaps[0].text)
      ? [notice('gaps', `Gaps in the run: ${gaps.length}. The first, at ${duration(gaps[0].timeS)}: ${gaps[0].text}`)]
      : []),
    ...samples.events.filter((event) => event.kind === 'warning').map((event) => event.notice ?? logged(event.text)),
    ...(run.analysis?.corrections ?? []).map(({ angleDeg, fromDb, toDb }) =>
      notice(
        'level-corrected',
        `The level at ${angleText(angleDeg)} was typed as ${levelText(fromDb)}, and corrected to ${levelText(toDb)}.`,
      ),
    ),
    ...(rejected[0]
      ? [notice('readings-rejected', `Unusable readings left out: ${rejected.length}. The first: ${rejected[0].text}`)]
      : []),
  ];
}
