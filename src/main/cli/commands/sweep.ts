import { InvalidArgumentError, type Command } from 'commander';
import { validate } from '../../../shared/base/validate.ts';
import { sweepRequestSchema } from '../../../shared/records/sweep.ts';
import { planSweep } from '../../acquisition/sweep/plan.ts';
import { command, decimal, positive, type CommonOptions } from '../arguments.ts';
import { printSweep } from '../figures.ts';
import { withLogbook } from '../logbook.ts';
import { conditionsFrom, withConditionFlags, type ConditionFlags } from '../pattern-flags.ts';
import { workingMhz } from '../polarizer-output.ts';
import { recordRun, withInstrumentFlags, type InstrumentFlags } from '../record.ts';
import { demoMhz, virtualRangeOpener, withVirtualRangeFlags, type VirtualRangeFlags } from '../virtual-range-flags.ts';

interface Flags extends CommonOptions, ConditionFlags, InstrumentFlags, VirtualRangeFlags {
  freq?: number;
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
  band?: number[];
  positions?: number;
}

function bandEnds(text: string): number[] {
  const numbers = text.split(':').map(positive);
  if (numbers.length > 3) throw new InvalidArgumentError('Write it like 300, 1150:1450 or 1150:1450:201.');
  return numbers;
}

/** One number is a width about the working frequency. */
function bandOf({ band }: Flags, frequencyMhz: number) {
  if (!band) return null;
  const [startMhz, stopMhz, pointCount] =
    band.length === 1 ? [frequencyMhz - band[0]! / 2, frequencyMhz + band[0]! / 2] : band;
  return { startMhz, stopMhz, pointCount };
}

const sweep = (flags: Flags): Promise<void> =>
  withLogbook(flags, async (logbook) => {
    const conditions = conditionsFrom(flags, logbook);
    const frequencyMhz = workingMhz(flags.freq ?? demoMhz(flags), conditions.feedId, logbook);
    const request = validate(sweepRequestSchema, {
      ...conditions,
      frequencyMhz,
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
        band: bandOf(flags, frequencyMhz),
        positionCount: flags.positions,
      },
    });
    const runId = await recordRun(
      logbook,
      flags,
      virtualRangeOpener(flags, flags.band !== undefined),
      (storage, instruments) => planSweep(storage, instruments, request),
    );
    printSweep(logbook.runs.data(runId), flags);
  });

export default function sweepCommand(): Command {
  const example =
    'sweep --meter line:/dev/ttyUSB0 --rotator gs232:/dev/ttyUSB1 --freq 1296 --from -90 --to 90 --step 2';
  const base = withInstrumentFlags(command('sweep', 'turn a feed and record its pattern', example), 'virtual range')
    .option('--freq <MHz>', "the frequency (default: the feed's)", positive)
    .option('--from <deg>', 'the first angle, from the boresight', decimal, -90)
    .option('--to <deg>', 'the last angle', decimal, 90)
    .option('--step <deg>', 'the step, or the bin width of a continuous sweep', positive, 2)
    .option('--boresight <deg>', 'the azimuth at which the feed faces the source', decimal, 180)
    .option('--continuous', 'turn without stopping, and join angle and power by time')
    .option('--timed', 'for a table that turns at a steady speed: press Enter at the first and the last angle')
    .option('--floor', 'first read the level with the source off, and subtract it')
    .option('--drift', 'read the boresight before and after, and remove the drift')
    .option('--there-and-back', 'sweep both ways, and remove lag and backlash')
    .option(
      '--band <MHz>',
      'with a VNA, sweep this width or START:STOP[:POINTS] at each angle, and gate out echoes',
      bandEnds,
    )
    .option(
      '--positions <n>',
      'sweep this many times, with the source moved in between, and average out echoes',
      positive,
    )
    .option('--settle <s>', 'the wait after each arrival (default: 0.5)', decimal)
    .option('--average <s>', 'the time to average at each angle (default: 0.3)', decimal)
    .option('--title <text>', "the run's title");
  return withVirtualRangeFlags(withConditionFlags(base)).action(sweep);
}
