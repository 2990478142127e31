import { Option, type Command } from 'commander';
import { InputError } from '../../shared/base/errors.ts';
import { validate } from '../../shared/base/validate.ts';
import {
  USUAL_WALL_EXTRA_M,
  VIRTUAL_FEEDS,
  virtualRangeSchema,
  type VirtualFeed,
} from '../../shared/records/virtual-range.ts';
import type { WireLog } from '../instruments/core/wire-log.ts';
import type { Instruments } from '../instruments/instruments.ts';
import { openVirtualRange } from '../simulator/virtual-range.ts';
import { positive } from './arguments.ts';

const USUAL_FEED = 'xe1xa-horn';

export interface VirtualRangeFlags {
  demo?: boolean;
  demoFeed?: VirtualFeed;
  wall?: number;
  vna?: boolean;
}

export function withVirtualRangeFlags(command: Command): Command {
  const wall = new Option('--wall [m]', 'give the virtual range a wall, 20 dB down, whose path is this much longer');
  const feed = new Option('--demo-feed <name>', `the feed on the virtual turntable (default: ${USUAL_FEED})`);
  return command
    .addOption(feed.choices(Object.keys(VIRTUAL_FEEDS)))
    .addOption(wall.preset(String(USUAL_WALL_EXTRA_M)).argParser(positive))
    .option('--vna', 'give the virtual range a network analyzer in place of its power meter');
}

/** The one frequency at which the virtual range works, if it is used. */
export const demoMhz = ({ demo, demoFeed = USUAL_FEED }: VirtualRangeFlags): number | undefined =>
  demo ? VIRTUAL_FEEDS[demoFeed].frequencyMhz : undefined;

export function virtualRangeOpener(
  flags: VirtualRangeFlags,
  needsVna: boolean,
): (log: WireLog) => Promise<Instruments> {
  if (!flags.demo && (flags.demoFeed || flags.wall || flags.vna))
    throw new InputError('--demo-feed, --wall and --vna belong to --demo.');
  const fittings = validate(virtualRangeSchema, { wallExtraM: flags.wall, vna: flags.vna ?? needsVna });
  return (log) => openVirtualRange(flags.demoFeed ?? USUAL_FEED, log, fittings);
}
