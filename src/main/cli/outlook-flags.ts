import { Option, type Command } from 'commander';
import type { DishQuestion } from '../../shared/answers/station.ts';
import { requireTimeS } from '../../shared/base/time.ts';
import { decimal, numbers, positive } from './arguments.ts';
import { surroundingsOf, type InstallationOptions, type SavedEquipment } from './installation-flags.ts';

export interface OutlookFlags {
  flux?: number;
  index?: number;
  power?: number;
  date?: string;
  focus?: number;
  quick?: boolean;
  curves?: boolean;
  misalignment?: boolean;
  feedShift?: [number, number?];
  feedTilt?: number;
}

export function withOutlookFlags(command: Command): Command {
  return command
    .option('--flux <sfu>', "the Sun's flux at your frequency, for the Sun noise", positive)
    .addOption(
      new Option('--index <sfu>', 'the 10.7 cm index, in place of --flux').argParser(positive).conflicts('flux'),
    )
    .option('--date <time>', "in UTC, for the Moon's distance and phase (default: the range covers every day)")
    .option('--power <W>', "at the feed, for the echo's signal-to-noise ratio", positive)
    .option(
      '--focus <mm>',
      "put the dish's focus this far ahead of the feed's mouth (default: for the best G/T)",
      decimal,
    )
    .option('--quick', 'solve the feed alone and then light the dish with it, without the waves between them')
    .option('--misalignment', 'add what some shifts and tilts of the feed cost, and do to the beam')
    .option(
      '--feed-shift <sideways,up>',
      'the same for this shift across its axis, in mm',
      numbers(/,/, [1, 2], '20 or 20,-10'),
    )
    .option('--feed-tilt <deg>', 'the same for this tilt upward', decimal);
}

/** The question that the flags ask of a station, whatever its feed. */
export function dishQuestionOf(flags: OutlookFlags & InstallationOptions, saved: SavedEquipment): DishQuestion {
  const { feedShift, feedTilt } = flags;
  const isMoved = (feedShift ?? feedTilt) !== undefined;
  const { station, ...where } = surroundingsOf(flags, saved);
  return {
    ...where,
    station: { ...station, powerW: flags.power ?? station?.powerW },
    ...((flags.flux ?? flags.index) ? { fluxSfu: flags.flux, indexSfu: flags.index } : saved.flux),
    timeS: flags.date === undefined ? undefined : requireTimeS(flags.date),
    focusMm: flags.focus,
    quick: flags.quick,
    curves: flags.curves,
    misalignment: isMoved
      ? { sidewaysMm: feedShift?.[0], upMm: feedShift?.[1], tiltDeg: feedTilt }
      : flags.misalignment,
  };
}
