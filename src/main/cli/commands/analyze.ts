import type { Command } from 'commander';
import { analyzeRun } from '../../../shared/analysis/pattern-runs/analyze-run.ts';
import { PLANE_NAMES } from '../../../shared/pattern/cut.ts';
import { isPolarizerRun } from '../../../shared/records/run.ts';
import { echoRows } from '../../../shared/report/text/echo-rows.ts';
import { plainRows } from '../../../shared/report/text/fit-rows.ts';
import { command, positive } from '../arguments.ts';
import { echoKeys } from '../figures.ts';
import { fitOptionsOf, fitOutput, withFitFlags, type FitFlags } from '../fit-output.ts';
import { gatedAsAsked, withGateFlags, type GateFlags } from '../gate-flags.ts';
import { paragraphs, printResult, table } from '../output.ts';
import { readPatternInput } from '../pattern-input.ts';
import { printPolarizerRun } from '../polarizer-output.ts';
import { withReadFlags, type ReadFlags } from '../read-flags.ts';

async function analyze(sources: string[], flags: FitFlags & ReadFlags & GateFlags): Promise<void> {
  const runs = gatedAsAsked(await readPatternInput(sources, flags), flags);
  if (runs.length === 1 && isPolarizerRun(runs[0]!.run)) return printPolarizerRun(runs[0]!, flags);
  const options = await fitOptionsOf(runs, flags);
  const analyzed = runs.map((data) => analyzeRun(data, options));
  const cuts = runs.map((data, i) => {
    const { title, simulated, setup } = data.run;
    const { plane, frequencyMhz, calculated } = setup;
    const { figures, checks } = analyzed[i]!;
    return { name: title, simulated, calculated, plane, frequencyMhz, ...figures, checks, ...echoKeys(analyzed[i]!) };
  });
  const { name: _, ...first } = cuts[0]!;
  // The other cuts' figures are printed too, so what casts doubt on them must be.
  const others = cuts
    .slice(1)
    .flatMap(({ name, warnings }) =>
      warnings.filter((text) => !first.warnings.includes(text)).map((text) => `${name}: ${text}`),
    );
  const blocks = cuts.map((cut, i) => {
    const facts = [
      cut.plane && PLANE_NAMES[cut.plane],
      cut.frequencyMhz && `${cut.frequencyMhz} MHz`,
      cut.calculated && 'calculated',
      cut.simulated && 'simulated',
    ].filter(Boolean);
    return `${cut.name}${facts.length > 0 ? ` (${facts.join(', ')})` : ''}\n${table([...plainRows(cut), ...echoRows(analyzed[i]!)])}`.trim();
  });
  const fit = await fitOutput(runs, flags, options);
  const warnings = [...new Set([...first.warnings, ...others, ...fit.warnings])];
  printResult(flags, { ...first, warnings, cuts, fit: fit.json }, () => paragraphs(...blocks, fit.text));
}

export default function analyzeCommand(): Command {
  const base = command(
    'analyze',
    'give the widths, sidelobes and phase center of runs or pattern files, and fit them to a feed',
    'analyze pattern.csv --unit db',
  )
    .argument('<file|run...>', "files, a folder, or runs' numbers")
    .option('--freq <MHz>', 'the frequency, which a phase center needs; any within a swept band', positive)
    .option('--span <deg>', "the half-angle of the phase center's fit (default: the dish's rim, or 64)", positive)
    .option('--curves', "add the fit's points, residuals and curves to the JSON");
  return withReadFlags(withGateFlags(withFitFlags(base))).action(analyze);
}
