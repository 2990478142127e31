import { about, phrase, type Notice } from '../../base/notice.ts';
import type { RunData, RunSetup } from '../../records/run.ts';
import type { FocusTask, SunSetup } from '../../records/sun.ts';
import type { FocusPoint } from '../sun/focus-curves.ts';
import { focusPrior, type FocusStation } from '../sun/focus-model.ts';
import { MOST_FOCUS_PLACES, nextFocusPlace } from '../sun/focus-places.ts';
import { analyzeFocus, type FocusResult } from '../sun/focus.ts';
import { placeByTape } from '../sun/tape.ts';
import { guidedReading } from './guided.ts';
import { partLabel, segmentsOf } from './segments.ts';

/** One reading of a focus run. */
export interface FocusStep {
  index: number;
  /** Null for the feed as it was found. */
  offsetMm: number | null;
  /** For a place that the run chose itself: the text of the `place` event that must record it. */
  mark?: string;
}

interface FocusRun {
  task: FocusTask;
  sun: SunSetup;
  station: FocusStation;
}

function focusRunOf({ sun, dish, frequencyMhz }: RunSetup): FocusRun {
  if (sun?.task.kind !== 'focus' || frequencyMhz === null) throw new Error('This is not a focus run.');
  const { task } = sun;
  return { task, sun, station: { frequencyMhz, dish, defocus: task.defocus, model: task.model } };
}

/** The readings that are known before the run starts. */
export const plannedSteps = ({ offsetsMm, adaptive }: FocusTask): FocusStep[] =>
  (adaptive ? [null, ...offsetsMm] : offsetsMm).map((offsetMm, index) => ({ index, offsetMm }));

export const mostFocusReadings = ({ offsetsMm, adaptive }: FocusTask): number =>
  adaptive ? 1 + Math.max(MOST_FOCUS_PLACES, offsetsMm.length) : offsetsMm.length;

function stepsOf({ samples }: RunData, task: FocusTask): FocusStep[] {
  const chosenMm = samples.events.filter(({ kind }) => kind === 'place').map(({ text }) => Number(text));
  const offsetsMm = [...task.offsetsMm, ...chosenMm].slice(0, mostFocusReadings(task));
  return plannedSteps({ ...task, offsetsMm });
}

function readingsOf(data: RunData, { task, sun, station }: FocusRun) {
  const segments = segmentsOf(data);
  const points: FocusPoint[] = [];
  const warnings: Notice[] = [];
  let asFound = null;
  for (const { index, offsetMm } of stepsOf(data, task)) {
    const reading = guidedReading(segments, index, 'sun', sun);
    if (!reading) continue;
    const place =
      offsetMm === null ? 'As found' : phrase`At ${placeByTape(offsetMm, station.dish, station.frequencyMhz)}`;
    warnings.push(...reading.warnings.map((warning) => about(place, warning)));
    const { timeS, yDb } = reading;
    if (yDb && offsetMm === null) asFound = { timeS, yDb };
    else if (yDb && offsetMm !== null) points.push({ apertureOffsetMm: offsetMm, timeS, yDb });
  }
  return { points, asFound, warnings };
}

export function focusResult(data: RunData): { focus: FocusResult; warnings: Notice[] } {
  const run = focusRunOf(data.run.setup);
  const { points, asFound, warnings } = readingsOf(data, run);
  const focus = analyzeFocus(points, run.station, asFound);
  return { focus, warnings: [...warnings, ...focus.warnings] };
}

/** What a focus run should read next, given all that it has recorded. Null when it is done. */
export function nextFocusStep(data: RunData): FocusStep | null {
  const run = focusRunOf(data.run.setup);
  const segments = segmentsOf(data);
  const steps = stepsOf(data, run.task);
  const open = steps.find(({ index }) => segments(partLabel('after', index)).length === 0);
  if (open) return open;
  if (steps.length >= mostFocusReadings(run.task)) return null;
  const { points } = readingsOf(data, run);
  const offsetMm = points.length < 4 ? null : nextFocusPlace(points, focusPrior(run.station));
  return offsetMm === null ? null : { index: steps.length, offsetMm, mark: String(offsetMm) };
}
