import { extname } from 'node:path';
import { InputError } from '../../shared/base/errors.ts';
import { notice, type Notice } from '../../shared/base/notice.ts';
import type { Sheet } from '../../shared/drawing/feed-drawing.ts';
import type { Paper } from '../../shared/feed/sheet/drawing.ts';
import { DRAWING_FORMATS, drawingOptionsSchema, type DrawingFormat } from '../../shared/feed/sheet/options.ts';
import { writeOutputFile } from '../files/files.ts';

/** The format of the drawing that `--out` and `--format` ask for, if any. */
export function drawingFormatOf({ out, format }: { out?: string; format?: DrawingFormat }): DrawingFormat | null {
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

/** Writes the file of `--out`, if there is one, and returns what could not be printed in it. */
export async function writeSheet(sheet: Sheet, flags: { out?: string; format?: DrawingFormat; paper?: Paper }) {
  const format = drawingFormatOf(flags);
  const warnings: Notice[] = [];
  if (format === null || flags.out === undefined) return warnings;
  const { renderParts } = await import('../drawings/render.ts');
  const paper = flags.paper ?? drawingOptionsSchema.parse({}).paper;
  writeOutputFile(
    flags.out,
    await renderParts(sheet, format, paper, (warning) => warnings.push(notice('missing-letters', warning))),
  );
  return warnings;
}
