import { toDxf } from '../../shared/drawing/dxf.ts';
import { toSvg } from '../../shared/drawing/svg.ts';
import { kindOf, type FeedGeometry } from '../../shared/feed/kinds.ts';
import type { Drawing, Paper } from '../../shared/feed/shop/drawing.ts';
import { drawingOptionsSchema, type DrawingFormat, type DrawingOptionsInput } from '../../shared/feed/shop/options.ts';

export const DRAWING_MEDIA_TYPES: Record<DrawingFormat, string> = {
  dxf: 'image/vnd.dxf',
  svg: 'image/svg+xml',
  pdf: 'application/pdf',
};

/** A feed's drawing as a file. Whatever cannot be drawn is refused with an `InputError`. */
export async function renderDrawing(
  geometry: FeedGeometry,
  options: DrawingOptionsInput,
  format: DrawingFormat,
  title = '',
  warn: (text: string) => void = () => {},
): Promise<Uint8Array<ArrayBuffer>> {
  return renderParts(
    kindOf(geometry).drawing(geometry, options, title),
    format,
    drawingOptionsSchema.parse(options).paper,
    warn,
  );
}

export async function renderParts(
  drawing: Drawing,
  format: DrawingFormat,
  paper: Paper,
  warn: (text: string) => void,
): Promise<Uint8Array<ArrayBuffer>> {
  if (format !== 'pdf') return new TextEncoder().encode(format === 'svg' ? toSvg(drawing) : toDxf(drawing));
  // pdfkit is large, and only this format needs it.
  const { toPdf } = await import('./pdf.ts');
  return toPdf(drawing, paper, warn);
}
