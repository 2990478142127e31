import regular from '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?inline';
import bold from '@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf?inline';
import { inWords } from '../../shared/base/notice.ts';
import { LAYERS, type Label, type Shape } from '../../shared/feed/sheet/drawing.ts';
import type { Point } from '../../shared/numerics/plane.ts';

// Arimo has Helvetica's widths, which the layout assumes, and covers the Latin, Greek and Cyrillic alphabets.

const bytesOf = (dataUrl: string): Uint8Array =>
  new Uint8Array(Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64'));

export function addFonts(pdf: PDFKit.PDFDocument): void {
  pdf.registerFont('bold', bytesOf(bold)).registerFont('regular', bytesOf(regular)).font('regular');
}

/** The font has Hebrew, but pdfkit would set its words from left to right. */
const RIGHT_TO_LEFT = /\p{Script=Hebrew}/u;

function canPrint(pdf: PDFKit.PDFDocument, character: string): boolean {
  const { font } = (pdf as unknown as { _font: { font: { hasGlyphForCodePoint(code: number): boolean } } })._font;
  return font.hasGlyphForCodePoint(character.codePointAt(0)!) && !RIGHT_TO_LEFT.test(character);
}

/** The text with a question mark for each character that cannot be printed. */
export const inFont = (pdf: PDFKit.PDFDocument, text: string): string =>
  text.normalize().replace(/[^ -~]/gu, (character) => (canPrint(pdf, character) ? character : '?'));

export const POINTS_PER_MM = 72 / 25.4;
const STROKE_MM = 0.2;

/** Where a drawing's origin lies on the page, in mm from the page's upper left, and its scale. */
interface PagePlacement {
  origin: Point;
  scale: number;
}

function paintLabel(pdf: PDFKit.PDFDocument, label: Label, at: [number, number], scale: number): void {
  const text = inFont(pdf, inWords(label.text));
  pdf.fontSize(label.sizeMm * scale * POINTS_PER_MM).fillColor(LAYERS[label.layer].color);
  pdf.translate(...at).rotate(-label.angleDeg);
  const x = label.anchor === 'middle' ? -pdf.widthOfString(text) / 2 : 0;
  pdf.text(text, x, 0, { lineBreak: false, baseline: 'alphabetic' });
}

export function paint(pdf: PDFKit.PDFDocument, shapes: readonly Shape[], { origin, scale }: PagePlacement): void {
  const onPage = ({ x, y }: Point): [number, number] => [
    (origin.x + x * scale) * POINTS_PER_MM,
    (origin.y - y * scale) * POINTS_PER_MM,
  ];
  for (const shape of shapes) {
    pdf.save();
    if (shape.kind === 'text') {
      paintLabel(pdf, shape, onPage(shape.at), scale);
    } else {
      const { color, dashesMm } = LAYERS[shape.layer];
      pdf.lineWidth(STROKE_MM * POINTS_PER_MM).strokeColor(color);
      if (dashesMm.length > 0)
        pdf.addContent(`[${dashesMm.map((mm) => (mm * POINTS_PER_MM).toFixed(2)).join(' ')}] 0 d`);
      if (shape.kind === 'outline') pdf.polygon(...shape.points.map(onPage));
      if (shape.kind === 'line') pdf.moveTo(...onPage(shape.from)).lineTo(...onPage(shape.to));
      if (shape.kind === 'circle') traceCircle(pdf, onPage(shape.center), shape.radiusMm * scale * POINTS_PER_MM);
      pdf.stroke();
    }
    pdf.restore();
  }
}

/** PDF has no circles. The usual four Bézier arcs bulge by 0.03% of the radius, which a large plate would show. */
function traceCircle(pdf: PDFKit.PDFDocument, [x, y]: [number, number], radius: number): void {
  const count = radius < 10 * POINTS_PER_MM ? 48 : 360;
  const corners = Array.from({ length: count }, (_, i) => (2 * i * Math.PI) / count);
  pdf.polygon(...corners.map((angleRad) => [x + radius * Math.cos(angleRad), y + radius * Math.sin(angleRad)]));
}
