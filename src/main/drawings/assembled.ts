import type { LengthUnits } from '../../shared/base/length-units.ts';
import type { AssembledFeed } from '../../shared/drawing/body.ts';
import { facetsOf, type Corner, type Facet } from '../../shared/drawing/facets.ts';
import { plateShapes, sectionShapes, type Frame, type SectionPlane } from '../../shared/drawing/section.ts';
import { FRAME_MARGIN_MM } from '../../shared/drawing/tiles.ts';
import { label, type Shape } from '../../shared/feed/sheet/drawing.ts';
import { dot } from '../../shared/numerics/least-squares.ts';
import { boundsOf, type Bounds, type Point } from '../../shared/numerics/plane.ts';
import type { Vector } from '../../shared/numerics/space.ts';
import { mean } from '../../shared/numerics/statistics.ts';
import { paint, POINTS_PER_MM } from './paint.ts';

// The viewer stands beside the feed, this far toward its mouth and this far above it.
const YAW_RAD = 0.55;
const PITCH_RAD = 0.42;
const RIGHT = [-Math.sin(YAW_RAD), 0, Math.cos(YAW_RAD)];
const UP = [-Math.cos(YAW_RAD) * Math.sin(PITCH_RAD), Math.cos(PITCH_RAD), -Math.sin(YAW_RAD) * Math.sin(PITCH_RAD)];
const TOWARD = [Math.cos(YAW_RAD) * Math.cos(PITCH_RAD), Math.sin(PITCH_RAD), Math.sin(YAW_RAD) * Math.cos(PITCH_RAD)];
const LIGHT = [0.45, 0.85, 0.27];
const TINTS = { wall: [244, 246, 249], septum: [244, 208, 120], probe: [205, 90, 55] };
const EM_MM = 3.2;

/** Further digits would only make the file larger. */
const toPoints = (lengthMm: number): number => Math.round(100 * lengthMm * POINTS_PER_MM) / 100;

function shadeOf({ corners: [a, b, c, d], part }: Facet): [number, number, number] {
  const u = c.map((at, i) => at - a[i]!);
  const v = d.map((at, i) => at - b[i]!);
  const normal = [1, 2, 0].map((i) => u[i]! * v[(i + 1) % 3]! - u[(i + 1) % 3]! * v[i]!);
  const facing = (Math.sign(dot(normal, TOWARD)) * dot(normal, LIGHT)) / (Math.hypot(...normal) || 1);
  const tint = TINTS[part === 'cutAway' ? 'wall' : part];
  return tint.map((level) => Math.round(level * (0.84 + 0.16 * facing))) as [number, number, number];
}

/** The feed cut open and seen from outside, in a box that is given in mm from the page's upper left. */
function paintSolid(
  pdf: PDFKit.PDFDocument,
  body: AssembledFeed,
  box: Omit<Bounds, 'bottomMm'> & { topMm: number },
): void {
  // To have the mouth on the right, the view is a mirror image. Walls do not show it, but a helix would change its hand.
  const mirrored = ([x, y, z]: Vector): Vector => [-x, y, z];
  const wires = body.wires.map((wire) => ({ ...wire, fromMm: mirrored(wire.fromMm), toMm: mirrored(wire.toMm) }));
  const facets = facetsOf({ ...body, wires });
  const seen = (corner: Corner): Point => ({ x: dot(corner, RIGHT), y: dot(corner, UP) });
  const { leftMm, bottomMm, widthMm, heightMm } = boundsOf(facets.flatMap(({ corners }) => corners.map(seen)));
  const scale = Math.min(box.widthMm / widthMm, box.heightMm / heightMm);
  const onPage = (corner: Corner): [number, number] => [
    toPoints(box.leftMm + box.widthMm / 2 + (seen(corner).x - leftMm - widthMm / 2) * scale),
    toPoints(box.topMm + box.heightMm / 2 - (seen(corner).y - bottomMm - heightMm / 2) * scale),
  ];
  // The septum's plane parts what is behind it from what is in front, which nearness alone would sometimes mix up.
  const fromFar = facets
    .map((facet) => ({
      facet,
      side: Math.sign(mean(facet.corners.map(([x]) => x))),
      nearness: mean(facet.corners.map((corner) => dot(corner, TOWARD))),
    }))
    .toSorted((a, b) => a.side - b.side || a.nearness - b.nearness);
  pdf.save().lineJoin('round').lineCap('round');
  for (const { facet } of fromFar) {
    const isGone = facet.part === 'cutAway';
    // Its own outline closes the hairline between two facets.
    if (!isGone)
      pdf
        .lineWidth(0.25)
        .polygon(...facet.corners.map(onPage))
        .fillAndStroke(shadeOf(facet), shadeOf(facet));
    for (const [from, to] of facet.edges) {
      pdf
        .lineWidth(isGone ? 0.25 : 0.8)
        .moveTo(...onPage(from))
        .lineTo(...onPage(to))
        .stroke(isGone ? '#888888' : '#000000');
    }
  }
  pdf.restore();
}

/** Fills the rest of the page with the feed as it is put together: a view, and sections with its inside dimensions. */
export function paintAssembled(pdf: PDFKit.PDFDocument, body: AssembledFeed, units: LengthUnits): void {
  const topMm = pdf.y / POINTS_PER_MM + 4;
  const width = pdf.page.width / POINTS_PER_MM - 2 * FRAME_MARGIN_MM;
  const isAlike = body.walls.flat().every(({ halfHMm, halfEMm }) => halfHMm === halfEMm);
  const section = (plane: SectionPlane) => (frame: Frame) => sectionShapes(body, plane, frame, units);
  const { septum } = body;
  const views: [string, (frame: Frame) => Shape[]][] = isAlike
    ? [['Section', section('e')]]
    : [
        ['Section in the H-plane', section('h')],
        ['Section in the E-plane', section('e')],
      ];
  if (septum)
    views.push([
      'The septum and the probes, from the inside of the back and bottom walls',
      (frame) => plateShapes(septum, frame, units),
    ]);
  const height = (pdf.page.height / POINTS_PER_MM - FRAME_MARGIN_MM - topMm) / (views.length + 1);
  paintSolid(pdf, body, { leftMm: FRAME_MARGIN_MM, topMm, widthMm: width, heightMm: height - 2 * EM_MM });
  views.forEach(([name, shapesIn], i) => {
    const caption: Shape = { ...label(name, { x: 0, y: height - EM_MM }, 1.2 * EM_MM), anchor: 'start' };
    const origin = { x: FRAME_MARGIN_MM, y: topMm + (i + 2) * height };
    paint(pdf, [caption, ...shapesIn({ width, height: height - 3 * EM_MM, em: EM_MM })], { origin, scale: 1 });
  });
}
