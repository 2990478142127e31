import { DxfWriter, LWPolylineFlags, point3d, TextHorizontalAlignment, Units } from '@tarikjabiri/dxf';
import { inWords } from '../base/notice.ts';
import { LAYERS, type Shape } from '../feed/sheet/drawing.ts';
import type { Point } from '../numerics/plane.ts';
import { compose } from './compose.ts';
import type { Sheet } from './feed-drawing.ts';

/** DXF sizes text by its capitals; a little under Helvetica's 0.72 em leaves room for the wider CAD fonts. */
const CAPITAL_EMS = 0.6;

/** CAD programs read `\U+…`, `%%d`, `%<…>%` and `^J` in a text as codes. */
function literal(text: string): string {
  return text
    .replaceAll('\\', '\\U+005C')
    .replace(/%{2,}|%(?=<)/g, (run) => '%%%'.repeat(run.length))
    .replaceAll('^', '^ ');
}

function add(dxf: DxfWriter, shape: Shape, unitMm: number): void {
  const at = (point: Point): ReturnType<typeof point3d> => point3d(point.x / unitMm, point.y / unitMm);
  const layerName = shape.layer;
  switch (shape.kind) {
    case 'outline':
      dxf.addLWPolyline(
        shape.points.map(({ x, y }) => ({ point: { x: x / unitMm, y: y / unitMm } })),
        { layerName, flags: LWPolylineFlags.Closed },
      );
      break;
    case 'line':
      dxf.addLine(at(shape.from), at(shape.to), { layerName });
      break;
    case 'circle':
      dxf.addCircle(at(shape.center), shape.radiusMm / unitMm, { layerName });
      break;
    case 'text':
      dxf.addText(at(shape.at), (shape.sizeMm * CAPITAL_EMS) / unitMm, literal(inWords(shape.text)), {
        layerName,
        rotation: shape.angleDeg,
        horizontalAlignment: shape.anchor === 'middle' ? TextHorizontalAlignment.Center : TextHorizontalAlignment.Left,
        secondAlignmentPoint: at(shape.at),
      });
  }
}

/** AutoCAD 2007 DXF, full size in mm or in inches. The CUT layer holds closed contours and nothing else, as a laser shop wants it. */
export function toDxf(drawing: Sheet): string {
  const { widthMm, heightMm, shapes } = compose(drawing);
  const dxf = new DxfWriter();
  const inInches = drawing.units === 'inch';
  const unitMm = inInches ? 25.4 : 1;
  dxf.setUnits(inInches ? Units.Inches : Units.Millimeters);
  dxf.setVariable('$MEASUREMENT', { 70: inInches ? 0 : 1 });
  dxf.setVariable('$EXTMIN', { 10: 0, 20: 0, 30: 0 });
  dxf.setVariable('$EXTMAX', { 10: widthMm / unitMm, 20: heightMm / unitMm, 30: 0 });
  for (const [layer, { dxfColor, dashesMm }] of Object.entries(LAYERS)) {
    // A line type gives its gaps as negative lengths.
    const pattern = dashesMm.map((lengthMm, i) => (i % 2 === 0 ? lengthMm : -lengthMm) / unitMm);
    if (pattern.length > 0) dxf.addLType(layer, layer, pattern);
    dxf.addLayer(layer, dxfColor, pattern.length > 0 ? layer : 'Continuous');
  }
  for (const shape of shapes) add(dxf, shape, unitMm);
  return `${dxf.stringify()}\n`;
}
