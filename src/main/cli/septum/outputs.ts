import { Option, type Command } from 'commander';
import { InputError } from '../../../shared/base/errors.ts';
import { LENGTH_UNITS, type LengthUnits } from '../../../shared/base/length-units.ts';
import type { FeedGeometry } from '../../../shared/feed/kinds.ts';
import type { Septum } from '../../../shared/feed/septum/shape/septum.ts';
import { CONSTRUCTIONS, type Construction } from '../../../shared/feed/septum/sheet/drawing.ts';
import { PAPERS, type Paper } from '../../../shared/feed/sheet/drawing.ts';
import type { Feed, Saved } from '../../../shared/records/equipment.ts';
import { decimal, type CommonOptions } from '../arguments.ts';
import { drawingFormatOf } from '../drawing-format.ts';

export interface OutputFlags extends CommonOptions {
  feed?: string;
  save?: string | true;
  out?: string;
  paper?: Paper;
  wall?: number;
  construction?: Construction;
  units?: LengthUnits;
}

/** A feed with its septum. */
interface Built {
  septum: Septum;
  geometry: FeedGeometry;
  frequencyMhz: number;
}

export function withOutputFlags(command: Command): Command {
  return command
    .option('--save [name]', 'save the feed with this septum under a new name, or without a name, into the --feed')
    .option('--out <file>', 'draw the whole feed, as .dxf, .svg or .pdf')
    .addOption(new Option('--paper <size>', 'for PDF (default: a4)').choices(PAPERS))
    .addOption(
      new Option('--units <units>', "of the drawing (default: the station's for a saved feed, or metric)").choices(
        LENGTH_UNITS,
      ),
    )
    .option('--wall <mm>', "the guide's wall thickness, for the drawing", decimal)
    .addOption(
      new Option('--construction <way>', 'a square guide as folded halves, or a whole tube').choices(CONSTRUCTIONS),
    );
}

/** Refuses before the solving, which may take seconds. */
export function checkOutputs(flags: OutputFlags): void {
  if (drawingFormatOf(flags) === null && (flags.paper ?? flags.wall ?? flags.construction) !== undefined) {
    throw new InputError('--paper, --wall and --construction are for a drawing. Name its file with --out.');
  }
  if (flags.save === true && flags.feed === undefined) throw new InputError('Give --save a name for the new feed.');
}

export async function saveFeed(built: Built, flags: OutputFlags, saved: Feed | null): Promise<Saved<Feed> | null> {
  const { save } = flags;
  if (save === undefined) return null;
  const { equipmentFrom, withLogbook } = await import('../logbook.ts');
  return withLogbook(flags, (logbook) => {
    const feed = { ...saved, ...built, polarization: 'circular' };
    if (save === true) return logbook.feeds.replace(equipmentFrom(flags, logbook).feedId!, feed);
    if (logbook.feeds.list().some(({ name }) => name.toLowerCase() === save.trim().toLowerCase())) {
      throw new InputError(
        'A feed of that name is saved already. To change it, give it as --feed, and --save with no name.',
      );
    }
    return logbook.feeds.add({ ...feed, name: save });
  });
}
