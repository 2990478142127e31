import { analyzeSunRun } from '../../../shared/analysis/sun-runs/analyze.ts';
import { expectedReading, modelOf } from '../../../shared/analysis/sun-runs/expected.ts';
import { gainWithPartner, type LoggedReading } from '../../../shared/analysis/sun-runs/logged.ts';
import { InputError, messageOf } from '../../../shared/base/errors.ts';
import { createFeedService } from '../../../shared/feed/service/service.ts';
import type { Estimate } from '../../../shared/numerics/estimate.ts';
import {
  focusRows,
  gainRows,
  linearityRows,
  readingRows,
  type Row,
  expectedRows,
} from '../../../shared/report/text/sun-rows.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { loggedReadings } from '../../logbook/sun.ts';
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

async function describeReading(logbook: Logbook, entry: LoggedReading, warnings: string[]): Promise<[object, Row[]]> {
  const gain = gainWithPartner(entry, loggedReadings(logbook));
  const model = await modelOf(createFeedService(), entry.run.setup, entry.reading.elevationDeg).catch(
    (error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      warnings.push(`Nothing is predicted: ${messageOf(error)}`);
      return null;
    },
  );
  warnings.push(...(gain?.warnings ?? []));
  const json = {
    ...readingJson(entry),
    budget: entry.gOverT.budget,
    ...keyed('gainDbi', 'gainSigmaDb', gain?.gainDbi),
    ...keyed('apertureEfficiency', 'apertureEfficiencySigma', gain?.apertureEfficiency),
    predicted: model && expectedReading(model, entry),
  };
  return [json, [...readingRows(entry), ...(gain ? gainRows(gain) : []), ...(model ? expectedRows(model, entry) : [])]];
}

/** Prints the result of any Sun run in the logbook. */
export async function printSunRun(
  logbook: Logbook,
  runId: number,
  options: CommonOptions & { curve?: boolean },
): Promise<void> {
  const data = logbook.runs.data(runId);
  const { run } = data;
  const { reading, scans, focus, linearity, warnings } = analyzeSunRun(data);
  const about = { runId, kind: run.kind, simulated: run.simulated };
  if (scans) return printScans(options, scans, { ...about, warnings });
  let [json, rows]: [object, Row[]] = [{}, [['Samples', `${run.sampleCount}; there is no figure to derive from them`]]];
  if (reading) [json, rows] = await describeReading(logbook, { run, ...reading }, warnings);
  if (linearity) [json, rows] = [linearity, linearityRows(linearity)];
  if (focus) {
    const best = keyed('bestOffsetMm', 'bestOffsetSigmaMm', focus.bestOffsetMm);
    json = { ...best, ...keyed('phaseCenterMm', 'phaseCenterSigmaMm', focus.phaseCenterMm), points: focus.points };
    rows = focusRows(focus);
  }
  const heading = `Run ${runId}: ${run.title}${run.simulated ? ' (simulated)' : ''}`;
  printResult(options, { ...about, ...json, scans: [], warnings }, () => `${heading}\n${table(rows)}`);
}
