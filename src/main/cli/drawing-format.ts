import { extname } from 'node:path';
import { InputError } from '../../shared/base/errors.ts';
import { DRAWING_FORMATS, type DrawingFormat } from '../../shared/feed/shop/options.ts';

/** The format of the drawing that `--out` and `--format` ask for, if any. */
export function formatOf({ out, format }: { out?: string; format?: DrawingFormat }): DrawingFormat | null {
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
