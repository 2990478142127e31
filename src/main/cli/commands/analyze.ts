import type { Command } from 'commander';
import { analyzePattern } from '../../../shared/answers/pattern.ts';
import { PLANE_NAMES } from '../../../shared/pattern/cut.ts';
import { isPolarizerRun } from '../../../shared/records/run.ts';
import { echoRows } from '../../../shared/report/text/echo-rows.ts';
import { plainRows } from '../../../shared/report/text/fit-rows.ts';
import { command, positive } from '../arguments.ts';
import { fitJson, fitText, patternQuestionOf, withFitFlags, type FitFlags } from '../fit-output.ts';
import { withGateFlags } from '../gate-flags.ts';
import { paragraphs, printResult, table } from '../output.ts';
import { readPatternInput } from '../pattern-input.ts';
import { printPolarizerRun } from '../polarizer-output.ts';
import { withReadFlags, type ReadFlags } from '../read-flags.ts';

async function analyze(sources: string[], flags: FitFlags & ReadFlags): Promise<void> {
  const runs = await readPatternInput(sources, flags);
  if (runs.length === 1 && isPolarizerRun(runs[0]!.run)) return printPolarizerRun(runs[0]!, flags);
  const { analyzed, ...answer } = await analyzePattern(await patternQuestionOf(runs, flags));
  const { cuts, fit } = answer;
  const blocks = cuts.map((cut, i) => {
    const facts = [
      cut.plane && PLANE_NAMES[cut.plane],
      cut.frequencyMhz && `${cut.frequencyMhz} MHz`,
      cut.calculated && 'calculated',
      cut.simulated && 'simulated',
    ].filter(Boolean);
    return `${cut.name}${facts.length > 0 ? ` (${facts.join(', ')})` : ''}\n${table([...plainRows(cut), ...echoRows(analyzed[i]!)])}`.trim();
  });
  printResult(flags, { ...answer, fit: fit && fitJson(fit, flags.curves) }, () =>
    paragraphs(...blocks, fit && fitText(fit)),
  );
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
