import type { SunMap } from '../../../shared/analysis/map/analyze.ts';
import type { ReadingResult } from '../../../shared/analysis/sun-runs/analyze.ts';
import { betterGround } from '../../../shared/analysis/sun/system-noise.ts';
import type { Finding } from '../../../shared/analysis/verdict/finding.ts';
import type { SunVerdict } from '../../../shared/analysis/verdict/verdict.ts';
import { explainSunRun, type ExplainedReading, type SunRunAnswer } from '../../../shared/answers/sun-run.ts';
import { inWords, joined, type Notice, type Phrase } from '../../../shared/base/notice.ts';
import type { Estimate } from '../../../shared/numerics/estimate.ts';
import type { Run } from '../../../shared/records/run.ts';
import { focusRows } from '../../../shared/report/text/focus-rows.ts';
import { explanationRows, linearityRows, readingRows, type NamedRow } from '../../../shared/report/text/sun-rows.ts';
import { mapRows, mapText, verdictRows, verdictSentences } from '../../../shared/report/text/verdict-rows.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { relatedTo } from '../../logbook/sun-questions.ts';
import type { CommonOptions } from '../arguments.ts';
import { printResult, table } from '../output.ts';
import { printScans } from './scan-output.ts';

/** An estimate as two JSON keys: its value, and its standard uncertainty. */
export const keyed = (valueKey: string, sigmaKey: string, figure: Estimate | null | undefined): object => ({
  [valueKey]: figure?.value ?? null,
  [sigmaKey]: figure?.sigma ?? null,
});

export function readingJson({ reading, flux, beamwidth, gOverT, systemTempK }: ReadingResult): object {
  return {
    source: reading.source,
    elevationDeg: reading.elevationDeg,
    ...keyed('yFactorDb', 'yFactorSigmaDb', reading.yDb),
    ...keyed('fluxSfu', 'fluxSigmaSfu', flux?.fluxSfu),
    beamwidthDeg: beamwidth?.widthDeg ?? null,
    beamwidthFrom: beamwidth?.from ?? null,
    ...keyed('gOverTDbK', 'gOverTSigmaDb', gOverT.gOverTDbK),
    ...keyed('systemTempK', 'systemTempSigmaK', systemTempK),
  };
}

/** A result as JSON, and as the sentences and rows of the terminal. */
interface Described {
  json: object;
  rows: NamedRow[];
  sentences?: Phrase[];
}

const findingJson = ({ lossDb, ...cause }: Finding): object => ({
  ...cause,
  ...keyed('lossDb', 'lossSigmaDb', lossDb),
});

const verdictJson = ({ outcome, text, causes, rivals, next, ...parts }: SunVerdict): object => ({
  outcome,
  text,
  ...keyed('shortfallDb', 'shortfallSigmaDb', parts.shortfallDb),
  ...keyed('gainShortfallDb', 'gainShortfallSigmaDb', parts.gainShortfallDb),
  ...keyed('noiseShortfallDb', 'noiseShortfallSigmaDb', parts.noiseShortfallDb),
  causes: causes.map(findingJson),
  rivals: rivals.map(findingJson),
  next,
});

const mapJson = (map: SunMap, text: Phrase): object => ({
  text,
  ...keyed('acrossDeg', 'acrossSigmaDeg', map.pointing?.acrossDeg),
  ...keyed('upDeg', 'upSigmaDeg', map.pointing?.upDeg),
  ...keyed('widthAcrossDeg', 'widthAcrossSigmaDeg', map.beam?.widthAcrossDeg),
  ...keyed('widthUpDeg', 'widthUpSigmaDeg', map.beam?.widthUpDeg),
  ...keyed('sidelobeDb', 'sidelobeSigmaDb', map.beam?.ringDb),
  ...keyed('lopsidedDb', 'lopsidedSigmaDb', map.beam?.lopsidedDb),
  ...keyed('feedRightMm', 'feedRightSigmaMm', map.feed?.rightMm),
  ...keyed('feedUpMm', 'feedUpSigmaMm', map.feed?.upMm),
  feedCentered: map.feed && !map.feed.isClear,
  ...keyed('sidewaysLossDb', 'sidewaysLossSigmaDb', map.feed?.lossDb),
  ...keyed('focusLossDb', 'focusLossSigmaDb', map.feed?.focusLossDb),
  ...keyed('warpLossDb', 'warpLossSigmaDb', map.warp?.lossDb),
  warp: map.warp?.found ?? null,
  pointsLeftOut: map.leftOut.length,
});

