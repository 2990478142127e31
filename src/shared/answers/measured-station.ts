import { asAnalyzed } from '../analysis/pattern-runs/as-analyzed.ts';
import { planesOfRuns } from '../analysis/pattern-runs/run-planes.ts';
import { InputError } from '../base/errors.ts';
import { feedFromCuts, type MeasuredPlane } from '../dish/measured-feed.ts';
import { dishCurves, feedOnDish, type DishCurves, type FeedOnDish } from '../dish/system/figures.ts';
import { misalignedFeeds, type MisalignedFeed } from '../dish/system/misalignment.ts';
import { fileGeometry } from '../feed/file/from-planes.ts';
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
import { misalignmentsOf, withReadings, type DishQuestion, type WithReadings } from './station.ts';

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

export interface MeasuredStationAnswer extends WithReadings<FeedOnDish> {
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
  warnings: string[];
}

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

/** For each plane, whether its phases are those of exp(−jωt). */
async function reversals(given: GivenPattern, runs: readonly RunData[], offsetMm: number | null, warnings: string[]) {
  const stated = runs.map(({ run }) =>
    given.sign && given.sign !== 'auto' ? given.sign : (run.analysis?.sign ?? 'auto'),
  );
  // As in a fit, a sign that is set for one run holds for the others.
  let common: PhaseSign | undefined = stated.find((sign) => sign !== 'auto');
  if (!common && runs.some(({ run }) => !run.setup.calculated)) {
    if (offsetMm !== null) common = signShownBy((await attemptFit({ runs, apertureOffsetMm: offsetMm })).fit);
    if (common === 'minus') {
      warnings.push("The phases are taken as exp(−jωt). If they are not, the aperture's offset has the wrong sign.");
    } else if (!common) {
      warnings.push(
        "The data cannot tell the phase's sign convention, so exp(+jωt) is assumed, as a VNA gives it. With the other, the best focus lies on the other side of the rotation axis.",
      );
    }
  }
  return (plane: number): boolean =>
    (stated[plane] === undefined || stated[plane] === 'auto' ? common : stated[plane]) === 'minus';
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
  if (frequencyMhz === undefined) throw new InputError('The pattern does not state its frequency. Give --freq.');
  if (statedMhz !== null && statedMhz !== frequencyMhz) {
    warnings.push(`The pattern is for ${statedMhz} MHz; it is taken as a feed scaled to ${frequencyMhz} MHz.`);
  }

  const storedMm = runs.map(({ run }) => run.analysis?.apertureOffsetMm ?? null).find((mm) => mm !== null) ?? null;
  const offsetMm = given.phaseReferenceMm === undefined ? storedMm : -given.phaseReferenceMm;
  const known = { frequencyMhz, phaseReferenceMm: offsetMm ? -offsetMm : 0, feed, warnings };
  if (!hasPhase(recorded.planes)) return { ...known, planes: recorded.planes };
  if (offsetMm === null && runs.some(({ run }) => !run.setup.calculated)) {
    warnings.push("The aperture's offset is not given, so positions count from the rotation axis.");
  }
  const isReversed = await reversals(given, runs, offsetMm, warnings);
  return { ...known, planes: recorded.planes.map((plane, i) => (isReversed(i) ? reversed(plane) : plane)) };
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
  const figures = withReadings(feedOnDish(pattern, dish, system), frequencyMhz, question);
  warnings.push(...figures.warnings);
  if (!dish.blockageMm) warnings.push("A pattern does not tell the feed's size. Give --blockage to count its shadow.");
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
): Promise<{ geometry: FeedGeometry; frequencyMhz: number; warnings: string[] }> {
  const { planes, frequencyMhz, phaseReferenceMm, warnings } = await knownPattern(given);
  return { geometry: fileGeometry(planes, { ...facts, frequencyMhz, phaseReferenceMm }), frequencyMhz, warnings };
}
