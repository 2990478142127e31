import { InputError } from '../../base/errors.ts';
import { about, distinct, notice, type Notice } from '../../base/notice.ts';
import { quoted, rounded } from '../../base/text.ts';
import { edgeAngleDeg } from '../../dish/geometry.ts';
import { rimAngleDeg } from '../../dish/system/kinds.ts';
import { geometrySchema } from '../../feed/kinds.ts';
import type { RemoteFeedService } from '../../feed/service/service.ts';
import type { Plane, Prediction } from '../../pattern/cut.ts';
import type { Polarization } from '../../pattern/far-field.ts';
import type { Dish, Feed } from '../../records/equipment.ts';
import { isPattern, type RunData, type RunSetup } from '../../records/run.ts';
import { feedSizeMm } from '../cut/near-source.ts';
import type { Mask } from '../cut/types.ts';
import { fitPattern } from '../fit/fit-pattern.ts';
import { mounting, type MountingInput } from '../fit/mounting.ts';
import type { FitOptions, Mounting, PatternFit } from '../fit/types.ts';
import { verdictOf } from '../fit/verdict.ts';
import { analyzeSunRun } from '../sun-runs/analyze.ts';
import { defocusTableOf, type Antenna } from '../sun-runs/expected.ts';
import type { SunModel } from '../sun/expected-noise.ts';
import { USUAL_F_OVER_D } from './analyze.ts';
import { analyzeRun } from './analyze-run.ts';

const STEP = 1.05;
const STEPS_EACH_WAY = 6;

/**
 * The model from 25% below to 34% above a frequency, as far as the solver takes it. Stretching one pattern will not
 * do: the E-plane follows the waves on the guide's outside as much as the aperture.
 */
