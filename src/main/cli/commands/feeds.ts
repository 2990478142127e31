import type { Command } from 'commander';
import { InputError } from '../../../shared/base/errors.ts';
import { rimAngleDeg } from '../../../shared/dish/system/kinds.ts';
import { describeGeometry, kindOf } from '../../../shared/feed/kinds.ts';
import { checkPolarization, usualPolarization, whyLinearOnly } from '../../../shared/feed/model/polarization.ts';
import type { Polarization } from '../../../shared/pattern/far-field.ts';
import type { Feed } from '../../../shared/records/equipment.ts';
import { XE1XA_DISH } from '../../../shared/records/presets.ts';
import { positive } from '../arguments.ts';
import { recordCommands } from '../equipment/record-commands.ts';
import { fileShapeOf, hasPattern, SHAPE_FLAGS, shapeOf, withPatternFlags, withShapeFlags } from '../feed-flags.ts';
import type { GivenShape, PatternFlags, ShapeFlags } from '../feed-flags.ts';
import { polarizationOption, savedEquipment } from '../installation-flags.ts';
import { withReadFlags } from '../read-flags.ts';

interface Flags extends ShapeFlags, PatternFlags {
  polarization?: Polarization;
  dish?: string;
  width?: number;
}

async function givenShape(flags: Flags, saved: Feed | null): Promise<GivenShape & { warnings?: string[] }> {
  if (hasPattern(flags)) return fileShapeOf(flags, flags.width ?? null);
  const shape = shapeOf(flags, saved, rimAngleDeg((await savedEquipment(flags)).dish ?? XE1XA_DISH));
  if (flags.width !== undefined) {
    if (shape?.geometry.kind !== 'file') throw new InputError('--width is for a feed that is known by its pattern.');
    return { ...shape, geometry: { ...shape.geometry, widthMm: flags.width } };
  }
  if (shape) return shape;
  if (flags.freq === undefined) throw new InputError('Give the frequency with --freq.');
  return { geometry: { kind: 'named' }, frequencyMhz: flags.freq };
}

/** A feed that the model cannot solve can still be measured, so it is saved with a warning. */
function doubtsAbout({ geometry, frequencyMhz }: GivenShape): string[] {
  try {
    return kindOf(geometry).check(geometry, frequencyMhz);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [`Nothing can be predicted for this feed. ${error.message}`];
  }
}

export default (): Command =>
  recordCommands<Feed, Flags>({
    plural: 'feeds',
    singular: 'feed',
    examples: ['"My VE4MA" --freq 1296 --preset ve4ma', '3 --size ring-depth=110'],
    store: (logbook) => logbook.feeds,
    describe: ({ frequencyMhz, polarization, geometry }) =>
      `${frequencyMhz} MHz, ${polarization}, ${describeGeometry(geometry)}`,
    withFlags(program) {
      program.option('--freq <MHz>', 'the frequency; with no shape or pattern, the feed has only its name', positive);
      withPatternFlags(withShapeFlags(program), [...SHAPE_FLAGS, 'size'])
        .option('--width <mm>', 'across a feed that is known by its pattern, for its shadow', positive)
        .option('--dish <name>', 'the saved dish that a preset is sized for (default: f/D 0.4)')
        .addOption(polarizationOption('circular for a square guide, and otherwise linear'));
      return withReadFlags(program);
    },
    async make(flags, saved) {
      const { geometry, frequencyMhz, warnings = [] } = await givenShape(flags, saved);
      const kept = whyLinearOnly(geometry, frequencyMhz) ? undefined : saved?.polarization;
      const polarization = flags.polarization ?? kept ?? usualPolarization(geometry);
      checkPolarization(geometry, frequencyMhz, polarization);
      const record = { ...saved, geometry, frequencyMhz, polarization };
      return { record, warnings: [...warnings, ...doubtsAbout(record)] };
    },
  });
