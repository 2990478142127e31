import { Option, type Command } from 'commander';
import { planFocusRun, starOutlooks } from '../../../shared/answers/sun-plans.ts';
import { InputError } from '../../../shared/base/errors.ts';
import { parseQuantity } from '../../../shared/base/typed-quantity.ts';
import { validate } from '../../../shared/base/validate.ts';
import { GROUND_TARGETS, SOURCES, STAR_CYCLES, sunRequestSchema } from '../../../shared/records/sun.ts';
import { VIRTUAL_FAULTS, faultSchema, type VirtualFault } from '../../../shared/records/virtual-fault.ts';
import { isStar } from '../../../shared/sky/position/position.ts';
import { planSunRun } from '../../acquisition/sun/plan.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { openVirtualSky } from '../../simulator/virtual-sky.ts';
import { command, decimal, positive } from '../arguments.ts';
import { withLogbook } from '../logbook.ts';
import { progress } from '../output.ts';
import { recordRun, withInstrumentFlags, type InstrumentFlags } from '../record.ts';
import { printSunRun } from './run-output.ts';
import { antennaFrom, requestFrom, withStationFlags, type StationFlags } from './station-flags.ts';

interface Flags extends StationFlags, InstrumentFlags {
  across?: number;
  up?: number;
  seconds?: number;
  source?: string;
  target?: string;
  drift?: boolean;
  reach?: number;
  positions?: number[];
  tapes?: number[];
  steps?: number[];
  hours?: number;
  points?: number;
  cycles?: number;
  fault?: string;
  faultSize?: number;
  faultDirection?: number;
  secondFault?: string;
  secondFaultSize?: number;
}

const INSTRUMENTS = '--meter line:/dev/ttyUSB0 --rotator rotctld:localhost:4533 --freq 1296 --feed 1 --dish 1';
const decimals = (text: string): number[] => text.split(',').map(decimal);
const lengths = (text: string): number[] => text.split(',').map((word) => parseQuantity(word, 'mm') ?? decimal(word));

export const sourceOption = (): Option =>
  new Option('--source <source>', 'what is set against cold sky').choices(Object.keys(SOURCES)).default('sun');

export const targetOption = (): Option =>
  new Option('--target <kind>', 'with --source ground: what is warm; an absorber over the feed is best').choices(
    Object.keys(GROUND_TARGETS),
  );

export function targetFrom({ source, target }: Pick<Flags, 'source' | 'target'>): string | undefined {
  if (target && source !== 'ground') throw new InputError('--target is for a ground reading. Add --source ground.');
  return target;
}

function faultFrom(flags: Flags): VirtualFault | null {
  const { demo, fault: kind, faultSize: size, faultDirection: directionDeg, secondFault, secondFaultSize } = flags;
  if ((kind ?? size ?? directionDeg ?? secondFault ?? secondFaultSize) === undefined) return null;
  if (!demo || !kind) throw new InputError('A fault is given to the virtual station: use --demo and --fault together.');
  if (secondFaultSize !== undefined && !secondFault)
    throw new InputError('--second-fault-size goes with --second-fault.');
  const second = secondFault && { kind: secondFault, size: secondFaultSize, directionDeg };
  return validate(faultSchema, { kind, size, directionDeg, second });
}

const FAULT_SIZES = Object.entries(VIRTUAL_FAULTS).map(([kind, { usual, unit }]) => `${kind} ${usual} ${unit}`);