export async function otherFrequencies(
  statedMhz: number,
  predict: (frequencyMhz: number) => Prediction | Promise<Prediction>,
): Promise<NonNullable<FitOptions['otherFrequencies']>> {
  const found = [];
  for (let step = -STEPS_EACH_WAY; step <= STEPS_EACH_WAY; step++) {
    const frequencyMhz = statedMhz * STEP ** step;
    try {
      found.push({ frequencyMhz, prediction: await predict(frequencyMhz) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return found;
}

/** What is left out is taken from the runs' own set-up and analysis. Lists go by the runs' order. */
export interface RunFitOptions extends Pick<
  FitOptions,
  'apertureOffsetMm' | 'apertureOffsetSigmaMm' | 'spanDeg' | 'sign'
> {
  feed?: Feed | null;
  dish?: Dish | null;
  frequencyMhz?: number | null;
  rangeM?: number | null;
  planes?: readonly (Plane | null | undefined)[];
  /** For every run, besides its own. */
  masks?: readonly Mask[];
}

export interface RunFit extends PatternFit {
  feed: Feed;
  dish: Dish | null;
  frequencyMhz: number;
  apertureOffsetMm: number | null;
  simulated: boolean;
  /** For each of `cuts`, its place among the runs given. */
  runIndexes: number[];
  /** What `analyzeRun` says of the runs, apart from the fit's own `warnings`. */
  runWarnings: Notice[];
  mounting: Mounting;
}

export const isFittable = ({ run }: RunData): boolean => isPattern(run) && run.setup.polarization !== 'cross';

/** A linear source picks one of a septum feed's two waves, and sees that wave's E- or H-plane. */
export const sourcePolarization = ({ polarization }: RunSetup): Polarization =>
  polarization === 'rhcp' || polarization === 'lhcp' ? 'circular' : 'linear';

/** Equal for feeds that have the same model, whatever their names. */
export const shapeOf = ({ geometry, polarization }: Feed): string =>
  JSON.stringify([geometrySchema.parse(geometry), polarization]);

/** The one value that the runs state, if any. */
function agreed<T>(values: (T | null)[], what: string, keyOf: (value: T) => unknown = (value) => value): T | null {
  const stated = values.filter((value) => value !== null);
  if (new Set(stated.map((value) => keyOf(value))).size > 1) {
    throw new InputError(`The runs differ in ${what}, so they cannot be fitted together.`);
  }
  return stated[0] ?? null;
}

/** Solves a feed with its dish, or says why it cannot. */
type SolveAntenna = (antenna: Antenna) => { model: SunModel | null; warnings: Notice[] };

function modelOnDish(solved: SunModel | null): Pick<MountingInput, 'model' | 'whole'> {
  if (!solved) return {};
  const { figures, focusCurve } = solved;
  const { focusMm } = figures.system;
  return {
    model: { bestFocusMm: figures.dish.bestFocusMm, defocus: defocusTableOf(solved) },
    whole: focusCurve && focusMm !== null ? { focusMm, points: focusCurve.points } : null,
  };
}

/** The latest result of a focus run with this feed. */
function focusRunMm(runs: readonly RunData[], feed: Feed, dish: Dish | null, frequencyMhz: number, warnings: Notice[]) {
  const results = runs
    .filter(({ run }) => run.kind === 'sun-focus')
    .toSorted((a, b) => a.run.startedAt.localeCompare(b.run.startedAt))
    .flatMap((data) => {
      const { setup, title } = data.run;
      const isOther = setup.feed && shapeOf(setup.feed) !== shapeOf(feed);
      if (!isOther && Math.abs((setup.frequencyMhz ?? 0) / frequencyMhz - 1) < 0.02) {
        const { phaseCenterMm: centerMm, bestOffsetMm } = analyzeSunRun(data).focus ?? {};
        // A phase center holds on any dish, but the best place only on its own.
        const isOnDish = setup.dish?.diameterM === dish?.diameterM && setup.dish?.fOverD === dish?.fOverD;
        const offsetMm = isOnDish ? bestOffsetMm?.value : undefined;
        return centerMm ? [{ centerMm, offsetMm, simulated: data.run.simulated }] : [];
      }
      warnings.push(
        notice(
          'focus-run-left-out',
          `The focus run ${quoted(title)} is of another feed or frequency, and is left out.`,
        ),
      );
      return [];
    });
  return results.at(-1);
}

/** Fits the co-polar pattern runs against the feed's full-wave model. A focus run among them joins `mounting`. */
export async function fitRuns(
  runs: readonly RunData[],
  options: RunFitOptions,
  service: RemoteFeedService,
  solveAntenna: SolveAntenna,
): Promise<RunFit> {
  const runIndexes = runs.flatMap((data, index) => (isFittable(data) ? [index] : []));
  if (runIndexes.length === 0) throw new InputError('There is no co-polar pattern to fit.');
  const setups = runIndexes.map((index) => runs[index]!.run.setup);
  const stated = <K extends 'feed' | 'dish' | 'frequencyMhz'>(key: K) => setups.map((setup) => setup[key]);
  const feed = options.feed ?? agreed(stated('feed'), 'their feed', shapeOf);
  if (!feed) throw new InputError('A fit needs a feed to predict the pattern from.');
  const dish = options.dish ?? agreed(stated('dish'), 'their dish', rimAngleDeg);
  const statedMhz = options.frequencyMhz ?? agreed(stated('frequencyMhz'), 'frequency');
  const frequencyMhz = statedMhz ?? feed.frequencyMhz;
  const source = agreed(setups.map(sourcePolarization), "the source's polarization");
  const analyses = runIndexes.flatMap((index) => runs[index]!.run.analysis ?? []);
  const offsetsMm = analyses.map((analysis) => analysis.apertureOffsetMm);
  const apertureOffsetMm = options.apertureOffsetMm ?? agreed(offsetsMm, "the aperture's offset");
  const signs = analyses.map(({ sign }) => (sign === 'auto' ? null : sign));
  const sign = options.sign ?? agreed(signs, 'the sign of the phase') ?? 'auto';
  const rimDeg = dish ? rimAngleDeg(dish) : edgeAngleDeg(USUAL_F_OVER_D);
  const warnings = [
    runs.some(({ run }) => run.setup.polarization === 'cross') &&
      notice('cross-polar-left-out', 'Cross-polar runs are not fitted.'),
    statedMhz === null &&
      notice('frequency-assumed', `No frequency is stated, so the feed's ${frequencyMhz} MHz is taken.`),
    Math.abs(frequencyMhz / feed.frequencyMhz - 1) > 0.02 &&
      notice(
        'other-frequency',
        `The feed is made for ${feed.frequencyMhz} MHz, and is modeled at the ${frequencyMhz} MHz of the measurement.`,
      ),
    !dish &&
      notice('no-dish', `No dish is named, so the rim is put at ${rounded(rimDeg, 0)}°, for f/D ${USUAL_F_OVER_D}.`),
    feed.polarization === 'circular' &&
      setups.some(({ polarization }) => polarization === null) &&
      notice('polarization-assumed', "The source's polarization is not stated, and is taken as linear."),
  ].filter((text) => text !== false);

  const predict = (atMhz: number) =>
    service.pattern(feed.geometry, atMhz, source === 'circular' ? feed.polarization : 'linear');
  const prediction = await predict(frequencyMhz);
  const runWarnings: Notice[] = [];
  const inputs = runIndexes.map((index) => {
    const { title, setup } = runs[index]!.run;
    const own = analyzeRun(runs[index]!, { ...options, dish, frequencyMhz, apertureOffsetMm, sign });
    const name = title || `Cut ${index + 1}`;
    runWarnings.push(...own.figures.warnings.map((text) => (runIndexes.length > 1 ? about(name, text) : text)));
    return { ...own.settings, name, points: own.points, plane: options.planes?.[index] ?? setup.plane };
  });
  const settings = { ...options, apertureOffsetMm, sign, frequencyMhz, rimDeg, feedSizeMm: feedSizeMm(feed.geometry) };
  const fit = fitPattern(inputs, prediction, settings);
  // A dozen more solutions are worth their time only when there is a difference to explain.
  if (fit.verdict.outcome === 'differs') {
    const cuts = fit.cuts.map((cut, i) => ({ ...cut, rangeM: inputs[i]!.rangeM ?? null }));
    const others = await otherFrequencies(frequencyMhz, predict);
    fit.verdict = verdictOf(cuts, fit.phase, prediction, { ...settings, otherFrequencies: others });
  }
  // A pattern that a program computed has no receiver and no range to blame.
  if (setups.every(({ calculated }) => calculated))
    fit.verdict.causes = fit.verdict.causes.filter(({ kind }) => kind !== 'floor' && kind !== 'reflections');
  const station = setups.find((setup) => setup.station)?.station ?? null;
  const solved = solveAntenna({ feed, dish, frequencyMhz, station });
  warnings.push(...solved.warnings.map((warning) => about('For the mounting', warning)));
  const focus = focusRunMm(runs, feed, dish, frequencyMhz, warnings);
  const mount = mounting({
    feed,
    dish,
    frequencyMhz,
    phase: fit.phase,
    focusRunMm: focus?.centerMm,
    focusRunOffsetMm: focus?.offsetMm,
    ...modelOnDish(solved.model),
  });
  return {
    ...fit,
    feed,
    dish,
    frequencyMhz,
    apertureOffsetMm,
    simulated: Boolean(focus?.simulated) || runIndexes.some((index) => runs[index]!.run.simulated),
    runIndexes,
    runWarnings,
    mounting: mount,
    warnings: [...warnings, ...distinct(fit.warnings, runWarnings), ...mount.warnings],
  };
}
