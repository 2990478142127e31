import { edgeAngleDeg } from '../dish/geometry.ts';
import { wavelengthMm } from '../numerics/units.ts';
import type { RunData, RunSetup } from '../records/run.ts';
import { runWarnings } from '../records/run-warnings.ts';
import { rounded } from '../text.ts';
import { analyzeCut, type AnalysisOptions, type CutFigures } from './analyze.ts';
import { isMasked } from './as-analyzed.ts';
import type { MeasuredPoint, RangeChecks } from './range-checks.ts';
import { cutOfRun } from './run-cut.ts';
import { settlingWarnings } from './settling.ts';

function rangeWarnings({ feed, rangeM, frequencyMhz }: RunSetup): string[] {
  if (!feed || !rangeM || !frequencyMhz) return [];
  const { apertureEMm, apertureHMm, ring } = feed.geometry;
  const lambdaMm = wavelengthMm(frequencyMhz);
  const sizeMm = Math.max(Math.hypot(apertureEMm, apertureHMm), ring?.diameterMm ?? 0);
  const farFieldM = Math.max((2 * sizeMm ** 2) / lambdaMm, 3 * lambdaMm) / 1000;
  if (rangeM >= farFieldM) return [];
  return [`The ${rangeM} m range is too short: this feed's far field begins at ${rounded(farFieldM, 2)} m.`];
}

export function analyzeRun(
  data: RunData,
  options: AnalysisOptions = {},
): { points: MeasuredPoint[]; figures: CutFigures; checks: RangeChecks } {
  const { setup } = data.run;
  const { points, wildCount, checks, warnings: checkWarnings } = cutOfRun(data);
  const kept = points.filter(({ angleDeg }) => !isMasked(data, angleDeg));
  const masked =
    kept.length < points.length ? [`Masked points, left out of the figures: ${points.length - kept.length}.`] : [];
  const figures = analyzeCut(kept, {
    frequencyMhz: options.frequencyMhz ?? setup.frequencyMhz,
    spanDeg: options.spanDeg ?? (setup.dish ? edgeAngleDeg(setup.dish.fOverD) : undefined),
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
  return { points, checks, figures: { ...figures, warnings } };
}
