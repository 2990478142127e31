import { toDxf } from '../../shared/formats/drawing/dxf.ts';
import { toSvg } from '../../shared/formats/drawing/svg.ts';
import type { HornGeometry } from '../../shared/horn/geometry.ts';
import { hornDrawing } from '../../shared/horn/sheet/drawing.ts';
import { drawingOptionsSchema, type DrawingFormat, type DrawingOptionsInput } from '../../shared/horn/sheet/options.ts';

export const DRAWING_MEDIA_TYPES: Record<DrawingFormat, string> = {
  dxf: 'image/vnd.dxf',
  svg: 'image/svg+xml',
  pdf: 'application/pdf',
};

/** A feed's drawing as a file. Whatever cannot be drawn is refused with an `InputError`. */
export async function renderDrawing(
  geometry: HornGeometry,
  options: DrawingOptionsInput,
  format: DrawingFormat,
  title = '',
): Promise<Uint8Array<ArrayBuffer>> {
  const drawing = hornDrawing(geometry, options, title);
  if (format !== 'pdf') return new TextEncoder().encode(format === 'svg' ? toSvg(drawing) : toDxf(drawing));
  // pdfkit is large, and only this format needs it.
  const { toPdf } = await import('./pdf.ts');
  return toPdf(drawing, drawingOptionsSchema.parse(options).paper);
}
