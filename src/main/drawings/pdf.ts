import { toBytes } from 'pdfkit/output';
// pdfkit's usual entry reads fonts and Unicode tables from package folders, which a bundle does not have.
// This build holds them all, but the package's exports do not list it, so it is named by its path.
import PDFDocument from '../../../node_modules/pdfkit/js/pdfkit.standalone.js';
import type { LengthUnits } from '../../shared/base/length-units.ts';
import { bare, inWords, mm, phrase } from '../../shared/base/notice.ts';
import type { Sheet } from '../../shared/drawing/feed-drawing.ts';
import { scaleBar } from '../../shared/drawing/compose.ts';
import { label, rectangle, type NoteSection, type Paper, type Shape } from '../../shared/feed/sheet/drawing.ts';
import { boundsOf, type Bounds } from '../../shared/numerics/plane.ts';
import {
  BLEED_MM,
  FRAME_MARGIN_MM,
  PAPER_SIZES_MM,
  tileParts,
  type PageTile,
  type TiledPart,
} from '../../shared/drawing/tiles.ts';
import { maximum, sum } from '../../shared/numerics/statistics.ts';
import { paintAssembled } from './assembled.ts';
import { addFonts, inFont, paint, POINTS_PER_MM } from './paint.ts';

const PRINTING = {
  heading: 'Print and join the tiles',
  lines: [
    'Print at 100% ("Actual size", never "Fit to page"), on one side. On every tile, measure the scale bar and the ' +
      'height of the dotted frame.',
    'Trim a tile along its frame and lay it on the same line of its neighbor, cross on cross, as the map below shows. ' +
      'Then check the whole against the dimensions on the pages before.',
  ],
};

const MISSING_CHARACTERS =
  "The PDF's font lacks some characters of the title, which are printed as question marks. An SVG or DXF file keeps them.";

function addPage(pdf: PDFKit.PDFDocument, pageMm: [number, number]): void {
  pdf.addPage({ size: pageMm.map((mm) => mm * POINTS_PER_MM), margin: FRAME_MARGIN_MM * POINTS_PER_MM });
}

/** The title over the assembled feed, and then the notes. */
function firstPages(pdf: PDFKit.PDFDocument, drawing: Sheet, paper: Paper, warn: (text: string) => void): void {
  addPage(pdf, PAPER_SIZES_MM[paper]);
  const title = inFont(pdf, drawing.title);
  pdf.font('bold').fontSize(15).text(title);
  if (title !== drawing.title.normalize()) {
    pdf.font('regular').fontSize(9.5).text(MISSING_CHARACTERS);
    warn(MISSING_CHARACTERS);
  }
  if (drawing.body) {
    pdf
      .font('regular')
      .fontSize(9.5)
      .text('The finished feed, cut open. A wall that is one line has its inside size. Do not cut from this page.');
    paintAssembled(pdf, drawing.body, drawing.units ?? 'metric');
    addPage(pdf, PAPER_SIZES_MM[paper]);
  }
  for (const section of drawing.notes) writeSection(pdf, section);
}

function writeSection(pdf: PDFKit.PDFDocument, { heading, lines }: NoteSection): void {
  pdf.moveDown(0.5).font('bold').fontSize(11).text(inFont(pdf, heading), { paragraphGap: 3 });
  pdf.font('regular').fontSize(9.5);
  for (const line of lines) pdf.text(inFont(pdf, inWords(line)), { paragraphGap: 2.5 });
}

const cornersOf = ({ leftMm, bottomMm, widthMm, heightMm }: Bounds) =>
  [leftMm, leftMm + widthMm].flatMap((x) => [bottomMm, bottomMm + heightMm].map((y) => ({ x, y })));

