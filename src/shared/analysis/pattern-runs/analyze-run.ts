import { rounded } from '../../base/text.ts';
import { rimAngleDeg } from '../../dish/system/kinds.ts';
import { runWarnings } from '../../records/run-warnings.ts';
import type { RunData, RunSetup } from '../../records/run.ts';
import { isMasked } from '../fit/clean.ts';
import { farFieldM, feedSizeMm } from '../fit/range.ts';
import { analyzeCut, type AnalysisOptions, type CutFigures } from './analyze.ts';
import type { MeasuredPoint, RangeChecks } from './range-checks.ts';
import { cutOfRun } from './run-cut.ts';
import { settlingWarnings } from './settling.ts';

function rangeWarnings({ feed, rangeM, frequencyMhz }: RunSetup): string[] {
  if (!feed || !rangeM || !frequencyMhz) return [];
  const farM = farFieldM(feedSizeMm(feed.geometry), frequencyMhz);
  if (rangeM >= farM) return [];
  return [`The ${rangeM} m range is too short: this feed's far field begins at ${rounded(farM, 2)} m.`];
}

export function analyzeRun(
  data: RunData,
  options: AnalysisOptions = {},
): { points: MeasuredPoint[]; unmasked: MeasuredPoint[]; figures: CutFigures; checks: RangeChecks } {
  const { setup, analysis } = data.run;
  const { points, wildCount, checks, warnings: checkWarnings } = cutOfRun(data);
  const unmasked = points.filter(({ angleDeg }) => !isMasked(angleDeg, analysis?.masks ?? []));
  const masked =
    unmasked.length < points.length
      ? [`Masked points, left out of the figures: ${points.length - unmasked.length}.`]
      : [];
  const figures = analyzeCut(unmasked, {
    frequencyMhz: options.frequencyMhz ?? setup.frequencyMhz,
    spanDeg: options.spanDeg ?? (setup.dish ? rimAngleDeg(setup.dish) : undefined),
    resolutionDeg: setup.angleResolutionDeg,
  });
  const wild = `Readings left out for lying far from the others at their angle: ${wildCount}. They stay in the logbook.`;
  const warnings = [
    ...runWarnings(data),
    ...(wildCount > 0 ? [wild] : []),
    ...checkWarnings,
    ...masked,
    ...rangeWarnings(setup),
    ...settlingWarnings(data),
    ...figures.warnings,
  ];
  return { points, unmasked, checks, figures: { ...figures, warnings } };
}
