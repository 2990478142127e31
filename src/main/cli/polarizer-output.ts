import { analyzeAxialRatio } from '../../shared/analysis/polarizer/axial-ratio.ts';
import { analyzePorts } from '../../shared/analysis/polarizer/ports.ts';
import { predictSeptum } from '../../shared/analysis/polarizer/predicted.ts';
import { InputError } from '../../shared/base/errors.ts';
import type { RunData } from '../../shared/records/run.ts';
import { polarizerView, viewRows } from '../../shared/report/polarizer-views.ts';
import type { Logbook } from '../logbook/logbook.ts';
import { paragraphs, printResult } from './output.ts';

function axialRatioKeys(data: RunData) {
  const { ratio, points, wild } = analyzeAxialRatio(data);
  const { valueDb = null, lowDb = null, highDb = null, tiltDeg = null, ...budget } = ratio ?? {};
  return {
    axialRatioDb: valueDb,
    axialRatioLowDb: lowDb,
    axialRatioHighDb: highDb,
    tiltDeg: tiltDeg?.value ?? null,
    tiltHalfWidth95Deg: tiltDeg?.halfWidth95 ?? null,
    ...budget,
    strayAnglesDeg: wild.map(({ angleDeg }) => angleDeg),
    points,
  };
}

function portKeys(data: RunData) {
  const { ports } = analyzePorts(data);
  return { reflectionDb: ports[0]?.reflectionDb ?? null, couplingDb: ports[0]?.couplingDb ?? null, ports };
}

/** Prints an axial ratio or a port sweep, beside its prediction. */
export function printPolarizerRun(data: RunData, flags: { json?: boolean }): void {
  const { run } = data;
  const predicted = predictSeptum(data);
  const view = polarizerView(data, predicted);
  const runId = 'id' in run ? Number(run.id) : null;
  const result = {
    runId,
    simulated: run.simulated,
    frequencyMhz: run.setup.frequencyMhz,
    ...(run.kind === 'ports' ? portKeys(data) : axialRatioKeys(data)),
    predicted: predicted.center && { ...predicted.center, points: predicted.points },
    warnings: [...view.warnings, ...predicted.notes],
  };
  const heading = `${runId === null ? run.title : `Run ${runId}`}${run.simulated ? ' (simulated)' : ''}`;
  printResult(flags, result, () => paragraphs(`${heading}\n${view.sentence}`, viewRows(view)));
}

/** The frequency that was given, or else that of the saved feed. */
export function workingMhz(givenMhz: number | undefined, feedId: number | null, logbook: Logbook): number {
  const frequencyMhz = givenMhz ?? logbook.feeds.snapshot(feedId)?.frequencyMhz;
  if (frequencyMhz === undefined) throw new InputError('Give the frequency with --freq, or a saved feed with --feed.');
  return frequencyMhz;
}
