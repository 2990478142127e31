import { memoized } from '../../base/memo.ts';
import { rounded } from '../../base/text.ts';
import { differenceOf, estimate, type Estimate } from '../../numerics/estimate.ts';
import { powerToDb, wavelengthMm } from '../../numerics/units.ts';
import type { RunHead } from '../../records/run.ts';
import { usualShortfalls } from '../../sky/shortfall.ts';
import type { ReadingResult } from '../sun-runs/analyze.ts';
import { expectedReading, realisticSunDb } from '../sun-runs/expected.ts';
import { expectedNoise, type ExpectedNoise, type SunModel } from '../sun/expected-noise.ts';
import type { SunCheck } from './checks.ts';
import { CAUSES, isClearLoss, type Finding } from './finding.ts';
import { nextStep, rivalsAmong, type NextStep } from './next-step.ts';
import { SuspectStation, type Baseline } from './suspects.ts';
import { weighCauses, type Weighing } from './weigh.ts';

export interface SunVerdict {
  /** `usual` is below the ideal figure, but within the range of real dishes, and with no fault found. */
  outcome: 'agrees' | 'usual' | 'low' | 'high' | 'unknown';
  text: string;
  /** The ideal G/T less the measured one, and its two parts, which need a ground reading. */
  shortfallDb: Estimate | null;
  gainShortfallDb: Estimate | null;
  noiseShortfallDb: Estimate | null;
  /** The largest first. */
  causes: Finding[];
  /** Two causes that both fit what is left, or none. */
  rivals: Finding[];
  /** What was checked, and costs nothing that can be seen. */
  cleared: Finding[];
  next: NextStep | null;
}

/** How far the model's G/T is from that of independent solutions. */
const MODEL_SIGMA_DB = 0.15;
/** Without a prediction, the reading could be anything, and only the checks speak. */
const UNKNOWN_SIGMA_DB = 10;
const UNKNOWN_NOISE: ExpectedNoise = { systemK: 70, airK: 0, spilledK: 0, behindK: 200 };
const USUAL_ELEVATION_DEG = 45;
/** The weighing has unknowns of its own for these parts of a reading's budget. */
const WEIGHED_APART = new Set(['reading', 'atmosphere', 'linearity']);

const NOTHING_WRONG = 'Nothing points to a fault, so go on only if you want the last half decibel.';

const NOTHING_WEIGHED: Weighing = { hasFailed: false, causes: [], open: [], cleared: [], noiseDb: null };

/** The model's G/T less the reading's, and the part of its uncertainty that is the flux's and the model's. */
function shortfallOf(result: ReadingResult, model: SunModel): { shortfallDb: Estimate; fluxSigmaDb: number } | null {
  const { gOverTDbK, systemTempK } = expectedReading(model, result);
  if (!result.gOverT.gOverTDbK || gOverTDbK === null) return null;
  // Half of what a star's sky adds to the model's.
  const galaxyDb = powerToDb(systemTempK! / model.figures.system.systemK!) / 2;
  const modelDb = Math.hypot(MODEL_SIGMA_DB, galaxyDb);
  const others = result.gOverT.budget.filter(({ name }) => !WEIGHED_APART.has(name));
  return {
    shortfallDb: differenceOf(estimate(gOverTDbK, modelDb), result.gOverT.gOverTDbK),
    fluxSigmaDb: Math.hypot(modelDb, ...others.map(({ sigma }) => sigma)),
  };
}

function baselineOf(run: RunHead, result: ReadingResult, yDb: Estimate, model: SunModel | null): Baseline {
  const shortfall = model && shortfallOf(result, model);
  const elevationDeg = result.reading.elevationDeg ?? USUAL_ELEVATION_DEG;
  const noiseAt = memoized((atDeg: number) => (model && expectedNoise(model, run.setup, atDeg)) ?? UNKNOWN_NOISE);
  return {
    model: noiseAt(elevationDeg) === UNKNOWN_NOISE ? null : model,
    frequencyMhz: result.setup.frequencyMhz,
    diameterWavelengths: (1000 * (run.setup.dish?.diameterM ?? Infinity)) / wavelengthMm(result.setup.frequencyMhz),
    elevationDeg,
    yDb,
    shortfallDb: shortfall?.shortfallDb.value ?? 0,
    fluxSigmaDb: shortfall?.fluxSigmaDb ?? UNKNOWN_SIGMA_DB,
    noiseAt,
  };
}

function whyUnknown({ gOverT, reading }: ReadingResult, { setup }: RunHead): string {
  if (!reading.yDb) return 'This run gave no reading.';
  if (!setup.feed || !setup.dish) return 'Without a feed and a dish, there is no prediction to judge this reading by.';
  if (!gOverT.gOverTDbK) return "With that day's flux, this reading can be judged against the prediction.";
  return 'Nothing can be predicted for this feed, so the reading cannot be judged.';
}

