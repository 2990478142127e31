import { rounded } from '../../base/text.ts';
import type { FeedPrediction } from '../../feed/service/service.ts';
import { combine, differenceOf, estimate, type Estimate } from '../../numerics/estimate.ts';
import { sum } from '../../numerics/statistics.ts';
import { powerToDb } from '../../numerics/units.ts';
import { parseSpec } from '../../records/instrument-spec.ts';
import type { RunHead } from '../../records/run.ts';
import { usualShortfalls } from '../../sky/shortfall.ts';
import type { SkyOffset } from '../../sky/position/directions.ts';
import type { ReadingResult } from '../sun-runs/analyze.ts';
import { expectedReading } from '../sun-runs/expected.ts';
import type { SunCheck } from './checks.ts';
import { CAUSES, CLEAR_SIGMAS, finding, isClearLoss, type Finding } from './finding.ts';
import { compressionFinding, focusFinding, pointingFinding, sidewaysFinding } from './gain-findings.ts';
import { nextStep, type NextStep } from './next-step.ts';
import { noiseFinding, noiseModel } from './noise-finding.ts';

export interface SunVerdict {
  /** `usual` is below the prediction, but no more than real dishes often are, and with no fault found. */
  outcome: 'agrees' | 'usual' | 'low' | 'high' | 'unknown';
  text: string;
  /** The predicted G/T less the measured one, and its two parts, which need a ground reading. */
  shortfallDb: Estimate | null;
  gainShortfallDb: Estimate | null;
  noiseShortfallDb: Estimate | null;
  /** The largest first. */
  causes: Finding[];
  /** What was checked, and costs nothing that can be seen. */
  cleared: Finding[];
  next: NextStep | null;
}

/** How far the model's G/T is from that of independent reference patterns. */
const MODEL_SIGMA_DB = 0.15;

/** How far below the ideal figure the low end of the realistic range lies. */
function usualShortfallDb({ figures }: FeedPrediction): number {
  const { systemK } = figures.system;
  const [{ lossDb, addedK }] = usualShortfalls(figures);
  return systemK === null ? 0 : lossDb + powerToDb(1 + addedK / systemK);
}

function shortfallOf(result: ReadingResult, model: FeedPrediction): Estimate | null {
  const { gOverTDbK, systemTempK } = expectedReading(model, result);
  if (!result.gOverT.gOverTDbK || gOverTDbK === null) return null;
  // Half of what a star's sky adds to the model's.
  const galaxyDb = powerToDb(systemTempK! / model.figures.system.systemK!) / 2;
  return differenceOf(estimate(gOverTDbK, Math.hypot(MODEL_SIGMA_DB, galaxyDb)), result.gOverT.gOverTDbK);
}

function findingsFor(run: RunHead, result: ReadingResult, model: FeedPrediction | null, checks: readonly SunCheck[]) {
  const { dish, station, sun, rotator } = run.setup;
  const squeezed = compressionFinding(result, checks);
  // Compression bends every other measurement too.
  if (squeezed.some(({ lossDb }) => isClearLoss(lossDb))) return { findings: squeezed, noiseDb: null };
  const noiseAt = model && dish && noiseModel(model, dish, station?.skyK ?? null);
  const noise =
    noiseAt && noiseFinding(noiseAt, model.figures.system.receiverK, result.reading.elevationDeg ?? 45, checks);
  const isSteered = rotator !== null && parseSpec(rotator.spec).driver !== 'manual';
  const missed = (correction: SkyOffset): Finding[] =>
    isSteered && sun?.beamwidthDeg ? pointingFinding(correction, sun.beamwidthDeg, checks) : [];
  const otherLossDb = (elevationDeg: number, used: SkyOffset): number | null => {
    const isAlike =
      !isSteered || (used.acrossDeg === sun!.correction.acrossDeg && used.upDeg === sun!.correction.upDeg);
    const missedDb = missed(used)[0]?.lossDb.value ?? (isAlike ? 0 : null);
    return missedDb === null ? null : missedDb + powerToDb(noiseAt?.(elevationDeg)?.systemK ?? 1);
  };
  const findings = [
    ...squeezed,
    ...missed(sun!.correction),
    ...sidewaysFinding(checks),
    ...focusFinding(run, result, checks, otherLossDb),
    ...(noise ? [noise.finding] : []),
  ];
  return { findings, noiseDb: noise && estimate(noise.noiseDb.value, noise.noiseDb.sigma) };
}

