import { Option, type Command } from 'commander';
import { PLANES, type Plane } from '../../shared/pattern/cut.ts';
import { LEVEL_UNITS } from '../../shared/records/import.ts';
import { POLARIZATIONS } from '../../shared/records/sweep.ts';
import type { Logbook } from '../logbook/logbook.ts';
import { positive } from './arguments.ts';
import { equipmentFrom, withEquipmentFlags, type EquipmentFlags } from './logbook.ts';

/** Flags that give `TableOptions`. */
export function withTableFlags(command: Command): Command {
  return command
    .option('--angle-column <name>', "the angle's column, by heading or by number from 1")
    .option('--level-column <name>', "the level's column")
    .option('--phase-column <name>', "the phase's column")
    .option('--cut-column <name>', 'the column that tells several cuts apart')
    .addOption(new Option('--unit <unit>', 'the unit of the levels').choices(LEVEL_UNITS))
    .option('--mirror', 'complete a cut that was taken on one side of 0° only');
}

export interface ConditionFlags extends EquipmentFlags {
  plane?: Plane | '45';
  polarization?: (typeof POLARIZATIONS)[number];
  range?: number;
}

const lowerCased = (option: Option): Option => {
  const choose = option.parseArg!;
  return option.argParser((text, previous) => choose(text.toLowerCase(), previous));
};

export function withConditionFlags(command: Command): Command {
  return withEquipmentFlags(command)
    .addOption(lowerCased(new Option('--plane <plane>', 'the plane of the cut').choices([...PLANES, '45'])))
    .addOption(lowerCased(new Option('--polarization <kind>', "the source's polarization").choices(POLARIZATIONS)))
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
