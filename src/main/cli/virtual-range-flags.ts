import { Option, type Command } from 'commander';
import { InputError } from '../../shared/base/errors.ts';
import { validate } from '../../shared/base/validate.ts';
import { USUAL_WALL_EXTRA_M, virtualRangeSchema } from '../../shared/records/virtual-range.ts';
import type { WireLog } from '../instruments/core/wire-log.ts';
import type { Instruments } from '../instruments/instruments.ts';
import { openVirtualRange } from '../simulator/virtual-range.ts';
import { positive } from './arguments.ts';

export interface VirtualRangeFlags {
  demo?: boolean;
  wall?: number;
  vna?: boolean;
}

export function withVirtualRangeFlags(command: Command): Command {
  const wall = new Option('--wall [m]', 'give the virtual range a wall, 20 dB down, whose path is this much longer');
  return command
    .addOption(wall.preset(String(USUAL_WALL_EXTRA_M)).argParser(positive))
    .option('--vna', 'give the virtual range a network analyzer in place of its power meter');
}

export function virtualRangeOpener(
  flags: VirtualRangeFlags,
  needsVna: boolean,
): (log: WireLog) => Promise<Instruments> {
  if (!flags.demo && (flags.wall || flags.vna)) throw new InputError('--wall and --vna belong to --demo.');
  const fittings = validate(virtualRangeSchema, { wallExtraM: flags.wall, vna: flags.vna ?? needsVna });
  return (log) => openVirtualRange('xe1xa-horn', log, fittings);
}