/** Every part, reduced, under its numbered tiles. */
function mapPage(pdf: PDFKit.PDFDocument, tiled: TiledPart[], paper: Paper): void {
  const [widthMm, heightMm] = PAPER_SIZES_MM[paper];
  const gapMm = 10;
  addPage(pdf, [widthMm, heightMm]);
  writeSection(pdf, PRINTING);
  writeSection(pdf, { heading: 'Map of the tiles. Reduced: do not cut from this page.', lines: [] });
  const topMm = pdf.y / POINTS_PER_MM - gapMm / 2;
  const extents = tiled.map(({ tiles }) => boundsOf(tiles.flatMap(({ frame }) => cornersOf(frame))));
  const scale = Math.min(
    0.5,
    (widthMm - 2 * FRAME_MARGIN_MM) / maximum(extents.map((extent) => extent.widthMm)),
    (heightMm - topMm - FRAME_MARGIN_MM - gapMm * tiled.length) / sum(extents.map((extent) => extent.heightMm)),
  );
  let bottomMm = topMm;
  tiled.forEach(({ part, tiles }, i) => {
    const extent = extents[i]!;
    bottomMm += gapMm + extent.heightMm * scale;
    const frames = tiles.flatMap(({ number, frame }) => [
      rectangle('MARK', frame),
      label(String(number), { x: frame.leftMm + 3 / scale, y: frame.bottomMm + frame.heightMm - 4 / scale }, 3 / scale),
    ]);
    const origin = { x: FRAME_MARGIN_MM - extent.leftMm * scale, y: bottomMm + extent.bottomMm * scale };
    paint(pdf, [...part.shapes, ...frames], { origin, scale });
  });
}

function tilePage(
  pdf: PDFKit.PDFDocument,
  { part, pageMm }: TiledPart,
  tile: PageTile,
  count: number,
  units: LengthUnits,
): void {
  const { frame } = tile;
  addPage(pdf, pageMm);
  const frameBottomMm = FRAME_MARGIN_MM + frame.heightMm;
  const crosses = cornersOf(frame).flatMap(({ x, y }): Shape[] => [
    { kind: 'line', layer: 'NOTES', from: { x: x - BLEED_MM, y }, to: { x: x + BLEED_MM, y } },
    { kind: 'line', layer: 'NOTES', from: { x, y: y - BLEED_MM }, to: { x, y: y + BLEED_MM } },
  ]);
  const edge = (FRAME_MARGIN_MM - BLEED_MM) * POINTS_PER_MM;
  const bled = (lengthMm: number): number => (lengthMm + 2 * BLEED_MM) * POINTS_PER_MM;
  pdf.save().rect(edge, edge, bled(frame.widthMm), bled(frame.heightMm)).clip();
  const origin = { x: FRAME_MARGIN_MM - frame.leftMm, y: frameBottomMm + frame.bottomMm };
  paint(pdf, [rectangle('MARK', frame), ...crosses, ...part.shapes], { origin, scale: 1 });
  pdf.restore();

  const caption =
    `Tile ${tile.number} of ${count}. ${part.name}, row ${tile.row}, column ${tile.column}. ` +
    `Scale ${part.scale ?? '1:1'}. The dotted frame is ${inWords(phrase`${bare(mm(frame.widthMm))} × ${mm(frame.heightMm)}`, { units })}.`;
  const footer: Shape[] = [
    ...scaleBar({ x: 0, y: -12 }, 3, units),
    { ...label(caption, { x: 0, y: -17 }, 3), anchor: 'start' },
  ];
  paint(pdf, footer, { origin: { x: FRAME_MARGIN_MM, y: frameBottomMm }, scale: 1 });
}

/** The assembled feed, the notes, a map, and then every part at full size. */
export function toPdf(drawing: Sheet, paper: Paper, warn: (text: string) => void): Promise<Uint8Array<ArrayBuffer>> {
  const tiled = tileParts(drawing.parts, paper);
  const count = sum(tiled.map(({ tiles }) => tiles.length));
  const pdf = new PDFDocument({
    autoFirstPage: false,
    pdfVersion: '1.6',
    info: { Title: drawing.title, Creator: 'Feedbench' },
  });
  // Asks the reader's print dialog not to shrink the pages.
  const catalog = (pdf as unknown as { _root: { data: Record<string, unknown> } })._root;
  catalog.data.ViewerPreferences = pdf.ref({ PrintScaling: 'None' });

  const bytes = toBytes(pdf);
  addFonts(pdf);
  firstPages(pdf, drawing, paper, warn);
  if (count > 0) mapPage(pdf, tiled, paper);
  for (const part of tiled) for (const tile of part.tiles) tilePage(pdf, part, tile, count, drawing.units ?? 'metric');
  pdf.end();
  return bytes;
}
