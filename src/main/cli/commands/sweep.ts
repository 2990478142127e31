import type { Command } from 'commander';
import { validate } from '../../../shared/base/validate.ts';
import { sweepRequestSchema } from '../../../shared/records/sweep.ts';
import { planSweep } from '../../acquisition/sweep/plan.ts';
import { openVirtualRange } from '../../simulator/virtual-range.ts';
import { command, decimal, positive, type CommonOptions } from '../arguments.ts';
import { printSweep } from '../figures.ts';
import { withLogbook } from '../logbook.ts';
import { conditionsFrom, withConditionFlags, type ConditionFlags } from '../pattern-flags.ts';
import { recordRun, withInstrumentFlags, type InstrumentFlags } from '../record.ts';

interface Flags extends CommonOptions, ConditionFlags, InstrumentFlags {
  freq: number;
  from: number;
  to: number;
  step: number;
  boresight: number;
  continuous?: boolean;
  timed?: boolean;
  floor?: boolean;
  drift?: boolean;
  thereAndBack?: boolean;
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
        mode: flags.timed ? 'timed' : flags.continuous ? 'continuous' : 'stepped',
        checkFloor: flags.floor,
        checkDrift: flags.drift,
        thereAndBack: flags.thereAndBack,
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
      (clerk, instruments) => planSweep(clerk, instruments, request),
    );
    printSweep(logbook.runs.data(runId), flags);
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
    .option('--timed', 'for a table that turns at a steady speed: press Enter at the first and the last angle')
    .option('--floor', 'first read the level with the source off, and subtract it')
    .option('--drift', 'read the boresight before and after, and remove the drift')
    .option('--there-and-back', 'sweep both ways, and remove lag and backlash')
    .option('--settle <s>', 'the wait after each arrival (default: 0.5)', decimal)
    .option('--average <s>', 'the time to average at each angle (default: 0.3)', decimal)
    .option('--title <text>', "the run's title");
  return withConditionFlags(base).action(sweep);
}
