import { Option, type Command } from 'commander';
import type { SeptumQuestion } from '../../../shared/answers/septum.ts';
import { InputError, phraseOf } from '../../../shared/base/errors.ts';
import { phrase } from '../../../shared/base/notice.ts';
import { kindOf } from '../../../shared/feed/kinds.ts';
import { checkTube } from '../../../shared/feed/septum/shape/limits.ts';
import { usualTube } from '../../../shared/feed/septum/shape/ok1dfc.ts';
import { parseSteps, type Septum } from '../../../shared/feed/septum/shape/septum.ts';
import { tubeOf } from '../../../shared/feed/septum/whole/housing.ts';
import type { Feed } from '../../../shared/records/equipment.ts';
import { decimal, numbers, positive, type CommonOptions } from '../arguments.ts';
import {
  savedFeedOption,
  SHAPE_FLAGS,
  feedShapeFrom,
  withShapeFlags,
  type GivenShape,
  type ShapeFlags,
} from '../feed-flags.ts';

export interface SeptumFlags extends CommonOptions, ShapeFlags {
  feed?: string;
  round?: boolean;
  open?: number;
  steps?: string;
  thickness?: number;
  divided?: number;
  probe?: [number, number, number];
}

/** With any of these, the flags describe a whole feed and not only a tube. */
const FEED_FLAGS = [...SHAPE_FLAGS.filter((name) => name !== 'guide'), 'feed', 'size'];

export function withSeptumFlags(command: Command): Command {
  const open = new Option('--open <mm>', 'the straight guide ends this far ahead of the tip (default: it is matched)');
  return withShapeFlags(command.option('--freq <MHz>', 'the frequency', positive))
    .addOption(new Option('--round', 'the tube is round, and --guide is its inside diameter').conflicts(FEED_FLAGS))
    .addOption(open.argParser(decimal).conflicts('guideLength'))
    .addOption(savedFeedOption())
    .option(
      '--steps <LxH,...>',
      "from the tip backward, as length x height in mm (default: OK1DFC's, or the saved feed's)",
    )
    .option('--thickness <mm>', "of the septum's sheet", decimal)
    .option('--divided <mm>', 'from the last step to the back wall (default: 0.64 wavelengths)', positive)
    .option(
      '--probe <length,diameter,from-back>',
      'the probes, in mm',
      numbers(/,/, [3], '44,6,43: length, diameter and distance from the back wall'),
    );
}

/** A feed's guide is changed by another flag than a bare tube's, so the refusal names it. */
function checkFeedsTube({ geometry, frequencyMhz }: GivenShape): void {
  const tube = tubeOf({ feed: geometry });
  const sizes = kindOf(geometry).dimensions(geometry, frequencyMhz);
  try {
    checkTube(tube, 0, frequencyMhz);
  } catch (error) {
    if (!(error instanceof InputError) || !sizes.some(({ key }) => key === 'guideMm')) throw error;
    throw new InputError(phrase`${phraseOf(error)} Try --size guide=${usualTube(tube.shape, frequencyMhz).sizeMm}.`);
  }
}

/** Where the septum goes. */
export function septumPlaceFrom(flags: SeptumFlags, saved: Feed | null, rimDeg: number): SeptumQuestion {
  if (FEED_FLAGS.some((name) => name in flags)) {
    const given = feedShapeFrom(flags, saved, rimDeg);
    if (!given) throw new InputError('--size needs a feed: a --preset, a --guide, or a saved --feed.');
    checkFeedsTube(given);
    const isLengthGiven = flags.guideLength !== undefined || flags.size?.some(([name]) => name === 'guide-length');
    // A preset is not built yet, so it may as well have all the room.
    const room = isLengthGiven ? 'given' : flags.preset ? 'usual' : undefined;
    return { ...given, ahead: flags.open || room };
  }
  if (flags.freq === undefined) throw new InputError('Give the frequency with --freq, or a saved --feed.');
  const [sizeMm, otherMm = sizeMm] = flags.guide ?? [];
  if (otherMm !== sizeMm) throw new InputError('A septum needs a square or a round guide. Give --guide one size.');
  return { tube: { shape: flags.round ? 'round' : 'square', sizeMm }, frequencyMhz: flags.freq, ahead: flags.open };
}

/** The septum that the flags describe. What they leave out is the saved one's. */
export function septumOf(flags: SeptumFlags, saved: Septum | null | undefined): SeptumQuestion['septum'] {
  const { steps, probe } = flags;
  const thicknessMm = flags.thickness ?? saved?.thicknessMm;
  const isPreset = steps?.toLowerCase() === 'ok1dfc';
  if (steps !== undefined && !isPreset && thicknessMm === undefined) {
    throw new InputError("Give the thickness of the septum's sheet with --thickness.");
  }
  return {
    thicknessMm,
    steps: steps === undefined ? saved?.steps : isPreset ? 'ok1dfc' : parseSteps(steps),
    dividedMm: flags.divided ?? saved?.dividedMm,
    probe: probe ? { lengthMm: probe[0], diameterMm: probe[1], fromBackMm: probe[2] } : saved?.probe,
  };
}
