import { groupBy } from '../../base/collections.ts';
import type { Run, RunHead } from '../../records/run.ts';
import type { SkyOffset } from '../../sky/position/directions.ts';
import type { SunResult } from '../sun-runs/analyze.ts';
import { antennaKey, type LoggedReading } from '../sun-runs/logged.ts';

/** Another run of a reading's antenna, and what it found. */
export interface SunCheck extends Omit<SunResult, 'warnings'> {
  runId: number | null;
  timeS: number;
  correction: SkyOffset;
}

/** An antenna is taken to stay as it is for this long. */
const SAME_STATE_S = 36 * 3600;
const CHECK_KINDS = new Set(['ground', 'map', 'cross', 'drift', 'focus', 'linearity']);

const startS = ({ startedAt }: RunHead): number => Date.parse(startedAt) / 1000;

function kindOfCheck({ setup }: RunHead): string {
  const task = setup.sun?.task;
  return !task ? '' : 'source' in task ? task.source : task.kind === 'scan' ? task.pattern : task.kind;
}

/** Of each kind of check, the finished run of the same antenna that is nearest in time to a reading. None for any other run. */
export function checkRunsFor<Other extends RunHead>(reading: RunHead, runs: readonly Other[]): Other[] {
  if (reading.kind !== 'sun-reading') return [];
  const apartS = (run: RunHead): number => Math.abs(startS(run) - startS(reading));
  const key = antennaKey(reading);
  const usable = runs
    .filter((run) => run.status === 'complete' && CHECK_KINDS.has(kindOfCheck(run)) && apartS(run) < SAME_STATE_S)
    .filter((run) => antennaKey(run) === key)
    .toSorted((a, b) => apartS(a) - apartS(b));
  return [...groupBy(usable, kindOfCheck).values()].map(([nearest]) => nearest!);
}

export const checkOf = (run: RunHead & { id?: number }, result: Partial<SunResult>): SunCheck => ({
  ...result,
  runId: run.id ?? null,
  timeS: startS(run),
  correction: run.setup.sun!.correction,
});

/** The reading that a check was most likely taken for: the last one logged before it that can use it. */
export const readingFor = (check: Run, readings: readonly LoggedReading[]): LoggedReading | undefined =>
  readings
    .filter(
      ({ run, reading }) => run.id < check.id && reading.source !== 'ground' && checkRunsFor(run, [check]).length > 0,
    )
    .toSorted((a, b) => b.run.id - a.run.id)[0];
