import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import { InputError } from '../../../shared/base/errors.ts';
import { hornDrawing } from '../../../shared/feed/rectangular/sheet/drawing.ts';
import { partBounds } from '../../../shared/feed/shop/drawing.ts';
import type { Paper } from '../../../shared/feed/shop/drawing.ts';
import {
  DRAWING_FORMATS,
  drawingOptionsSchema,
  type DrawingFormat,
  type DrawingOptionsInput,
} from '../../../shared/feed/shop/options.ts';
import { renderDrawing } from '../../drawings/render.ts';
import { writeOutputFile } from '../../files/files.ts';
import { command, decimal, positive, type CommonOptions } from '../arguments.ts';
import { geometryOf, withPartFlags, type PartFlags } from '../feed-flags.ts';
import { printResult } from '../output.ts';

interface Flags extends CommonOptions, PartFlags {
  guide: number;
  guideLength: number;
  out?: string;
  format?: DrawingFormat;
  title?: string;
  paper?: Paper;
  thickness?: number;
  wall?: number;
  clearance?: number;
  flange?: number;
  seam?: number;
  bendRadius?: number;
  kFactor?: number;
}

const DEFAULTS = drawingOptionsSchema.parse({});

function formatOf({ out, format }: Flags): DrawingFormat | null {
  if (out === undefined) {
    if (format) throw new InputError(`Name the ${format.toUpperCase()} file with --out.`);
    return null;
  }
  const named = DRAWING_FORMATS.find((candidate) => extname(out).toLowerCase() === `.${candidate}`);
  if (named && format && named !== format) throw new InputError(`--format ${format} does not match the name ${out}.`);
  const chosen = format ?? named;
  if (!chosen) throw new InputError(`End the name ${out} in .dxf, .svg or .pdf, or give --format.`);
  return chosen;
}

async function run(flags: Flags): Promise<void> {
  const format = formatOf(flags);
  const geometry = geometryOf(flags, flags.guide, flags.guideLength);
  const options: DrawingOptionsInput = {
    thicknessMm: flags.thickness,
    guideWallMm: flags.wall,
    clearanceMm: flags.clearance,
    flangeMm: flags.flange,
    seamMm: flags.seam,
    bendRadiusMm: flags.bendRadius,
    kFactor: flags.kFactor,
    paper: flags.paper,
  };
  const drawing = hornDrawing(geometry, options, flags.title);
  if (format && flags.out !== undefined) {
    writeOutputFile(flags.out, await renderDrawing(geometry, options, format, flags.title));
  }

  const warnings = [...drawing.warnings];
  if (flags.wall === undefined) {
    warnings.push(
      `The guide's wall is taken as ${DEFAULTS.guideWallMm} mm. Measure it and give --wall before cutting.`,
    );
  }
  const result = {
    file: flags.out ?? null,
    format,
    parts: drawing.parts.map((part) => {
      const { widthMm, heightMm } = partBounds(part);
      return { name: part.name, widthMm, heightMm };
    }),
    flange: drawing.flare && { insideMm: drawing.flare.throatMm, lengthMm: drawing.flare.flangeMm },
    ring: drawing.ring,
    notes: drawing.notes,
    warnings,
  };
  printResult(flags, result, () =>
    [
      ...drawing.notes.map(({ heading, lines }) => [heading, ...lines].join('\n  ')),
      format ? `Wrote ${flags.out}` : 'For the drawing itself, add --out with a .dxf, .svg or .pdf file.',
    ].join('\n\n'),
  );
}

export default (): Command =>
  withPartFlags(
    command(
      'drawing',
      'draw the horn as one folded sheet, and the parts of its choke ring',
      'drawing --guide 150 --wall 1.5 --aperture 194x194 --flare-length 125 --out horn.pdf',
    ),
  )
    .requiredOption('--guide <mm>', "the square guide's inside", positive)
    .option('--guide-length <mm>', "the guide's length", positive, 400)
    .option('--out <file>', 'the file to write; without it, only the notes are printed')
    .addOption(new Option('--format <format>', "(default: from the file's name)").choices(DRAWING_FORMATS))
    .option('--paper <size>', `a4 or letter, for PDF (default: ${DEFAULTS.paper})`, (text) => text.toLowerCase())
    .option('--title <text>', "the drawing's heading")
    .option('--thickness <mm>', `of the sheet (default: ${DEFAULTS.thicknessMm}, 20-gauge aluminum)`, decimal)
    .option('--wall <mm>', `the guide's wall thickness (default: ${DEFAULTS.guideWallMm})`, decimal)
    .option('--clearance <mm>', `the whole play between guide and flange (default: ${DEFAULTS.clearanceMm})`, decimal)
    .option('--flange <mm>', "the flange's length (default: about a sixth of the guide)", decimal)
    .option('--seam <mm>', "the seam's overlap (default: about a tenth of the guide)", decimal)
    .option('--bend-radius <mm>', 'inside a bend (default: the thickness)', decimal)
    .option('--k-factor <ratio>', `the neutral layer's place in a bend (default: ${DEFAULTS.kFactor})`, decimal)
    .action(run);
