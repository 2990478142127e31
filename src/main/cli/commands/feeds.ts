import { Option, type Command } from 'commander';
import { InputError, phraseOf } from '../../../shared/base/errors.ts';
import { joined, mm, notice, phrase, type Notice } from '../../../shared/base/notice.ts';
import { rimAngleDeg } from '../../../shared/dish/system/kinds.ts';
import { describeGeometry, kindOf } from '../../../shared/feed/kinds.ts';
import {
  checkPolarization,
  ownPolarization,
  usualPolarization,
  whyLinearOnly,
} from '../../../shared/feed/model/polarization.ts';
import { checkHoused } from '../../../shared/feed/septum/whole/housing.ts';
import type { Polarization } from '../../../shared/pattern/far-field.ts';
import type { Feed } from '../../../shared/records/equipment.ts';
import { XE1XA_DISH } from '../../../shared/records/presets.ts';
import { scaledFeed } from '../../../shared/records/scaled-feed.ts';
import { positive } from '../arguments.ts';
import { recordCommands } from '../equipment/record-commands.ts';
import {
  deckOption,
  deckShapeOf,
  feedShapeFrom,
  fileShapeOf,
  hasPattern,
  SHAPE_FLAGS,
  withPatternFlags,
  withShapeFlags,
  type GivenShape,
  type PatternFlags,
  type ShapeFlags,
} from '../feed-flags.ts';
import { polarizationOption, savedEquipment } from '../installation-flags.ts';
import { withReadFlags } from '../read-flags.ts';
import { unsizedPreset } from '../round-flags.ts';

/** The warnings for a changed feed that keeps its septum. A change that the septum does not survive is refused. */
export function checkKeptSeptum(before: Feed, after: Omit<Feed, 'name'>): Notice[] {
  const { septum, geometry, frequencyMhz, polarization } = after;
  if (!septum) return [];
  const unused =
    polarization === 'linear'
      ? [notice('septum-kept', 'The feed keeps its septum, which is not used while it is linear.')]
      : [];
  const [old, now] = [before, after].map((feed) => kindOf(feed.geometry).guide(feed.geometry));
  const isRetuned = frequencyMhz !== before.frequencyMhz;
  if (!isRetuned && JSON.stringify(old) === JSON.stringify(now)) return unused;
  try {
    if (old && now && old.shape !== now.shape) throw new InputError(`The new guide is ${now.shape}.`);
    const doubts = checkHoused(septum, { feed: geometry }, frequencyMhz);
    if (old && (isRetuned || old.widthMm !== now?.widthMm)) {
      doubts.push(
        notice(
          'septum-kept',
          joined([
            phrase`The septum keeps its steps, which were for a ${mm(old.widthMm)} guide at ${before.frequencyMhz} MHz.`,
            'Check them with septum --feed, and add --optimize --save for new ones.',
          ]),
        ),
      );
    }
    return [...unused, ...doubts];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const scale = isRetuned ? ', or --scale to take the whole feed to the new band' : '';
    throw new InputError(
      phrase`The feed's septum does not suit this change, so nothing is changed. ${phraseOf(error)} Add --no-septum to remove the septum${scale}.`,
    );
  }
}

interface Flags extends ShapeFlags, PatternFlags {
  polarization?: Polarization;
  dish?: string;
  width?: number;
  septum?: boolean;
  scale?: boolean;
}

/** The saved feed as the other flags find it: on its new band, and without its septum, if those are asked for. */
function startOf({ scale, freq, septum }: Flags, saved: Feed): Feed {
  const feed = septum === false ? { ...saved, septum: undefined } : saved;
  if (!scale) return feed;
  if (freq === undefined) throw new InputError('--scale needs the new frequency. Give it with --freq.');
  if (feed.geometry.kind === 'file')
    throw new InputError('This feed is known only by its pattern, so it has no sizes to scale.');
  return scaledFeed(feed, freq);
}

async function givenShape(flags: Flags, saved: Feed | null): Promise<GivenShape & { warnings?: Notice[] }> {
  if (hasPattern(flags)) return fileShapeOf(flags, flags.width ?? null);
  if (flags.nec !== undefined) return deckShapeOf(flags.nec, flags.freq);
  const { dish } = await savedEquipment(flags);
  const shape = feedShapeFrom(flags, saved, rimAngleDeg(dish ?? XE1XA_DISH));
  if (flags.width !== undefined) {
    if (shape?.geometry.kind !== 'file') throw new InputError('--width is for a feed that is known by its pattern.');
    return { ...shape, geometry: { ...shape.geometry, widthMm: flags.width } };
  }
  if (shape) return { ...shape, warnings: unsizedPreset({ ...flags, freq: shape.frequencyMhz }, dish) };
  if (flags.freq === undefined) throw new InputError('Give the frequency with --freq.');
  return { geometry: { kind: 'named' }, frequencyMhz: flags.freq };
}

/** A feed that the model cannot solve can still be measured, so it is saved with a warning. */
function doubtsAbout({ geometry, frequencyMhz }: GivenShape): Notice[] {
  try {
    return kindOf(geometry).check(geometry, frequencyMhz);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [notice('no-prediction', phrase`Nothing can be predicted for this feed. ${phraseOf(error)}`)];
  }
}

export default (): Command =>
  recordCommands<Feed, Flags>({
    plural: 'feeds',
    singular: 'feed',
    examples: ['"My VE4MA" --freq 1296 --preset ve4ma', '3 --size ring-depth=110'],
    store: (logbook) => logbook.feeds,
    describe: ({ frequencyMhz, polarization, geometry, septum }) =>
      phrase`${frequencyMhz} MHz, ${polarization}${septum ? ', with a septum' : ''}, ${describeGeometry(geometry)}`,
    withFlags(program) {
      program.option('--freq <MHz>', 'the frequency; with no shape or pattern, the feed has only its name', positive);
      withPatternFlags(withShapeFlags(program), [...SHAPE_FLAGS, 'size'])
        .addOption(deckOption())
        .option('--width <mm>', 'across a feed that is known by its pattern, for its shadow', positive)
        .option('--dish <name>', 'the saved dish that a preset is sized for (default: f/D 0.4)')
        .addOption(polarizationOption("circular for a square guide, a wire feed's own, and otherwise linear"));
      return withReadFlags(program);
    },
    withChangeFlags: (program) =>
      program
        .addOption(
          new Option('--scale', 'scale every length, the septum too, to the new --freq').conflicts([
            ...SHAPE_FLAGS,
            'pattern',
            'runs',
          ]),
        )
        .option('--no-septum', 'remove the septum, so that the polarizer is taken as perfect'),
    async make(flags, stored) {
      const saved = stored && startOf(flags, stored);
      const { geometry, frequencyMhz, warnings = [] } = await givenShape(flags, saved);
      const kept = whyLinearOnly(geometry, frequencyMhz) ? undefined : saved?.polarization;
      const own = (flags.preset ?? flags.nec) === undefined ? undefined : ownPolarization(geometry, frequencyMhz);
      const polarization = flags.polarization ?? own ?? kept ?? usualPolarization(geometry, frequencyMhz);
      checkPolarization(geometry, frequencyMhz, polarization);
      const record = { ...saved, geometry, frequencyMhz, polarization };
      const ofSeptum = saved ? checkKeptSeptum(saved, record) : [];
      return { record, warnings: [...warnings, ...doubtsAbout(record), ...ofSeptum] };
    },
  });