function whyUnknown({ gOverT, reading }: ReadingResult, { setup }: RunHead): string {
  if (!reading.yDb) return 'This run gave no reading.';
  if (!setup.feed || !setup.dish) return 'Without a feed and a dish, there is no prediction to judge this reading by.';
  if (!gOverT.gOverTDbK) return "With that day's flux, this reading can be judged against the prediction.";
  return 'Nothing can be predicted for this feed, so the reading cannot be judged.';
}

function sentence(outcome: SunVerdict['outcome'], shortfallDb: Estimate, [cause]: Finding[]): string {
  const size = `${rounded(Math.abs(shortfallDb.value))} dB`;
  if (outcome === 'high')
    return `G/T is ${size} above the prediction. Check the flux, the dish's size and the noise figure.`;
  if (outcome === 'agrees') return 'This agrees with the prediction.';
  if (outcome === 'usual')
    return `G/T is ${size} below the prediction. Many real dishes lose as much, but a fault could too.`;
  const low = isClearLoss(shortfallDb)
    ? `G/T is ${size} below the prediction.`
    : 'This is near the prediction, but could be better.';
  return cause
    ? `${low} The likely cause: ${CAUSES[cause.kind]}.`
    : `${low} That is more than real dishes usually lose.`;
}

/** Judges a reading of the Sun, the Moon or a star. `model` is for the reading's elevation, and null where there is none. */
export function judgeReading(
  run: RunHead,
  result: ReadingResult,
  model: FeedPrediction | null,
  checks: readonly SunCheck[],
): SunVerdict {
  const shortfallDb = model && shortfallOf(result, model);
  const { findings, noiseDb } = result.reading.yDb
    ? findingsFor(run, result, model, checks)
    : { findings: [], noiseDb: null };
  // A loss that is far greater than the shortfall was measured before it was mended.
  const isStale = ({ lossDb }: Finding): boolean => {
    const overDb = shortfallDb && differenceOf(lossDb, shortfallDb);
    return overDb !== null && overDb.value > 3 * overDb.sigma;
  };
  const causes = findings
    .filter((one) => isClearLoss(one.lossDb) && !isStale(one))
    .toSorted((a, b) => b.lossDb.value - a.lossDb.value);
  const cleared = findings.filter(({ lossDb }) => !isClearLoss(lossDb));
  const parts = {
    shortfallDb,
    noiseShortfallDb: noiseDb,
    gainShortfallDb: shortfallDb && noiseDb && differenceOf(shortfallDb, noiseDb),
  };
  if (!shortfallDb || !model) {
    const found = causes[0] ? ` Another run shows that ${CAUSES[causes[0].kind]}.` : '';
    return { outcome: 'unknown', text: whyUnknown(result, run) + found, ...parts, causes, cleared, next: null };
  }
  const lossesDb = [...causes, ...cleared]
    .map(({ lossDb }) => lossDb)
    .filter(({ value, sigma }) => value > CLEAR_SIGMAS * sigma);
  const explained = combine(sum(lossesDb.map(({ value }) => value)), lossesDb);
  const restDb = differenceOf(shortfallDb, explained);
  const next = nextStep(run, result, { checks, causes, cleared, isExplained: !isClearLoss(restDb) });
  const isUsual = shortfallDb.value < usualShortfallDb(model) + shortfallDb.sigma;
  if (isClearLoss(restDb) && !next) {
    const advice =
      "Every check is in order. Measure the dish's shape and the feed's pattern, and enter the dish's losses.";
    causes.push(finding('surface', { runId: null }, restDb, advice));
    causes.sort((a, b) => b.lossDb.value - a.lossDb.value);
  }
  const isHigh = isClearLoss({ ...shortfallDb, value: -shortfallDb.value });
  const outcome =
    causes.length > 0 ? 'low' : isClearLoss(shortfallDb) ? (isUsual ? 'usual' : 'low') : isHigh ? 'high' : 'agrees';
  return { outcome, text: sentence(outcome, shortfallDb, causes), ...parts, causes, cleared, next };
}
