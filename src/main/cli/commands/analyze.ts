import type { Command } from 'commander';
import { readRuns } from '../../../shared/formats/imports.ts';
import { analyzeRun } from '../../../shared/pattern/analyze-run.ts';
import type { TableOptions } from '../../../shared/records/import.ts';
import { command, positive, type CommonOptions } from '../arguments.ts';
import { figuresTable } from '../figures.ts';
import { readTextFile } from '../files.ts';
import { namesRun, withLogbook } from '../logbook.ts';
import { printResult } from '../output.ts';
import { withTableFlags } from '../pattern-flags.ts';

interface Flags extends CommonOptions, TableOptions {
  freq?: number;
  span?: number;
}

async function analyze(source: string, flags: Flags): Promise<void> {
  const runs = namesRun(source)
    ? [await withLogbook(flags, (logbook) => logbook.runs.data(Number(source)))]
    : readRuns('', readTextFile(source), flags);
  const cuts = runs.map((data) => ({
    name: data.run.title,
    ...analyzeRun(data, { frequencyMhz: flags.freq, spanDeg: flags.span }).figures,
  }));
  const { name: _, ...first } = cuts[0]!;
  const { simulated } = runs[0]!.run;
  const blocks = cuts.map((cut) => `${cut.name}${simulated ? ' (simulated)' : ''}\n${figuresTable(cut)}`.trim());
  printResult(flags, { simulated, ...first, cuts }, () => blocks.join('\n\n'));
}

export default function analyzeCommand(): Command {
  const base = command(
    'analyze',
    'give the widths, sidelobes and phase center of a run or a table',
    'analyze pattern.csv --unit db',
  )
    .argument('<file|run>', "a file, or a run's number")
    .option('--freq <MHz>', 'the frequency, which a phase center needs', positive)
    .option('--span <deg>', "the half-angle of the phase center's fit (default: the dish's rim, or 64)", positive);
  return withTableFlags(base).action(analyze);
}
