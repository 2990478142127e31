import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import { drawFeed } from '../../../shared/answers/drawing.ts';
import { InputError } from '../../../shared/base/errors.ts';
import { LENGTH_UNITS, type LengthUnits } from '../../../shared/base/length-units.ts';
import { joined } from '../../../shared/base/notice.ts';
import { rimAngleDeg } from '../../../shared/dish/system/kinds.ts';
import type { FeedGeometry } from '../../../shared/feed/kinds.ts';
import { FOUNDING_MHZ } from '../../../shared/feed/rectangular/shape/geometry.ts';
import { CONSTRUCTIONS, type Construction } from '../../../shared/feed/septum/sheet/drawing.ts';
import type { NoteSection, Paper } from '../../../shared/feed/sheet/drawing.ts';
import { DRAWING_FORMATS, drawingOptionsSchema, type DrawingFormat } from '../../../shared/feed/sheet/options.ts';
import { XE1XA_DISH } from '../../../shared/records/presets.ts';
import { writeOutputFile } from '../../files/files.ts';
import { command, decimal, positive, type CommonOptions } from '../arguments.ts';
import { drawingFormatOf, writeSheet } from '../drawing-format.ts';
import {
  deckOption,
  deckShapeOf,
  savedFeedOption,
  feedShapeFrom,
  withShapeFlags,
  type ShapeFlags,
} from '../feed-flags.ts';
import { savedEquipment } from '../installation-flags.ts';
import { printResult } from '../output.ts';
import { unsizedPreset } from '../round-flags.ts';

interface Flags extends CommonOptions, ShapeFlags {
  feed?: string;
  dish?: string;
  out?: string;
  nec?: string;
  format?: DrawingFormat | 'stl';
  title?: string;
  paper?: Paper;
  thickness?: number;
  wall?: number;
  clearance?: number;
  flange?: number;
  seam?: number;
  bendRadius?: number;
  kFactor?: number;
  construction?: Construction;
  units?: LengthUnits;
}

const DEFAULTS = drawingOptionsSchema.parse({});

function formatOf({ out, format }: Flags): DrawingFormat | 'stl' | null {
  const named = extname(out ?? '')
    .slice(1)
    .toLowerCase();
  if (named !== 'stl' && format !== 'stl') return drawingFormatOf({ out, format });
  if (out === undefined) throw new InputError('Name the STL file with --out.');
  if ((format ?? 'stl') !== 'stl' || DRAWING_FORMATS.some((other) => other === named)) {
    throw new InputError(`--format ${format} does not match the name ${out}.`);
  }
  return 'stl';
}

async function writeFormer(geometry: FeedGeometry, path: string): Promise<NoteSection> {
  const { printFormer } = await import('../../../shared/answers/former.ts');
  const { stl, note } = printFormer(geometry);
  writeOutputFile(path, stl);
  return note;
}

async function run(flags: Flags): Promise<void> {
  const format = formatOf(flags);
  const saved = await savedEquipment(flags);
  const rimDeg = rimAngleDeg(saved.dish ?? XE1XA_DISH);
  const deck = flags.nec === undefined ? null : await deckShapeOf(flags.nec, flags.freq);
  // Only a preset's sizes depend on the frequency, and the default length of a guide.
  const geometry = (deck ?? feedShapeFrom(flags, saved.feed, rimDeg, flags.preset ? undefined : FOUNDING_MHZ))
    ?.geometry;
  if (!geometry) throw new InputError('Give --guide, a --profile, a --preset, or a saved --feed.');
  if (geometry.kind === 'wire' && flags.wall !== undefined) {
    throw new InputError(
      "--wall is for a guide. Give a rim's height with --size wall=, and its sheet with --thickness.",
    );
  }
  if (flags.construction && !saved.feed?.septum) {
    throw new InputError('--construction is for a saved feed that has a septum.');
  }
  const { sheet, ...drawing } = drawFeed({
    feed: { ...saved.feed, geometry },
    title: flags.title,
    units: flags.units ?? saved.station?.units,
    construction: flags.construction,
    thicknessMm: flags.thickness,
    guideWallMm: flags.wall,
    clearanceMm: flags.clearance,
    flangeMm: flags.flange,
    seamMm: flags.seam,
    bendRadiusMm: flags.bendRadius,
    kFactor: flags.kFactor,
    paper: flags.paper,
  });
  const warnings = [...unsizedPreset(flags, saved.dish), ...(deck?.warnings ?? []), ...drawing.warnings];
  if (format === 'stl') drawing.notes.push(await writeFormer(geometry, flags.out!));
  else warnings.push(...(await writeSheet(sheet, { ...flags, format: format ?? undefined })));
  const result = { file: flags.out ?? null, format, ...drawing, warnings };
  printResult(flags, result, () =>
    joined(
      [
        ...drawing.notes.map(({ heading, lines }) => joined([heading, ...lines], '\n  ')),
        format ? `Wrote ${flags.out}` : 'For the drawing itself, add --out with a .dxf, .svg or .pdf file.',
      ],
      '\n\n',
    ),
  );
}

export default (): Command =>
  withShapeFlags(
    command(
      'drawing',
      'draw the parts of a feed, to cut, fold or turn',
      'drawing --guide 150 --wall 1.5 --aperture 194x194 --flare-length 125 --out horn.pdf',
    ),
  )
    .option('--freq <MHz>', 'the frequency, for a preset', positive)
    .addOption(savedFeedOption())
    .addOption(deckOption())
    .option('--dish <name>', 'the saved dish that a preset is sized for (default: f/D 0.4)')
    .option('--out <file>', "the file to write (.stl is a helix's former); without it, only the notes are printed")
    .addOption(new Option('--format <format>', "(default: from the file's name)").choices([...DRAWING_FORMATS, 'stl']))
    .option('--paper <size>', `a4 or letter, for PDF (default: ${DEFAULTS.paper})`, (text) => text.toLowerCase())
    .addOption(
      new Option('--units <units>', "of the drawing (default: the station's for a saved feed, or metric)").choices(
        LENGTH_UNITS,
      ),
    )
    .option('--title <text>', "the drawing's heading")
    .option('--thickness <mm>', `of the sheet (default: ${DEFAULTS.thicknessMm}, 20-gauge aluminum)`, decimal)
    .option(
      '--wall <mm>',
      `the guide's wall thickness (default: ${DEFAULTS.guideWallMm}, or what makes the feed's step)`,
      decimal,
    )
    .option('--clearance <mm>', `the whole play between guide and flange (default: ${DEFAULTS.clearanceMm})`, decimal)
    .option('--flange <mm>', "the flange's length (default: about a sixth of the guide)", decimal)
    .option('--seam <mm>', "the seam's overlap (default: about a tenth of the guide)", decimal)
    .option('--bend-radius <mm>', 'inside a bend (default: the thickness)', decimal)
    .option('--k-factor <ratio>', `the neutral layer's place in a bend (default: ${DEFAULTS.kFactor})`, decimal)
    .addOption(new Option('--construction <way>', "of a septum's square guide").choices(CONSTRUCTIONS))
    .action(run);
