import { toDxf } from '../../shared/drawing/dxf.ts';
import type { Sheet } from '../../shared/drawing/feed-drawing.ts';
import { toSvg } from '../../shared/drawing/svg.ts';
import type { Paper } from '../../shared/feed/sheet/drawing.ts';
import type { DrawingFormat } from '../../shared/feed/sheet/options.ts';

export const DRAWING_MEDIA_TYPES: Record<DrawingFormat, string> = {
  dxf: 'image/vnd.dxf',
  svg: 'image/svg+xml',
  pdf: 'application/pdf',
};

/** A drawing as a file. Whatever cannot be printed is refused with an `InputError`. */
export async function renderParts(
  drawing: Sheet,
  format: DrawingFormat,
  paper: Paper,
  warn: (text: string) => void = () => {},
): Promise<Uint8Array<ArrayBuffer>> {
  if (format !== 'pdf') return new TextEncoder().encode(format === 'svg' ? toSvg(drawing) : toDxf(drawing));
  // pdfkit is large, and only this format needs it.
  const { toPdf } = await import('./pdf.ts');
  return toPdf(drawing, paper, warn);
}
