import { predictSeptum } from '../../shared/analysis/polarizer/predicted.ts';
import { analyzePolarizer } from '../../shared/answers/polarizer.ts';
import { InputError } from '../../shared/base/errors.ts';
import type { RunData } from '../../shared/records/run.ts';
import { polarizerView, viewRows } from '../../shared/report/polarizer-views.ts';
import type { Logbook } from '../logbook/logbook.ts';
import { paragraphs, printResult } from './output.ts';

/** Prints an axial ratio or a port sweep, beside its prediction. */
export function printPolarizerRun(data: RunData, flags: { json?: boolean }): void {
  const { run } = data;
  const predicted = predictSeptum(data);
  const view = polarizerView(data, predicted);
  const runId = 'id' in run ? Number(run.id) : null;
  const result = { runId, ...analyzePolarizer(data, predicted) };
  const heading = `${runId === null ? run.title : `Run ${runId}`}${run.simulated ? ' (simulated)' : ''}`;
  printResult(flags, result, () => paragraphs(`${heading}\n${view.sentence}`, viewRows(view)));
}

/** The frequency that was given, or else that of the saved feed. */
export function workingMhz(givenMhz: number | undefined, feedId: number | null, logbook: Logbook): number {
  const frequencyMhz = givenMhz ?? logbook.feeds.snapshot(feedId)?.frequencyMhz;
  if (frequencyMhz === undefined) throw new InputError('Give the frequency with --freq, or a saved feed with --feed.');
  return frequencyMhz;
}
