import type { Command } from 'commander';
import { analyzeRun } from '../../../shared/pattern/analyze-run.ts';
import { PLANE_NAMES } from '../../../shared/pattern/cut.ts';
import { command, positive, type CommonOptions } from '../arguments.ts';
import { figuresTable } from '../figures.ts';
import { printResult } from '../output.ts';
import { readPatternInput } from '../pattern-input.ts';
import { withReadFlags, type ReadFlags } from '../read-flags.ts';

interface Flags extends CommonOptions, ReadFlags {
  span?: number;
}

async function analyze(sources: string[], flags: Flags): Promise<void> {
  const runs = await readPatternInput(sources, flags);
  const cuts = runs.map((data) => {
    const { title, simulated, setup } = data.run;
    const { plane, frequencyMhz, calculated } = setup;
    const { figures } = analyzeRun(data, { spanDeg: flags.span });
    return { name: title, simulated, calculated, plane, frequencyMhz, ...figures };
  });
  const { name: _, ...first } = cuts[0]!;
  // The other cuts' figures are printed too, so what casts doubt on them must be.
  const others = cuts
    .slice(1)
    .flatMap(({ name, warnings }) =>
      warnings.filter((text) => !first.warnings.includes(text)).map((text) => `${name}: ${text}`),
    );
  const blocks = cuts.map((cut) => {
    const facts = [
      cut.plane && PLANE_NAMES[cut.plane],
      cut.frequencyMhz && `${cut.frequencyMhz} MHz`,
      cut.calculated && 'calculated',
      cut.simulated && 'simulated',
    ].filter(Boolean);
    return `${cut.name}${facts.length > 0 ? ` (${facts.join(', ')})` : ''}\n${figuresTable(cut)}`.trim();
  });
  printResult(flags, { ...first, warnings: [...first.warnings, ...others], cuts }, () => blocks.join('\n\n'));
}

export default function analyzeCommand(): Command {
  const base = command(
    'analyze',
    'give the widths, sidelobes and phase center of runs or pattern files',
    'analyze pattern.csv --unit db',
  )
    .argument('<file|run...>', "files, a folder, or runs' numbers")
    .option('--freq <MHz>', 'the frequency, which a phase center needs', positive)
    .option('--span <deg>', "the half-angle of the phase center's fit (default: the dish's rim, or 64)", positive);
  return withReadFlags(base).action(analyze);
}
