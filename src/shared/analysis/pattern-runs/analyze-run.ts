import { InputError } from '../../base/errors.ts';
import { hasCode, meters, notice, phrase, type Notice } from '../../base/notice.ts';
import { rimAngleDeg } from '../../dish/system/kinds.ts';
import type { Dish } from '../../records/equipment.ts';
import { isPolarizerRun, runWarnings, type RunData, type RunSetup } from '../../records/run.ts';
import { farFieldM, feedSizeMm } from '../cut/near-source.ts';
import type { MeasuredCut } from '../cut/types.ts';
import { analyzePoints, type AnalysisOptions, type CutFigures } from './analyze.ts';
import { settlingWarnings, staleAngleWarnings } from './angle-checks.ts';
import type { MeasuredPoint, RangeChecks } from './range-checks.ts';
import { cutOfRun, type RunCut } from './run-cut.ts';

function rangeWarnings({ feed, rangeM, frequencyMhz }: RunSetup): Notice[] {
  if (!feed || !rangeM || !frequencyMhz) return [];
  const farM = farFieldM(feedSizeMm(feed.geometry), frequencyMhz);
  if (rangeM >= farM) return [];
  return [
    notice(
      'range-too-short',
      phrase`The ${meters(rangeM)} range is too short: this feed's far field begins at ${meters(farM, 2)}.`,
    ),
  ];
}

/** Each stands in for the run's own, except that masks are added to the run's. */
export interface RunOptions extends Pick<
  AnalysisOptions,
  'frequencyMhz' | 'spanDeg' | 'masks' | 'rangeM' | 'apertureOffsetMm' | 'sign'
> {
  dish?: Dish | null;
}

export interface AnalyzedRun extends Pick<RunCut, 'gating' | 'positions'> {
  /** All of them, in the order of measurement. */
  points: MeasuredPoint[];
  checks: RangeChecks;
  /** What the points were measured with. */
  settings: AnalysisOptions;
  measured: MeasuredCut;
  figures: CutFigures;
}

export function analyzeRun(data: RunData, options: RunOptions = {}): AnalyzedRun {
  if (isPolarizerRun(data.run)) throw new InputError('This run is an axial ratio or a port sweep, not a pattern.');
  const { setup, analysis } = data.run;
  const { points, wildCount, checks, gating, positions, warnings: checkWarnings } = cutOfRun(data);
  const dish = options.dish ?? setup.dish;
  const settings = {
    frequencyMhz: options.frequencyMhz ?? analysis?.frequencyMhz ?? setup.frequencyMhz,
    rimDeg: dish && rimAngleDeg(dish),
    spanDeg: options.spanDeg,
    sign: options.sign ?? analysis?.sign,
    masks: [...(analysis?.masks ?? []), ...(options.masks ?? [])],
    rangeM: options.rangeM ?? setup.rangeM,
    repeats: positions,
    smoothErrorDb: gating?.errorDb,
    apertureOffsetMm: options.apertureOffsetMm ?? analysis?.apertureOffsetMm,
    resolutionDeg: setup.angleResolutionDeg,
    floorless: checks.floorDbm !== null,
    calculated: Boolean(setup.calculated),
  };
  const { measured, figures } = analyzePoints(points, settings);
  const maskedCount = measured.points.filter(({ use }) => use === 'masked').length;
  const masked =
    maskedCount > 0 ? [notice('masked-points', `Masked points, left out of the figures: ${maskedCount}.`)] : [];
  const wild = notice(
    'wild-points',
    `Readings left out for lying far from the others at their angle: ${wildCount}. They stay in the logbook.`,
  );
  const warnings = [
    ...runWarnings(data).filter((text) => !(gating && hasCode(text, 'nearest-frequency'))),
    ...(wildCount > 0 ? [wild] : []),
    ...checkWarnings,
    ...(gating?.study.warnings(gating.gate, measured.rippleRmsDb) ?? []),
    ...masked,
    ...rangeWarnings(setup),
    ...settlingWarnings(data),
    ...staleAngleWarnings(data),
    ...figures.warnings,
  ];
  return { points, checks, gating, positions, settings, measured, figures: { ...figures, warnings } };
}
