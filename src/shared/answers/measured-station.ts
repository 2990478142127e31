import { asAnalyzed } from '../analysis/pattern-runs/as-analyzed.ts';
import { planesOfRuns } from '../analysis/pattern-runs/run-planes.ts';
import { checkPlace, leftOut, mountedApart, PATTERN_ONLY, type MountedSystem } from '../antenna/mounted.ts';
import { InputError } from '../base/errors.ts';
import { give, hasCode, notice, phrase, setting, type Notice } from '../base/notice.ts';
import { feedFromCuts, type MeasuredPlane } from '../dish/measured-feed.ts';
import { dishCurves, feedOnDish, type DishCurves, type FeedOnDish } from '../dish/system/figures.ts';
import { misalignedFeeds, type MisalignedFeed } from '../dish/system/misalignment.ts';
import { fileGeometry } from '../feed/file/kind.ts';
import type { FeedGeometry } from '../feed/kinds.ts';
import { shadowed } from '../feed/model/figures.ts';
import { patternPlanes } from '../formats/equipment/pattern-planes.ts';
import type { Imported } from '../formats/imports.ts';
import type { PhaseSign } from '../pattern/cut.ts';
import type { Polarization } from '../pattern/far-field.ts';
import { analysisSchema } from '../records/analysis.ts';
import type { Feed } from '../records/equipment.ts';
import type { RunData } from '../records/run.ts';
import { installationOf } from './equipment.ts';
import { attemptFit, signShownBy } from './pattern.ts';
import { withReadings, type WithReadings } from './readings.ts';
import { misalignmentsOf, withMounted, type DishQuestion } from './station.ts';

/** How to read a feed's pattern. What is left out is what its runs say. */
export interface PatternTerms {
  /** Another frequency than the pattern's own takes it as that of a feed scaled to it. */
  frequencyMhz?: number;
  /** The point that the phase refers to, from the aperture, positive outward. For a run, it is the rotation axis. */
  phaseReferenceMm?: number;
  /** Plus is exp(+jωt), as a VNA gives it. By default it is found as `analyzePattern` finds it. */
  sign?: PhaseSign;
}

/** One run for each plane, or the files of a pattern. */
export type GivenPattern = PatternTerms & ({ runs: readonly RunData[] } | { imported: readonly Imported[] });

export interface MeasuredStationQuestion extends DishQuestion {
  /** Default: linear. A circular feed's other port is taken to have the same cuts. */
  polarization?: Polarization;
}

export interface MeasuredStationAnswer extends WithReadings<FeedOnDish & { system: MountedSystem }> {
  frequencyMhz: number;
  /** How far from the axis the cuts reach. */
  coveredToDeg: number;
  curves?: DishCurves;
  misalignment?: MisalignedFeed[];
}

interface KnownPattern {
  planes: MeasuredPlane[];
  frequencyMhz: number;
  phaseReferenceMm: number;
  /** The feed that was measured, if its runs name it. */
  feed: Feed | null;
  warnings: Notice[];
}

const SIGN_ASSUMED = notice(
  'phase-sign-assumed',
  "The data cannot tell the phase's sign convention, so exp(+jωt) is assumed, as a VNA gives it. With the other, the best focus lies as far on the other side of the rotation axis.",
  phrase`Give yours with ${setting('phaseSign')}.`,
);

const signOf = (data: RunData | undefined): PhaseSign => data?.run.analysis?.sign ?? 'auto';

const isMeasured = (runs: readonly RunData[]): boolean => runs.some(({ run }) => !run.setup.calculated);

const hasPhase = (planes: readonly MeasuredPlane[]): boolean =>
  planes.every(({ co }) => co.every(({ phaseDeg }) => phaseDeg !== undefined));

const reversed = (plane: MeasuredPlane): MeasuredPlane => ({
  ...plane,
  co: plane.co.map((point) => ({ ...point, phaseDeg: -point.phaseDeg! })),
});

const withPlusSign = (data: RunData): RunData => ({
  ...data,
  run: { ...data.run, analysis: analysisSchema.parse({ ...data.run.analysis, sign: 'plus' }) },
});

/** The planes with their phases as they were recorded. */
function recordedPlanes(given: GivenPattern, runs: readonly RunData[]) {
  if ('runs' in given) return planesOfRuns(runs.map(withPlusSign));
  return patternPlanes(given.imported.map((file) => ({ ...file, runs: file.runs.map(asAnalyzed).map(withPlusSign) })));
}

/** The sign for the runs that state none. As in a fit, one that is set for any run holds for the others. */
async function commonSign(runs: readonly RunData[], offsetMm: number | null, warnings: Notice[]): Promise<PhaseSign> {
  const stated = runs.map(signOf).find((sign) => sign !== 'auto');
  if (stated) return stated;
  // The readers know each program's convention.
  if (!isMeasured(runs)) return 'plus';
  const fit = offsetMm === null ? null : (await attemptFit({ runs, apertureOffsetMm: offsetMm })).fit;
  const shown = signShownBy(fit);
  warnings.push(...(fit?.warnings ?? []).filter((one) => hasCode(one, 'phase-sign-minus')));
  if (!shown) warnings.push(SIGN_ASSUMED);
  return shown ?? 'plus';
}

