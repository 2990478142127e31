import { Option, type Command } from 'commander';
import { defocusTableOf, modelOf } from '../../../shared/analysis/sun-runs/expected.ts';
import { suggestFocusPositions } from '../../../shared/analysis/sun/focus.ts';
import { InputError } from '../../../shared/base/errors.ts';
import { validate } from '../../../shared/base/validate.ts';
import { createFeedService } from '../../../shared/feed/service/service.ts';
import { SOURCES, sunRequestSchema } from '../../../shared/records/sun.ts';
import { planSunRun } from '../../acquisition/sun/plan.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { openVirtualSky } from '../../simulator/virtual-sky.ts';
import { command, decimal, positive } from '../arguments.ts';
import { withLogbook } from '../logbook.ts';
import { recordRun, withInstrumentFlags, type InstrumentFlags } from '../record.ts';
import { printSunRun } from './run-output.ts';
import { requestFrom, withStationFlags, type StationFlags } from './station-flags.ts';

interface Flags extends StationFlags, InstrumentFlags {
  across?: number;
  up?: number;
  seconds?: number;
  source?: string;
  drift?: boolean;
  reach?: number;
  positions?: number[];
  steps?: number[];
  hours?: number;
}

const INSTRUMENTS = '--meter line:/dev/ttyUSB0 --rotator rotctld:localhost:4533 --freq 1296 --feed 1 --dish 1';
const decimals = (text: string): number[] => text.split(',').map(decimal);

export const sourceOption = (): Option =>
  new Option('--source <source>', 'what is set against cold sky').choices(Object.keys(SOURCES)).default('sun');

/** A command that records one Sun run, whose task `taskOf` gives. */
function guided(
  name: string,
  summary: string,
  taskOf: (flags: Flags, logbook: Logbook) => object | Promise<object>,
): Command {
  const record = (flags: Flags): Promise<void> =>
    withLogbook(flags, async (logbook) => {
      // The virtual dish is a 5 m one.
      const base = requestFrom(
        { ...flags, beamwidth: flags.beamwidth ?? (flags.demo && !flags.dish ? 3.2 : undefined) },
        logbook,
      );
      const correction = { acrossDeg: flags.across, upDeg: flags.up };
      const request = validate(sunRequestSchema, { ...base, correction, task: await taskOf(flags, logbook) });
      const runId = await recordRun(logbook, flags, openVirtualSky, (clerk, instruments) =>
        planSunRun(clerk, instruments, request),
      );
      await printSunRun(logbook, runId, flags);
    });
  return withStationFlags(withInstrumentFlags(command(name, summary, `sun ${name} ${INSTRUMENTS}`), 'virtual sky'))
    .option('--across <deg>', 'a pointing correction on the sky, toward greater azimuth', decimal)
    .option('--up <deg>', 'a pointing correction in elevation', decimal)
    .option(
      '--seconds <s>',
      'the time on each part (default: 20), or on each point of a cross scan (default: 2)',
      positive,
    )
    .action(record);
}

async function focusTask(flags: Flags, logbook: Logbook): Promise<object> {
  const { feedId, dishId, frequencyMhz } = requestFrom(flags, logbook);
  const antenna = {
    feed: logbook.feeds.snapshot(feedId),
    dish: logbook.dishes.snapshot(dishId),
    station: null,
    frequencyMhz,
  };
  const model = await modelOf(createFeedService(), antenna);
  if (!model) throw new InputError("A focus run is fitted with the model's curve, so it needs --feed and --dish.");
  const defocus = defocusTableOf(model);
  const suggested = suggestFocusPositions(defocus, { expectedPhaseCenterMm: model.figures.dish.bestFocusMm ?? 0 });
  return { kind: 'focus', offsetsMm: flags.positions ?? suggested.apertureOffsetsMm, defocus, segmentS: flags.seconds };
}

export function guidedCommands(): Command[] {
  return [
    guided('read', 'take a reading: cold sky, Sun, cold sky', ({ source, seconds }) => ({
      kind: 'reading',
      source,
      segmentS: seconds,
    })).addOption(sourceOption()),
    guided('scan', 'scan across the Sun in azimuth and elevation', ({ drift, reach, seconds }) => ({
      kind: 'scan',
      pattern: drift ? 'drift' : 'cross',
      reachBeamwidths: reach,
      dwellS: seconds,
    }))
      .option('--drift', 'park the dish ahead of the Sun instead')
      .option('--reach <beamwidths>', 'how far to scan on each side (default: 4)', positive),
    guided('focus', 'find the best feed position and the phase center', focusTask).option(
      '--positions <mm,…>',
      "the aperture's distances from the focus, positive toward the dish (default: suggested)",
      decimals,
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