/** Where the reading stands beside the ideal figure, and beside the realistic range that Station shows. */
function standing(result: ReadingResult, model: SunModel, shortfallDb: Estimate): Pick<SunVerdict, 'outcome' | 'text'> {
  const size = `${rounded(Math.abs(shortfallDb.value))} dB`;
  if (isClearLoss({ ...shortfallDb, value: -shortfallDb.value })) {
    const text = `G/T is ${size} above the prediction. Check the flux, the dish's size, the noise figure and the meter's slope.`;
    return { outcome: 'high', text };
  }
  if (!isClearLoss(shortfallDb)) return { outcome: 'agrees', text: 'This agrees with the prediction.' };
  const [worstDb, bestDb] = usualShortfalls(model.figures).map(
    ({ lossDb, addedK }) => lossDb + powerToDb(1 + addedK / model.figures.system.systemK!),
  ) as [number, number];
  const ends = new Set(realisticSunDb(model, result)?.map((levelDb) => rounded(levelDb)));
  const range = `what real dishes read${ends.size > 0 ? ` (${[...ends].join(' to ')} dB)` : ''}`;
  const belowDb = shortfallDb.value - worstDb;
  if (belowDb > shortfallDb.sigma)
    return { outcome: 'low', text: `G/T is ${rounded(belowDb)} dB below ${range}, and ${size} below an ideal one.` };
  const place = belowDb > 0 ? 'at the low end of' : shortfallDb.value < bestDb ? 'better than' : 'within';
  return { outcome: 'usual', text: `This is ${place} ${range}. An ideal dish would have ${size} more G/T.` };
}

const isGroup = ({ kind }: Finding): boolean => kind === 'gain' || kind === 'noise';

/** The largest loss is told first, whether or not its cause is known. */
function explanation({ causes: [cause], hasFailed }: Weighing, [one, other]: Finding[]): string[] {
  if (hasFailed) return ['No mix of faults fits all of these runs, so something has changed between them.'];
  const lead = cause ? [`${isGroup(cause) ? 'The largest loss' : 'The likely cause'}: ${CAUSES[cause.kind]}.`] : [];
  if (!one || !other) return lead;
  const isOfRest = cause && !isGroup(cause);
  const pair = `Two causes fit${isOfRest ? ' another loss' : ''}: ${CAUSES[one.kind]}; or ${CAUSES[other.kind]}.`;
  return [...lead, pair];
}

/** Judges a reading of the Sun, the Moon or a star. `model` is for the reading's elevation, and null where there is none. */
export function judgeReading(
  run: RunHead,
  result: ReadingResult,
  model: SunModel | null,
  checks: readonly SunCheck[],
): SunVerdict {
  const { yDb } = result.reading;
  const shortfallDb = (model && shortfallOf(result, model))?.shortfallDb ?? null;
  const baseline = yDb && (shortfallDb ?? checks[0]) && baselineOf(run, result, yDb, model);
  const weighing = baseline
    ? weighCauses({ run, result, checks, baseline, station: new SuspectStation(baseline) })
    : NOTHING_WEIGHED;
  const { causes, cleared, noiseDb } = weighing;
  const parts = {
    shortfallDb,
    noiseShortfallDb: noiseDb,
    gainShortfallDb: shortfallDb && noiseDb && differenceOf(shortfallDb, noiseDb),
    causes,
    cleared,
  };
  if (!shortfallDb || !model) {
    const found = causes[0] ? ` Another run shows this: ${CAUSES[causes[0].kind]}.` : '';
    return { outcome: 'unknown', text: whyUnknown(result, run) + found, ...parts, rivals: [], next: null };
  }
  const stands = standing(result, model, shortfallDb);
  // The range of real dishes allows for their surface and struts, so those alone are no fault.
  const hasFault = causes.some(({ kind }) => kind !== 'surface' && kind !== 'gain');
  const isNear = stands.outcome === 'agrees' && causes.length > 0;
  const rivals = stands.outcome === 'agrees' && !isNear ? [] : rivalsAmong(weighing);
  const next = nextStep(run, checks, weighing);
  // A meter that reads high could hide a loss behind any good reading. That alone is no reason for more work.
  const isOnlyDoubtingMeter = stands.outcome === 'agrees' && checks.length === 0 && next?.task === 'linearity';
  const isSound = stands.outcome === 'agrees' && !isNear && !weighing.hasFailed;
  const offered = next && isSound ? { ...next, text: `${NOTHING_WRONG} ${next.text}` } : next;
  const opening = isNear ? 'This is near the prediction, but could be better.' : stands.text;
  return {
    outcome: hasFault && stands.outcome !== 'high' ? 'low' : isNear ? 'usual' : stands.outcome,
    text: [opening, ...explanation(weighing, rivals)].join(' '),
    ...parts,
    rivals,
    next: isOnlyDoubtingMeter ? null : offered,
  };
}
