import { Option, type Command } from 'commander';
import { InputError } from '../../../shared/base/errors.ts';
import { LENGTH_UNITS, type LengthUnits } from '../../../shared/base/length-units.ts';
import { rounded } from '../../../shared/base/text.ts';
import { sheetOf } from '../../../shared/drawing/feed-drawing.ts';
import type { FeedGeometry } from '../../../shared/feed/kinds.ts';
import type { SeptumService } from '../../../shared/feed/septum/service.ts';
import type { Septum } from '../../../shared/feed/septum/shape/septum.ts';
import { CONSTRUCTIONS, type Construction } from '../../../shared/feed/septum/sheet/drawing.ts';
import { PAPERS, type Paper } from '../../../shared/feed/shop/drawing.ts';
import { drawingOptionsSchema } from '../../../shared/feed/shop/options.ts';
import type { Feed, Saved } from '../../../shared/records/equipment.ts';
import { decimal, type CommonOptions } from '../arguments.ts';
import { formatOf } from '../drawing-format.ts';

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
    .addOption(new Option('--units <units>', 'of the drawing (default: metric)').choices(LENGTH_UNITS))
    .option('--wall <mm>', "the guide's wall thickness, for the drawing", decimal)
    .addOption(
      new Option('--construction <way>', 'a square guide as folded halves, or a whole tube').choices(CONSTRUCTIONS),
    );
}

/** Refuses before the solving, which may take seconds. */
export function checkOutputs(flags: OutputFlags): void {
  if (formatOf(flags) === null && (flags.paper ?? flags.wall ?? flags.construction) !== undefined) {
    throw new InputError('--paper, --wall and --construction are for a drawing. Name its file with --out.');
  }
  if (flags.save === true && flags.feed === undefined) throw new InputError('Give --save a name for the new feed.');
}

/** Writes the file of `--out`, if any, and returns its warnings. */
export async function writeDrawing(
  service: SeptumService,
  built: Built,
  flags: OutputFlags,
  title = '',
): Promise<string[]> {
  const format = formatOf(flags);
  if (format === null || flags.out === undefined) return [];
  const [{ renderParts }, { writeOutputFile }] = await Promise.all([
    import('../../drawings/render.ts'),
    import('../../files/files.ts'),
  ]);
  const options = { guideWallMm: flags.wall, construction: flags.construction };
  const drawing = service.drawing(built.septum, built.geometry, built.frequencyMhz, options, title);
  const usual = drawingOptionsSchema.parse({});
  const warnings = [...drawing.warnings];
  if (flags.wall === undefined)
    warnings.push(
      `The guide's wall is taken as ${rounded(drawing.guideWallMm, 2)} mm. Measure it and give --wall before cutting.`,
    );
  writeOutputFile(
    flags.out,
    await renderParts(sheetOf(drawing, built, flags.units), format, flags.paper ?? usual.paper, (text) =>
      warnings.push(text),
    ),
  );
  return warnings;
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
