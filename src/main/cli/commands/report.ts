import type { Command } from 'commander';
import { asAnalyzed, atFrequency } from '../../../shared/analysis/pattern-runs/as-analyzed.ts';
import { createFeedService } from '../../../shared/feed/service/service.ts';
import { writeReport } from '../../../shared/report/report.ts';
import { writeOutputFile } from '../../files/files.ts';
import { checksFor } from '../../logbook/sun.ts';
import { command, positive } from '../arguments.ts';
import { fitOptionsOf, withFitFlags, type FitFlags } from '../fit-output.ts';
import { gatedAsAsked, withGateFlags, type GateFlags } from '../gate-flags.ts';
import { runId, withExistingLogbookToRead } from '../logbook.ts';
import { printResult } from '../output.ts';

async function report(ids: number[], flags: FitFlags & GateFlags & { out: string; title?: string }): Promise<void> {
  const { out, title } = flags;
  const runIds = [...new Set(ids)];
  const { runs, sunChecks } = await withExistingLogbookToRead(flags, `There is no run ${runIds[0]}.`, (logbook) => {
    const found = runIds.map((id) => asAnalyzed(atFrequency(logbook.runs.data(id), flags.freq)));
    const readings = found.filter(({ run }) => run.kind === 'sun-reading');
    const checks = readings.map(({ run }) => [run.uuid, checksFor(logbook, run)] as const);
    return { runs: gatedAsAsked(found, flags), sunChecks: Object.fromEntries(checks) };
  });
  const { html, warnings } = await writeReport(
    runs,
    { ...(await fitOptionsOf(runs, flags)), title, sunChecks },
    createFeedService(),
  );
  writeOutputFile(out, html);
  const simulated = runs.some(({ run }) => run.simulated);
  printResult(flags, { runIds, out, simulated, warnings }, () => `Wrote the report to ${out}.`);
}

export default function reportCommand(): Command {
  const base = command('report', 'write runs as one HTML page that prints well', 'report 12 13 --out horn.html')
    .argument('<runs...>', "the runs' numbers", (text, earlier: number[] = []) => [...earlier, runId(text)])
    .requiredOption('--out <file>', 'the file to write')
    .option('--title <text>', "the page's heading")
    .option('--freq <MHz>', "the patterns' frequency (default: the run's)", positive)
    .option('--span <deg>', "the half-angle of the phase center's fit (default: the dish's rim)", positive);
  return withGateFlags(withFitFlags(base)).action(report);
}
