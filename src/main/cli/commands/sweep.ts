import type { Command } from 'commander';
import { analyzeRun } from '../../../shared/pattern/analyze-run.ts';
import { sweepRequestSchema } from '../../../shared/records/sweep.ts';
import { validate } from '../../../shared/records/validate.ts';
import { planSweep } from '../../acquisition/sweep.ts';
import { openVirtualRange } from '../../simulator/virtual-range.ts';
import { command, decimal, positive, type CommonOptions } from '../arguments.ts';
import { figuresTable } from '../figures.ts';
import { withLogbook } from '../logbook.ts';
import { printResult } from '../output.ts';
import { conditionsFrom, withConditionFlags, type ConditionFlags } from '../pattern-flags.ts';
import { recordRun, withInstrumentFlags, type InstrumentFlags } from '../record.ts';

interface Flags extends CommonOptions, ConditionFlags, InstrumentFlags {
  freq: number;
  from: number;
  to: number;
  step: number;
  boresight: number;
  continuous?: boolean;
  settle?: number;
  average?: number;
  title?: string;
}

const sweep = (flags: Flags): Promise<void> =>
  withLogbook(flags, async (logbook) => {
    const request = validate(sweepRequestSchema, {
      ...conditionsFrom(flags, logbook),
      frequencyMhz: flags.freq,
      title: flags.title,
      plan: {
        mode: flags.continuous ? 'continuous' : 'stepped',
        fromDeg: flags.from,
        toDeg: flags.to,
        stepDeg: flags.step,
        boresightDeg: flags.boresight,
        settleS: flags.settle,
        averageS: flags.average,
      },
    });
    const runId = await recordRun(
      logbook,
      flags,
      (log) => openVirtualRange('xe1xa-horn', log),
      (instruments) => planSweep(logbook, instruments, request),
    );
    const data = logbook.runs.data(runId);
    const { figures } = analyzeRun(data);
    const result = { runId, simulated: data.run.simulated, ...figures, cuts: [{ name: data.run.title, ...figures }] };
    printResult(
      flags,
      result,
      () => `Run ${runId}${data.run.simulated ? ' (simulated)' : ''}\n${figuresTable(figures)}`,
    );
  });

export default function sweepCommand(): Command {
  const example =
    'sweep --meter line:/dev/ttyUSB0 --rotator gs232:/dev/ttyUSB1 --freq 1296 --from -90 --to 90 --step 2';
  const base = withInstrumentFlags(command('sweep', 'turn a feed and record its pattern', example), 'virtual range')
    .requiredOption('--freq <MHz>', 'the frequency', positive)
    .option('--from <deg>', 'the first angle, from the boresight', decimal, -90)
    .option('--to <deg>', 'the last angle', decimal, 90)
    .option('--step <deg>', 'the step, or the bin width of a continuous sweep', positive, 2)
    .option('--boresight <deg>', 'the azimuth at which the feed faces the source', decimal, 180)
    .option('--continuous', 'turn without stopping, and join angle and power by time')
    .option('--settle <s>', 'the wait after each arrival (default: 0.5)', decimal)
    .option('--average <s>', 'the time to average at each angle (default: 0.3)', decimal)
    .option('--title <text>', "the run's title");
  return withConditionFlags(base).action(sweep);
}