async function knownPattern(given: GivenPattern): Promise<KnownPattern> {
  const all = 'runs' in given ? given.runs : given.imported.flatMap((file) => file.runs);
  const runs = all.filter(({ run }) => !run.setup.sun).map(asAnalyzed);
  if (runs.length === 0) throw new InputError('A feed pattern needs at least one cut.');
  const recorded = recordedPlanes(given, runs);
  const warnings = [...recorded.warnings];
  const feed = runs.find(({ run }) => run.setup.feed)?.run.setup.feed ?? null;

  const statedMhz = recorded.frequencyMhz;
  const frequencyMhz = given.frequencyMhz ?? statedMhz ?? feed?.frequencyMhz;
  if (frequencyMhz === undefined)
    throw new InputError(phrase`The pattern does not state its frequency. Give ${setting('frequencyMhz')}.`);
  if (statedMhz !== null && statedMhz !== frequencyMhz) {
    warnings.push(
      notice(
        'pattern-scaled',
        `The pattern is for ${statedMhz} MHz; it is taken as a feed scaled to ${frequencyMhz} MHz.`,
      ),
    );
  }

  const storedMm = runs.map(({ run }) => run.analysis?.apertureOffsetMm ?? null).find((mm) => mm !== null) ?? null;
  const offsetMm = given.phaseReferenceMm === undefined ? storedMm : -given.phaseReferenceMm;
  const known = { frequencyMhz, phaseReferenceMm: offsetMm ? -offsetMm : 0, feed, warnings };
  if (!hasPhase(recorded.planes)) return { ...known, planes: recorded.planes };
  if (offsetMm === null && isMeasured(runs)) {
    warnings.push(
      notice('offset-unknown', "The aperture's offset is not given, so positions count from the rotation axis."),
    );
  }
  const asked = given.sign ?? 'auto';
  const common = asked === 'auto' ? await commonSign(runs, offsetMm, warnings) : asked;
  const planes = recorded.planes.map((plane, i) => {
    const own = asked === 'auto' ? signOf(runs[i]) : asked;
    return (own === 'auto' ? common : own) === 'minus' ? reversed(plane) : plane;
  });
  return { ...known, planes };
}

/** What will this station read, with a feed that is known by its measured or computed pattern? */
export async function predictFromPattern(
  question: GivenPattern & MeasuredStationQuestion,
): Promise<MeasuredStationAnswer> {
  const { planes, frequencyMhz, phaseReferenceMm, feed, warnings } = await knownPattern(question);
  const installation = installationOf({ frequencyMhz, polarization: question.polarization }, question);
  const { system, polarization, skyByElevationK } = installation;
  const dish = feed ? shadowed(installation.dish, feed.geometry) : installation.dish;
  const pattern = feedFromCuts(planes, frequencyMhz, phaseReferenceMm, polarization);
  const apart = feedOnDish(pattern, dish, system);
  if (question.focusMm !== undefined) checkPlace(feed?.geometry ?? null, dish, question.focusMm);
  const mounted = mountedApart(pattern, dish, system, question.focusMm);
  const figures = withReadings(withMounted(apart, mounted), frequencyMhz, question);
  warnings.push(...figures.warnings);
  if (!question.quick) warnings.push(leftOut(PATTERN_ONLY));
  if (!dish.blockageMm)
    warnings.push(
      notice(
        'shadow-unknown',
        "A pattern does not tell the feed's size, so its shadow is left out.",
        phrase`To count it, ${give('blockageMm')}.`,
      ),
    );
  const { misalignment } = question;
  return {
    frequencyMhz,
    coveredToDeg: pattern.coveredToDeg,
    ...figures,
    curves: question.curves ? dishCurves(pattern, dish, system, skyByElevationK) : undefined,
    misalignment: misalignment
      ? misalignedFeeds(pattern, dish, system.elevationDeg, misalignmentsOf(misalignment))
      : undefined,
    warnings,
  };
}

/** A pattern as a feed that can be saved. `widthMm` is across the feed, for its shadow. */
export async function patternAsFeed(
  given: GivenPattern,
  facts: { fileName: string; widthMm: number | null },
): Promise<{ geometry: FeedGeometry; frequencyMhz: number; warnings: Notice[] }> {
  const { planes, frequencyMhz, phaseReferenceMm, warnings } = await knownPattern(given);
  return { geometry: fileGeometry(planes, { ...facts, frequencyMhz, phaseReferenceMm }), frequencyMhz, warnings };
}