function describeReading(reading: ExplainedReading): Described {
  const { gain, predicted, verdict, ground } = reading;
  const better = ground && betterGround(ground);
  const json = {
    ...readingJson(reading),
    budget: reading.gOverT.budget,
    ...keyed('gainDbi', 'gainSigmaDb', gain?.gainDbi),
    ...keyed('apertureEfficiency', 'apertureEfficiencySigma', gain?.apertureEfficiency),
    ...(ground && { target: ground.target, ...keyed('warmK', 'warmSigmaK', ground.warmK) }),
    predicted,
    verdict: verdict && verdictJson(verdict),
  };
  const rows = [...readingRows(reading), ...explanationRows(reading), ...(verdict ? verdictRows(verdict) : [])];
  return { json, rows, sentences: verdict ? verdictSentences(verdict) : better ? [better] : [] };
}

function describe({ reading, map, focus, linearity, predictedPhaseCenterMm }: SunRunAnswer, run: Run): Described {
  if (reading) return describeReading(reading);
  if (map) {
    const text = mapText(map, run.setup.sun?.correction);
    return { json: mapJson(map, text), rows: mapRows(map), sentences: [text] };
  }
  if (linearity) return { json: linearity, rows: linearityRows(linearity) };
  if (!focus) return { json: {}, rows: [['Samples', `${run.sampleCount}; there is no figure to derive from them`]] };
  const json = {
    ...keyed('bestOffsetMm', 'bestOffsetSigmaMm', focus.bestOffsetMm),
    ...keyed('phaseCenterMm', 'phaseCenterSigmaMm', focus.phaseCenterMm),
    ...keyed('presentLossDb', 'presentLossSigmaDb', focus.presentLossDb),
    ...keyed('rippleDb', 'rippleSigmaDb', focus.rippleDb),
    tapes: focus.tapes,
    goodTapeMm: focus.goodTapeMm,
    shortfallDb: focus.shortfallDb,
    points: focus.points,
  };
  // In the units of the prompts, which are those of the builder's tape.
  const worded = (text: Phrase): string => inWords(text, { units: run.setup.station?.units });
  return {
    json,
    rows: focusRows(focus, predictedPhaseCenterMm).map(([name, value]) => [name, worded(value)]),
    sentences: [worded(focus.advice)],
  };
}

/** Prints the result of any Sun run in the logbook. */
export async function printSunRun(
  logbook: Logbook,
  runId: number,
  options: CommonOptions & { curve?: boolean },
  earlierWarnings: Notice[] = [],
): Promise<void> {
  const data = logbook.runs.data(runId);
  const { run } = data;
  const answer = await explainSunRun({ run: data, others: relatedTo(logbook, run) });
  const { scans, revised } = answer;
  const warnings = [...earlierWarnings, ...answer.warnings];
  const about = { runId, kind: run.kind, simulated: run.simulated };
  const revisedJson = revised && { verdict: { runId: revised.runId, ...verdictJson(revised.verdict) } };
  const closing = revised
    ? [`\nWhat this means for the reading of run ${revised.runId}:`, ...verdictSentences(revised.verdict)]
    : [];
  if (scans) return printScans(options, scans, { ...about, ...revisedJson, warnings }, closing);
  const { json, rows, sentences = [] } = describe(answer, run);
  const heading = `Run ${runId}: ${run.title}${run.simulated ? ' (simulated)' : ''}`;
  printResult(options, { ...about, ...json, ...revisedJson, scans: [], warnings }, () =>
    joined([heading, ...sentences, table(rows), ...closing], '\n'),
  );
}