/** A command that records one Sun run, whose task `taskOf` gives. */
function guided(
  name: string,
  summary: string,
  taskOf: (flags: Flags, logbook: Logbook) => object | Promise<object>,
): Command {
  const record = (flags: Flags): Promise<void> =>
    withLogbook(flags, async (logbook) => {
      const fault = faultFrom(flags);
      const base = requestFrom(flags, logbook);
      const correction = { acrossDeg: flags.across, upDeg: flags.up };
      const request = validate(sunRequestSchema, { ...base, correction, task: await taskOf(flags, logbook) });
      const runId = await recordRun(
        logbook,
        flags,
        (log) => openVirtualSky(log, fault),
        (storage, instruments) => planSunRun(storage, instruments, request),
      );
      await printSunRun(logbook, runId, flags);
    });
  return withStationFlags(withInstrumentFlags(command(name, summary, `sun ${name} ${INSTRUMENTS}`), 'virtual sky'))
    .option(
      '--across <deg>',
      "a pointing correction on the sky, toward greater azimuth (default: the station's)",
      decimal,
    )
    .option('--up <deg>', 'a pointing correction in elevation', decimal)
    .option(
      '--seconds <s>',
      'the time on each part (default: 20), or on each point of a cross scan or map (default: 2)',
      positive,
    )
    .addOption(
      new Option('--fault <kind>', 'with --demo: give the virtual station a fault').choices(
        Object.keys(VIRTUAL_FAULTS),
      ),
    )
    .option('--fault-size <number>', `its size (default: ${FAULT_SIZES.join(', ')})`, decimal)
    .option(
      '--fault-direction <deg>',
      'for a fault that has one: 0 is up, 90 is toward greater azimuth (default: 60)',
      decimal,
    )
    .addOption(new Option('--second-fault <kind>', 'another at the same time').choices(Object.keys(VIRTUAL_FAULTS)))
    .option('--second-fault-size <number>', 'its size', decimal)
    .action(record);
}

async function focusTask(flags: Flags, logbook: Logbook): Promise<object> {
  const plan = await planFocusRun(
    antennaFrom(flags, logbook),
    flags.tapes ? { tapesMm: flags.tapes } : flags.positions,
  );
  return { kind: 'focus', ...plan, segmentS: flags.seconds };
}

async function readingTask(flags: Flags, logbook: Logbook): Promise<object> {
  const { source = 'sun', seconds, cycles } = flags;
  const antenna = antennaFrom(flags, logbook);
  if (cycles !== undefined && !isStar(source))
    throw new InputError('--cycles is for a radio star. Name one with --source.');
  if (isStar(source) && antenna.dish) {
    const outlook = (await starOutlooks(antenna, Date.now() / 1000))[source];
    if (outlook.dish) progress(outlook.text);
  }
  return { kind: 'reading', source, target: targetFrom(flags), segmentS: seconds, cycles };
}

export function guidedCommands(): Command[] {
  return [
    guided('read', 'take a reading: cold sky, Sun, cold sky', readingTask)
      .addOption(sourceOption())
      .addOption(targetOption())
      .option('--cycles <count>', `of off, on and off, for a radio star (default: ${STAR_CYCLES})`, positive),
    guided(
      'map',
      'map the beam around the Sun, and find a feed that is off to the side or a warped dish',
      ({ points, reach, seconds }) => ({
        kind: 'map',
        points,
        reachBeamwidths: reach,
        dwellS: seconds,
      }),
    )
      .option('--points <count>', 'along each side (default: 13)', positive)
      .option('--reach <beamwidths>', 'how far to map on each side (default: 2.3)', positive),
    guided('scan', 'scan across the Sun in azimuth and elevation', ({ drift, reach, seconds }) => ({
      kind: 'scan',
      pattern: drift ? 'drift' : 'cross',
      reachBeamwidths: reach,
      dwellS: seconds,
    }))
      .option('--drift', 'park the dish ahead of the Sun instead')
      .option('--reach <beamwidths>', 'how far to scan on each side (default: 4)', positive),
    guided('focus', 'find the best feed position and the phase center', focusTask)
      .option(
        '--tapes <mm,…>',
        "lengths to the feed's mouth from the dish's center, or an offset dish's bottom rim, as 2010 or 79.1in (default: chosen by the run)",
        lengths,
      )
      .addOption(
        new Option('--positions <mm,…>', "or the mouth's distances from the focus, positive toward the dish")
          .argParser(decimals)
          .conflicts('tapes'),
      ),
    guided('log', 'record the level with the dish left where it is', ({ hours }) => ({ kind: 'log', hours })).option(
      '--hours <h>',
      'for how long (default: 8)',
      positive,
    ),
    guided('linearity', 'check the receiver with a step attenuator', ({ steps, seconds }) => ({
      kind: 'linearity',
      attenuationsDb: steps,
      segmentS: seconds,
    })).option('--steps <dB,…>', 'the attenuator settings (default: 0,3,6,10,15,20)', decimals),
  ];
}
