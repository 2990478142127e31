import { groupBy } from '../../base/collections.ts';
import { utcDay } from '../../base/time.ts';
import type { RunHead } from '../../records/run.ts';
import type { SkyOffset } from '../../sky/position/directions.ts';
import type { SunResult } from '../sun-runs/analyze.ts';

// Which other runs bear on a Sun run. Their heads decide it, so only those few need to be read and analyzed.

/** A run has a number only in a logbook. */
export type NumberedHead = RunHead & { id?: number };

/** Another run of a reading's antenna, and what it found. */
export interface SunCheck extends Omit<SunResult, 'warnings'> {
  runId: number | null;
  timeS: number;
  correction: SkyOffset;
}

/** An antenna is taken to stay as it is for this long. */
export const SAME_STATE_S = 36 * 3600;
/** The nearest may have given no figure, so this many are tried. */
export const MOST_PARTNERS = 3;
const CHECK_KINDS = new Set(['ground', 'map', 'cross', 'drift', 'focus', 'linearity']);

const startS = ({ startedAt }: RunHead): number => Date.parse(startedAt) / 1000;

/** Equal for runs of one antenna on one band. A virtual station with another fault has another name. */
const antennaKey = ({ simulated, setup }: RunHead): string =>
  JSON.stringify([simulated && setup.station?.name, setup.feed, setup.dish, setup.frequencyMhz]);

function kindOfCheck({ setup }: RunHead): string {
  const task = setup.sun?.task;
  return !task ? '' : 'source' in task ? task.source : task.kind === 'scan' ? task.pattern : task.kind;
}

const isGround = (run: RunHead): boolean => kindOfCheck(run) === 'ground';

/** The finished runs of the same antenna in the same state, the nearest in time first. */
function neighborsOf<Other extends RunHead>(run: RunHead, runs: readonly Other[]): Other[] {
  const apartS = (other: RunHead): number => Math.abs(startS(other) - startS(run));
  const key = antennaKey(run);
  return runs
    .filter((other) => other.status === 'complete' && apartS(other) < SAME_STATE_S && antennaKey(other) === key)
    .toSorted((a, b) => apartS(a) - apartS(b));
}

/** Readings of different warm targets are different checks. */
function targetOf({ setup }: RunHead): string {
  const task = setup.sun?.task;
  return (task && 'target' in task && task.target) || 'ground';
}

const isOfAbsorber = (run: RunHead): boolean => targetOf(run) === 'absorber';

const isOfSource = (run: RunHead): boolean => run.kind === 'sun-reading' && !isGround(run);

const laterBy = (a: NumberedHead, b: NumberedHead): number => (a.id && b.id ? a.id - b.id : startS(a) - startS(b));

/**
 * Of each kind of check, one that was taken for a reading, or else the nearest: one from before it may be from before
 * a repair. None for any other run.
 */
export function checkRunsFor<Other extends NumberedHead>(reading: NumberedHead, runs: readonly Other[]): Other[] {
  if (reading.kind !== 'sun-reading') return [];
  const neighbors = neighborsOf(reading, runs);
  const later = neighbors.filter((run) => laterBy(run, reading) > 0).toSorted(laterBy);
  const next = later.find(isOfSource);
  const own = isGround(reading) ? [] : later.filter((run) => !next || laterBy(next, run) > 0);
  const checks = [...own, ...neighbors].filter((run) => CHECK_KINDS.has(kindOfCheck(run)));
  return [...groupBy(checks, (run) => kindOfCheck(run) + targetOf(run)).values()].map(([first]) => first!);
}

export const isBefore = ({ timeS }: SunCheck, run: RunHead): boolean => timeS < startS(run);

export const checkOf = (run: NumberedHead, result: Partial<SunResult>): SunCheck => ({
  ...result,
  runId: run.id ?? null,
  timeS: startS(run),
  correction: run.setup.sun!.correction,
});

/** A source's reading and a ground reading of the same day give the gain. These can be the other one, an absorber's first. */
export function partnersFor<Other extends RunHead>(reading: RunHead, runs: readonly Other[]): Other[] {
  if (reading.kind !== 'sun-reading') return [];
  return neighborsOf(reading, runs)
    .filter((run) => run.kind === 'sun-reading' && isGround(run) !== isGround(reading))
    .filter((run) => utcDay(startS(run)) === utcDay(startS(reading)))
    .toSorted((a, b) => Number(isOfAbsorber(b)) - Number(isOfAbsorber(a)))
    .slice(0, MOST_PARTNERS);
}

/** The reading that a check was most likely taken for: the last one logged before it. */
export function readingFor<Other extends NumberedHead>(check: NumberedHead, runs: readonly Other[]): Other | undefined {
  if (check.status !== 'complete' || !CHECK_KINDS.has(kindOfCheck(check))) return undefined;
  return neighborsOf(check, runs)
    .filter((run) => isOfSource(run) && laterBy(check, run) > 0)
    .toSorted(laterBy)
    .at(-1);
}

/** All that bear on a run. `near` gives the candidates around any run. */
export function relatedRuns<Other extends NumberedHead>(run: Other, near: (run: Other) => readonly Other[]): Other[] {
  const around = near(run);
  const revised = readingFor(run, around);
  const readings = [...partnersFor(run, around), ...(revised ? [revised] : [])];
  const checks = [...checkRunsFor(run, around), ...readings.flatMap((reading) => checkRunsFor(reading, near(reading)))];
  const byUuid = new Map([...readings, ...checks].map((other) => [other.uuid, other]));
  byUuid.delete(run.uuid);
  return [...byUuid.values()];
}
