import { Option, type Command } from 'commander';
import { PLANES, type Plane } from '../../shared/pattern/cut.ts';
import { SOURCE_POLARIZATIONS } from '../../shared/records/sweep.ts';
import type { Logbook } from '../logbook/logbook.ts';
import { positive } from './arguments.ts';
import { equipmentFrom, withEquipmentFlags, type EquipmentFlags } from './logbook.ts';

export interface ConditionFlags extends EquipmentFlags {
  plane?: Plane | '45';
  polarization?: (typeof SOURCE_POLARIZATIONS)[number];
  range?: number;
}

const lowerCased = (option: Option): Option => {
  const choose = option.parseArg!;
  return option.argParser((text, previous) => choose(text.toLowerCase(), previous));
};

export function withConditionFlags(command: Command): Command {
  return withEquipmentFlags(command)
    .addOption(lowerCased(new Option('--plane <plane>', 'the plane of the cut').choices([...PLANES, '45'])))
    .addOption(
      lowerCased(new Option('--polarization <kind>', "the source's polarization").choices(SOURCE_POLARIZATIONS)),
    )
    .option('--range <m>', 'the distance to the source', positive);
}

export function conditionsFrom(flags: ConditionFlags, logbook: Logbook) {
  return {
    plane: flags.plane === '45' ? ('diagonal' as const) : flags.plane,
    polarization: flags.polarization,
    rangeM: flags.range,
    ...equipmentFrom(flags, logbook),
  };
}
