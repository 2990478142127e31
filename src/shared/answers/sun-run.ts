import { analyzeSunRun, type ReadingResult, type SunResult } from '../analysis/sun-runs/analyze.ts';
import { expectedReading, realisticSunDb } from '../analysis/sun-runs/expected.ts';
import type { SunModel } from '../analysis/sun/expected-noise.ts';
import { dishGain, type DishGain } from '../analysis/sun/system-noise.ts';
import { checkOf, checkRunsFor, partnersFor, readingFor, type NumberedHead } from '../analysis/verdict/checks.ts';
import { peakOf } from '../analysis/verdict/evidence.ts';
import { judgeReading, type SunVerdict } from '../analysis/verdict/verdict.ts';
import type { DishCurves } from '../dish/system/figures.ts';
import type { FeedPrediction } from '../feed/service/service.ts';
import { runWarnings } from '../records/run.ts';
import { contextOf, fittedMap, type SunRun } from './sun-beamwidth.ts';
import { modelFor } from './sun-model.ts';

export interface SunRunQuestion {
  run: SunRun;
  /** Any other runs. Those of the same antenna within 36 hours give the beamwidth, the gain and the verdict's causes. */
  others?: readonly SunRun[];
}

export interface ExplainedReading extends ReadingResult {
  /** From this reading and another: one of a source, and one of the ground. */
  gain: (DishGain & { partnerId: number | null }) | null;
  /** What the model expects, with this reading's flux and elevation. */
  predicted: ReturnType<typeof expectedReading> | null;
  /** The Sun noise that a carefully built dish usually gives. */
  realisticDb: [low: number, high: number] | null;
  /** What the prediction takes the receiver and the sky to be. */
  assumed: FeedPrediction['figures']['system']['terms'] | null;
  /** What the prediction allows for struts, hub and box. Null without them. */
  supports: { supportsEfficiency: number; supportsK: number } | null;
  /** Null for a ground reading. */
  verdict: SunVerdict | null;
}

/** Only the part that belongs to the run's kind is there, and only once enough has been recorded. */
export interface SunRunAnswer extends SunResult {
  reading?: ExplainedReading;
  /** Where a map or a cross scan found the peak: the pointing correction to use. */
  peak?: ReturnType<typeof peakOf>;
  predictedBeam?: DishCurves['beam'];
  predictedPhaseCenterMm?: number | null;
  /** After a check: the verdict on the reading that it helps to explain. */
  revised?: { runId: number | null; verdict: SunVerdict };
}

const supportsOf = ({ supportLosses, supportsEfficiency, supportsK }: FeedPrediction['figures']['system']) =>
  supportLosses && { supportsEfficiency, supportsK };

/** The runs of one question. Each is analyzed once, and only if it is asked for. */
class KnownRuns {
  readonly #runs: Map<NumberedHead, SunRun>;
  readonly #results = new Map<NumberedHead, SunResult>();
  readonly heads: NumberedHead[];

  constructor(runs: readonly SunRun[]) {
    const distinct = new Map(runs.map((data) => [data.run.uuid, data]));
    this.#runs = new Map([...distinct.values()].map((data) => [data.run, data]));
    this.heads = [...this.#runs.keys()];
  }

  resultOf(run: NumberedHead): SunResult {
    if (!this.#results.has(run)) this.#results.set(run, this.#analyze(this.#runs.get(run)!));
    return this.#results.get(run)!;
  }

  #analyze(data: SunRun): SunResult {
    if (data.run.kind !== 'sun-map') return analyzeSunRun(data, contextOf(data.run, [...this.#runs.values()]));
    const map = fittedMap(data);
    return { map, warnings: [...runWarnings(data), ...(map?.warnings ?? [])] };
  }
}

function gainOf(run: NumberedHead, own: ReadingResult, known: KnownRuns): ExplainedReading['gain'] {
  const { dish } = run.setup;
  for (const partner of partnersFor(run, known.heads)) {
    const other = known.resultOf(partner).reading;
    const gOverTDbK = own.gOverT.gOverTDbK ?? other?.gOverT.gOverTDbK;
    const systemTempK = own.systemTempK ?? other?.systemTempK;
    if (!dish || !gOverTDbK || !systemTempK) continue;
    const gain = dishGain(gOverTDbK, systemTempK, dish.diameterM, own.setup.frequencyMhz);
    return { ...gain, partnerId: partner.id ?? null };
  }
  return null;
}

function verdictOn(run: NumberedHead, result: ReadingResult, model: SunModel | null, known: KnownRuns) {
  const checks = checkRunsFor(run, known.heads).map((check) => checkOf(check, known.resultOf(check)));
  return judgeReading(run, result, model, checks);
}

function revisedBy(check: NumberedHead, known: KnownRuns): SunRunAnswer['revised'] {
  const run = readingFor(check, known.heads);
  const result = run && known.resultOf(run).reading;
  if (!result) return undefined;
  const { model } = modelFor(run.setup, { elevationDeg: result.reading.elevationDeg });
  return { runId: run.id ?? null, verdict: verdictOn(run, result, model, known) };
}

/** What does this reading, scan, map, focus run or attenuator check mean? */
export async function explainSunRun({ run: data, others = [] }: SunRunQuestion): Promise<SunRunAnswer> {
  const { run } = data;
  const known = new KnownRuns([...others, data]);
  const { reading: result, ...found } = known.resultOf(run);
  const answer: SunRunAnswer = { ...found, peak: peakOf(found), revised: revisedBy(run, known) };
  if (!result && !found.scans && !found.focus) return answer;

  const { model, warnings: refusals } = modelFor(run.setup, {
    elevationDeg: result?.reading.elevationDeg,
    curves: Boolean(found.scans),
  });
  answer.warnings = [...found.warnings, ...refusals];
  if (found.scans) answer.predictedBeam = model?.curves?.beam;
  if (found.focus) answer.predictedPhaseCenterMm = model?.figures.dish.bestFocusMm;
  if (result) {
    const gain = gainOf(run, result, known);
    answer.warnings.push(...(gain?.warnings ?? []));
    answer.reading = {
      ...result,
      gain,
      predicted: model && expectedReading(model, result),
      realisticDb: model && realisticSunDb(model, result),
      assumed: model && model.figures.system.terms,
      supports: model && supportsOf(model.figures.system),
      verdict: result.reading.source === 'ground' ? null : verdictOn(run, result, model, known),
    };
  }
  return answer;
}
