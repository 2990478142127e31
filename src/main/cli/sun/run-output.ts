import type { SunMap } from '../../../shared/analysis/map/analyze.ts';
import { analyzeSunRun } from '../../../shared/analysis/sun-runs/analyze.ts';
import { expectedReading, modelIfAny } from '../../../shared/analysis/sun-runs/expected.ts';
import { gainWithPartner, type LoggedReading } from '../../../shared/analysis/sun-runs/logged.ts';
import { readingFor } from '../../../shared/analysis/verdict/checks.ts';
import { judgeReading, type SunVerdict } from '../../../shared/analysis/verdict/verdict.ts';
import { createFeedService } from '../../../shared/feed/service/service.ts';
import type { Estimate } from '../../../shared/numerics/estimate.ts';
import type { Run } from '../../../shared/records/run.ts';
import {
  focusRows,
  gainRows,
  linearityRows,
  readingRows,
  type Row,
  expectedRows,
} from '../../../shared/report/text/sun-rows.ts';
import { mapRows, mapText, verdictRows, verdictSentences } from '../../../shared/report/text/verdict-rows.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { checksFor, loggedReadings } from '../../logbook/sun.ts';
import type { CommonOptions } from '../arguments.ts';
import { printResult, table } from '../output.ts';
import { printScans } from './scan-output.ts';

/** An estimate as two JSON keys: its value, and its standard uncertainty. */
export const keyed = (valueKey: string, sigmaKey: string, figure: Estimate | null | undefined): object => ({
  [valueKey]: figure?.value ?? null,
  [sigmaKey]: figure?.sigma ?? null,
});

export function readingJson({ reading, flux, gOverT, systemTempK }: LoggedReading): object {
  return {
    source: reading.source,
    elevationDeg: reading.elevationDeg,
    ...keyed('yFactorDb', 'yFactorSigmaDb', reading.yDb),
    ...keyed('fluxSfu', 'fluxSigmaSfu', flux?.fluxSfu),
    ...keyed('gOverTDbK', 'gOverTSigmaDb', gOverT.gOverTDbK),
    ...keyed('systemTempK', 'systemTempSigmaK', systemTempK),
  };
}

/** A result as JSON, and as the sentences and rows of the terminal. */
type Described = [json: object, rows: Row[], sentences?: string[]];

const verdictJson = ({ outcome, text, causes, next, ...parts }: SunVerdict): object => ({
  outcome,
  text,
  ...keyed('shortfallDb', 'shortfallSigmaDb', parts.shortfallDb),
  ...keyed('gainShortfallDb', 'gainShortfallSigmaDb', parts.gainShortfallDb),
  ...keyed('noiseShortfallDb', 'noiseShortfallSigmaDb', parts.noiseShortfallDb),
  causes: causes.map(({ lossDb, ...cause }) => ({ ...cause, ...keyed('lossDb', 'lossSigmaDb', lossDb) })),
  next,
});

const mapJson = (map: SunMap): object => ({
  text: mapText(map),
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
});

async function describeReading(logbook: Logbook, entry: LoggedReading, warnings: string[]): Promise<Described> {
  const { run, reading } = entry;
  const gain = gainWithPartner(entry, loggedReadings(logbook));
  const { model, warnings: refusals } = await modelIfAny(createFeedService(), run.setup, reading.elevationDeg);
  warnings.push(...refusals, ...(gain?.warnings ?? []));
  const verdict = reading.source === 'ground' ? null : judgeReading(run, entry, model, checksFor(logbook, run));
  const json = {
    ...readingJson(entry),
    budget: entry.gOverT.budget,
    ...keyed('gainDbi', 'gainSigmaDb', gain?.gainDbi),
    ...keyed('apertureEfficiency', 'apertureEfficiencySigma', gain?.apertureEfficiency),
    predicted: model && expectedReading(model, entry),
    verdict: verdict && verdictJson(verdict),
  };
  const rows = [...readingRows(entry), ...(gain ? gainRows(gain) : []), ...(model ? expectedRows(model, entry) : [])];
  if (!verdict) return [json, rows];
  return [json, [...rows, ...verdictRows(verdict)], verdictSentences(verdict)];
}

/** After a check: the verdict on the reading that it helps to explain. */
async function revisedVerdict(logbook: Logbook, check: Run): Promise<[json: object, sentences: string[]]> {
  const entry = readingFor(check, loggedReadings(logbook));
  if (!entry) return [{}, []];
  const { model } = await modelIfAny(createFeedService(), entry.run.setup, entry.reading.elevationDeg);
  const verdict = judgeReading(entry.run, entry, model, checksFor(logbook, entry.run));
  const heading = `\nWhat this means for the reading of run ${entry.run.id}:`;
  return [{ verdict: { runId: entry.run.id, ...verdictJson(verdict) } }, [heading, ...verdictSentences(verdict)]];
}

/** Prints the result of any Sun run in the logbook. */
export async function printSunRun(
  logbook: Logbook,
  runId: number,
  options: CommonOptions & { curve?: boolean },
): Promise<void> {
  const data = logbook.runs.data(runId);
  const { run } = data;
  const { reading, scans, map, focus, linearity, warnings } = analyzeSunRun(data);
  const about = { runId, kind: run.kind, simulated: run.simulated };
  const [revised, closing] = await revisedVerdict(logbook, run);
  if (scans) return printScans(options, scans, { ...about, ...revised, warnings }, closing);
  let [json, rows, sentences = []]: Described = [
    {},
    [['Samples', `${run.sampleCount}; there is no figure to derive from them`]],
  ];
  if (map) [json, rows, sentences] = [mapJson(map), mapRows(map), [mapText(map)]];
  if (reading) [json, rows, sentences = []] = await describeReading(logbook, { run, ...reading }, warnings);
  if (linearity) [json, rows] = [linearity, linearityRows(linearity)];
  if (focus) {
    const best = keyed('bestOffsetMm', 'bestOffsetSigmaMm', focus.bestOffsetMm);
    json = { ...best, ...keyed('phaseCenterMm', 'phaseCenterSigmaMm', focus.phaseCenterMm), points: focus.points };
    rows = focusRows(focus);
  }
  const heading = `Run ${runId}: ${run.title}${run.simulated ? ' (simulated)' : ''}`;
  printResult(options, { ...about, ...json, ...revised, scans: [], warnings }, () =>
    [heading, ...sentences, table(rows), ...closing].join('\n'),
  );
}
