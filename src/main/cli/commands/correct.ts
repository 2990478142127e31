import type { Command } from 'commander';
import { InputError } from '../../../shared/base/errors.ts';
import { angleText, levelText, typedLevels, withCorrection } from '../../../shared/records/typed-levels.ts';
import { command, decimal, type CommonOptions } from '../arguments.ts';
import { runId, withExistingLogbook } from '../logbook.ts';
import { printResult } from '../output.ts';

interface Flags extends CommonOptions {
  angle?: number;
  level: number;
  stage: string;
}

const correct = (id: number, flags: Flags): Promise<void> =>
  withExistingLogbook(flags, `There is no run ${id}.`, (logbook) => {
    const data = logbook.runs.data(id);
    const levels = typedLevels(data);
    if (levels.length === 0) throw new InputError(`Run ${id} has no levels that were typed on the range.`);
    const ofStage = levels.filter(({ stage }) => stage === flags.stage);
    const found = ofStage.filter(({ angleDeg }) => Math.abs(angleDeg - (flags.angle ?? angleDeg)) < 0.006);
    const level = found.at(-1);
    if (!level || (flags.angle === undefined && found.length > 1)) {
      const angles = ofStage.map(({ angleDeg }) => angleDeg).join(', ');
      throw new InputError(angles ? `Give --angle as one of: ${angles}.` : `Run ${id} has no such stage.`);
    }
    logbook.runs.edit(id, { analysis: withCorrection(data.run.analysis, level, flags.level) });
    const { angleDeg, firstDb } = level;
    printResult(
      flags,
      { runId: id, angleDeg, levelDb: flags.level, firstDb },
      () =>
        `The level at ${angleText(angleDeg)} is now ${levelText(flags.level)}. The first, ${levelText(firstDb)}, is kept.`,
    );
  });

export default function correctCommand(): Command {
  return command('correct', 'correct a level that was typed on the range', 'correct 12 --angle -30 --level -22.4')
    .argument('<run>', "the run's number", runId)
    .option('--angle <deg>', "the point's angle", decimal)
    .requiredOption('--level <dB>', 'the right level', decimal)
    .option('--stage <name>', 'out, back, floor, opening, closing, or such as "out, position 2"', 'out')
    .action(correct);
}
