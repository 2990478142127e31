import { analyzeRun, type AnalyzedRun } from '../analysis/pattern-runs/analyze-run.ts';
import type { CutFigures } from '../analysis/pattern-runs/analyze.ts';
import { asAnalyzed } from '../analysis/pattern-runs/as-analyzed.ts';
import { fitRuns, isFittable, type RunFit, type RunFitOptions } from '../analysis/pattern-runs/fit-runs.ts';
import { gateFacts } from '../analysis/pattern-runs/gate-facts.ts';
import { hasBands } from '../analysis/pattern-runs/run-bands.ts';
import { InputError, phraseOf } from '../base/errors.ts';
import { about, distinct, notice, phrase, type Notice } from '../base/notice.ts';
import { quoted } from '../base/text.ts';
import { validate } from '../base/validate.ts';
import type { PhaseSign, Plane } from '../pattern/cut.ts';
import { analysisSchema, type Gate } from '../records/analysis.ts';
import type { RunData } from '../records/run.ts';
import { feedSolver } from './equipment.ts';
import { modelFor } from './sun-model.ts';

/** What is left out is taken from the runs. */
export interface PatternQuestion extends RunFitOptions {
  /** The cuts of one feed. A focus run among them joins the advice on mounting. */
  runs: readonly RunData[];
  /** Removes echoes from runs that have a band at each angle: by a gate that is found, or by this one. */
  gate?: boolean | Gate;
}

export interface CutAnswer extends CutFigures {
  name: string;
  simulated: boolean;
  /** A program computed it. */
  calculated: RunData['run']['setup']['calculated'];
  plane: Plane | null;
  frequencyMhz: number | null;
  checks: AnalyzedRun['checks'];
  gate: ReturnType<typeof gateFacts>;
  /** Of the source, whose sweeps are combined. */
  positionCount: number;
}

/** The first cut's figures stand at the top, for most questions are of one cut. */
export interface PatternAnswer extends Omit<CutAnswer, 'name'> {
  cuts: CutAnswer[];
  /** Null where no feed is named, or it has no model. */
  fit: RunFit | null;
  /** For each cut, what its charts are made from. It is no part of the command's JSON, nor of the library. */
  analyzed: AnalyzedRun[];
}

/** The run as the user has since set it up, with the gate that is asked for. A gate reads any frequency within its band. */
export function asAsked(data: RunData, asked: Pick<PatternQuestion, 'gate' | 'frequencyMhz'>): RunData {
  const { title, setup, analysis } = data.run;
  if (!hasBands(data)) {
    if (!asked.gate || setup.sun) return asAnalyzed(data);
    throw new InputError(
      `A gate needs a band of frequencies at each angle, and ${quoted(title)} has one frequency. Sweep a band with a network analyzer, or with a power meter sweep from several positions.`,
    );
  }
  const wanted = asked.gate === true ? 'auto' : asked.gate;
  const gate = (wanted ?? analysis?.gate) || null;
  const frequencyMhz = (gate ? asked.frequencyMhz : undefined) ?? analysis?.frequencyMhz;
  const run = { ...data.run, analysis: validate(analysisSchema, { ...analysis, gate, frequencyMhz }) };
  return asAnalyzed({ ...data, run });
}

/** How do these cuts fit the feed's model? Throws where there is nothing to fit. */
export const fitToModel = ({ runs, ...options }: PatternQuestion): Promise<RunFit> =>
  fitRuns(runs, options, feedSolver(), (antenna) => modelFor(antenna, { curves: true }));

/** The fit, or else the reason that there is none. */
export async function attemptFit(question: PatternQuestion): Promise<{ fit: RunFit | null; warnings: Notice[] }> {
  try {
    const fit = await fitToModel(question);
    return { fit, warnings: fit.warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { fit: null, warnings: [notice('no-fit', phrase`There is no fit: ${phraseOf(error)}`)] };
  }
}

/** The sign of the phase, where a fit has found it in the data. Every figure of those runs must then use it. */
export const signShownBy = (fit: RunFit | null): PhaseSign | undefined =>
  fit?.phase?.signFrom === 'data' ? fit.phase.sign : undefined;

/** One run, as quickly as it can be read. It is fitted only where that can tell the sign of its phase. */
export async function analyzeAlone(data: RunData): Promise<AnalyzedRun> {
  const { setup, analysis, status } = data.run;
  const analyzed = analyzeRun(data);
  const isSignOpen = analysis?.sign === 'auto' && analyzed.figures.phaseCenterMm !== null;
  if (!isSignOpen || analysis.apertureOffsetMm === null || !setup.feed || status === 'running') return analyzed;
  const { fit } = await attemptFit({ runs: [data] });
  return signShownBy(fit) === 'minus' ? analyzeRun(data, { sign: 'minus' }) : analyzed;
}

export function cutAnswer({ run }: RunData, analyzed: AnalyzedRun): CutAnswer {
  const { plane, frequencyMhz, calculated } = run.setup;
  return {
    name: run.title,
    simulated: run.simulated,
    calculated,
    plane,
    frequencyMhz,
    ...analyzed.figures,
    checks: analyzed.checks,
    gate: gateFacts(analyzed),
    positionCount: analyzed.positions.length || 1,
  };
}

async function fitIfPossible(question: PatternQuestion): ReturnType<typeof attemptFit> {
  const { feed, runs } = question;
  if (feed && feed.geometry.kind !== 'named') {
    const fit = await fitToModel(question);
    return { fit, warnings: fit.warnings };
  }
  // A fit that was not asked for, or that no such feed can have, must not cost the plain figures.
  const hasFeed = feed || runs.some((data) => isFittable(data) && data.run.setup.feed);
  return hasFeed ? attemptFit(question) : { fit: null, warnings: [] };
}

/** What do these cuts show, and how do they fit the model of their feed? */
export async function analyzePattern(question: PatternQuestion): Promise<PatternAnswer> {
  const runs = question.runs.map((data) => asAsked(data, question));
  if (runs.length === 0) throw new InputError('There is no run to analyze.');
  const { fit, warnings: fitWarnings } = await fitIfPossible({ ...question, runs });
  const cutRuns = fit ? runs.filter(({ run }) => run.kind !== 'sun-focus') : runs;
  const options = { ...question, sign: signShownBy(fit) ?? question.sign };
  const analyzed = cutRuns.map((data) => analyzeRun(data, options));
  const cuts = cutRuns.map((data, i) => cutAnswer(data, analyzed[i]!));
  const { name: _, ...first } = cuts[0]!;
  // The other cuts' figures are given too, so what casts doubt on them must be.
  const others = cuts
    .slice(1)
    .flatMap((cut) => distinct(cut.warnings, first.warnings).map((one) => about(cut.name, one)));
  return { ...first, warnings: distinct([...first.warnings, ...others, ...fitWarnings]), cuts, fit, analyzed };
}
