import { Option, type Command } from 'commander';
import { InputError } from '../../../shared/base/errors.ts';
import { kindOf } from '../../../shared/feed/kinds.ts';
import { checkTube } from '../../../shared/feed/septum/shape/limits.ts';
import { usualAheadMm, usualTube } from '../../../shared/feed/septum/shape/ok1dfc.ts';
import type { Septum } from '../../../shared/feed/septum/shape/septum.ts';
import {
  openTube,
  tubeOf,
  withGuideFor,
  withRoomFor,
  type Housing,
} from '../../../shared/feed/septum/whole/housing.ts';
import type { Feed } from '../../../shared/records/equipment.ts';
import { decimal, positive, type CommonOptions } from '../arguments.ts';
import {
  savedFeedOption,
  SHAPE_FLAGS,
  shapeOf,
  withShapeFlags,
  type GivenShape,
  type ShapeFlags,
} from '../feed-flags.ts';

export interface PlaceFlags extends CommonOptions, ShapeFlags {
  feed?: string;
  round?: boolean;
  open?: number;
}

/** Where a septum goes, before its length is known. */
interface Place {
  housing: Housing;
  frequencyMhz: number;
}

/** With any of these, the flags describe a whole feed and not only a tube. */
const FEED_FLAGS = [...SHAPE_FLAGS.filter((name) => name !== 'guide'), 'feed', 'size'];

export function withPlaceFlags(command: Command): Command {
  const open = new Option('--open <mm>', 'the straight guide ends this far ahead of the tip (default: it is matched)');
  return withShapeFlags(command.option('--freq <MHz>', 'the frequency', positive))
    .addOption(new Option('--round', 'the tube is round, and --guide is its inside diameter').conflicts(FEED_FLAGS))
    .addOption(open.argParser(decimal).conflicts('guideLength'))
    .addOption(savedFeedOption());
}

/** A feed's guide is changed by another flag than a bare tube's, so the refusal names it. */
function checkFeedsTube({ geometry, frequencyMhz }: GivenShape): void {
  const tube = tubeOf({ feed: geometry });
  const sizes = kindOf(geometry).dimensions(geometry, frequencyMhz);
  try {
    checkTube(tube, 0, frequencyMhz);
  } catch (error) {
    if (!(error instanceof InputError) || !sizes.some(({ key }) => key === 'guideMm')) throw error;
    throw new InputError(`${error.message} Try --size guide=${usualTube(tube.shape, frequencyMhz).sizeMm}.`);
  }
}

export function placeOf(flags: PlaceFlags, saved: Feed | null, rimDeg: number): Place {
  if (FEED_FLAGS.some((name) => name in flags)) {
    const given = shapeOf(flags, saved, rimDeg);
    if (!given) throw new InputError('--size needs a feed: a --preset, a --guide, or a saved --feed.');
    checkFeedsTube(given);
    return { housing: { feed: given.geometry }, frequencyMhz: given.frequencyMhz };
  }
  if (flags.freq === undefined) throw new InputError('Give the frequency with --freq, or a saved --feed.');
  const usual = usualTube(flags.round ? 'round' : 'square', flags.freq);
  const [sizeMm, otherMm = sizeMm] = flags.guide ?? [usual.sizeMm];
  if (otherMm !== sizeMm) throw new InputError('A septum needs a square or a round guide. Give --guide one size.');
  return { housing: { tube: { ...usual, sizeMm } }, frequencyMhz: flags.freq };
}

/** The place made to fit this septum. A tube stays matched unless it is opened, or `needsMouth`. */
export function housed(
  { housing, frequencyMhz }: Place,
  septum: Septum,
  flags: PlaceFlags,
  needsMouth: boolean,
): { housing: Housing; warnings: string[] } {
  if ('tube' in housing) {
    const mouthMm = flags.open || (needsMouth ? usualAheadMm(frequencyMhz) : 0);
    return { housing: mouthMm ? { feed: openTube(housing.tube, septum, mouthMm) } : housing, warnings: [] };
  }
  if (flags.open) return { housing: { feed: withGuideFor(housing.feed, septum, flags.open) }, warnings: [] };
  const isLengthGiven = flags.guideLength !== undefined || flags.size?.some(([name]) => name === 'guide-length');
  if (isLengthGiven) return { housing, warnings: [] };
  // A preset is not built yet, so it may as well have all the room.
  const { feed, warnings } = withRoomFor(housing.feed, septum, frequencyMhz, flags.preset ? 1 : undefined);
  return { housing: { feed }, warnings };
}
