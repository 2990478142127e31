import { Option, type Command } from 'commander';
import type { FeedOnDish } from '../../shared/dish/system/figures.ts';
import type { Misalignment } from '../../shared/dish/system/misalignment.ts';
import type { Station } from '../../shared/records/equipment.ts';
import { outlook } from '../../shared/sky/outlook.ts';
import { decimal, positive } from './arguments.ts';
import { numbers } from './number-lists.ts';

export interface OutlookFlags {
  flux?: number;
  index?: number;
  power?: number;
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
    .option('--power <W>', "at the feed, for the echo's signal-to-noise ratio", positive)
    .option('--misalignment', 'add what some shifts and tilts of the feed cost, and do to the beam')
    .option(
      '--feed-shift <sideways,up>',
      'the same for this shift across its axis, in mm',
      numbers(/,/, [1, 2], '20 or 20,-10'),
    )
    .option('--feed-tilt <deg>', 'the same for this tilt upward', decimal);
}

/** The figures with what the station should read, which joins their `system`. */
export function withOutlook<T extends FeedOnDish>(
  figures: T,
  frequencyMhz: number,
  flags: OutlookFlags,
  station: Station | null,
) {
  const request = { fluxSfu: flags.flux, indexSfu: flags.index, powerW: flags.power ?? station?.powerW };
  const { warnings, ...readings } = outlook(figures, frequencyMhz, request);
  return { ...figures, system: { ...figures.system, ...readings }, warnings: [...figures.warnings, ...warnings] };
}

/** The errors that are asked for: undefined for the usual ones, and null for none. */
export function misalignmentsOf({
  misalignment,
  feedShift,
  feedTilt,
}: OutlookFlags): Partial<Misalignment>[] | undefined | null {
  if ((feedShift ?? feedTilt) === undefined) return misalignment ? undefined : null;
  return [{}, { sidewaysMm: feedShift?.[0], upMm: feedShift?.[1], tiltDeg: feedTilt }];
}
