import { Option, type Command } from 'commander';
import { asAnalyzed, atFrequency } from '../../../shared/analysis/pattern-runs/as-analyzed.ts';
import { LENGTH_UNITS, type LengthUnits } from '../../../shared/base/length-units.ts';
import { writeReport } from '../../../shared/report/report.ts';
import { writeOutputFile } from '../../files/files.ts';
import { relatedTo } from '../../logbook/sun-questions.ts';
import { command, positive } from '../arguments.ts';
import { patternQuestionOf, withFitFlags, type FitFlags } from '../fit-output.ts';
import { withGateFlags } from '../gate-flags.ts';
import { runId, withExistingLogbookToRead } from '../logbook.ts';
import { printResult } from '../output.ts';

interface Flags extends FitFlags {
  out: string;
  title?: string;
  units?: LengthUnits;
}

async function report(ids: number[], flags: Flags): Promise<void> {
  const { out, title } = flags;
  const runIds = [...new Set(ids)];
  const { runs, ...known } = await withExistingLogbookToRead(flags, `There is no run ${runIds[0]}.`, (logbook) => {
    const found = runIds.map((id) => asAnalyzed(atFrequency(logbook.runs.data(id), flags.freq)));
    const others = found.flatMap(({ run }) => relatedTo(logbook, run));
    return { runs: found, others, units: flags.units ?? logbook.station.get().units };
  });
  const { html, warnings } = await writeReport({ ...(await patternQuestionOf(runs, flags)), ...known, title });
  writeOutputFile(out, html);
  const simulated = runs.some(({ run }) => run.simulated);
  printResult(flags, { runIds, out, simulated, warnings }, () => `Wrote the report to ${out}.`);
}

export default function reportCommand(): Command {
  const base = command('report', 'write runs as one HTML page that prints well', 'report 12 13 --out horn.html')
    .argument('<runs...>', "the runs' numbers", (text, earlier: number[] = []) => [...earlier, runId(text)])
    .requiredOption('--out <file>', 'the file to write')
    .option('--title <text>', "the page's heading")
    .addOption(new Option('--units <units>', "of the page (default: the station's)").choices(LENGTH_UNITS))
    .option('--freq <MHz>', "the patterns' frequency (default: the run's)", positive)
    .option('--span <deg>', "the half-angle of the phase center's fit (default: the dish's rim)", positive);
  return withGateFlags(withFitFlags(base)).action(report);
}
