import type { LengthUnits } from '../base/length-units.ts';
import { inWords, mm } from '../base/notice.ts';
import type { Hoop } from '../feed/kind/outline.ts';
import { label, line, shifted, type Shape } from '../feed/sheet/drawing.ts';
import { advance, bearingRad, between, boundsOf, distanceMm, heading, type Point } from '../numerics/plane.ts';
import type { AssembledFeed, PlacedSeptum } from './body.ts';

export type SectionPlane = 'h' | 'e';

/** The room that a section fills, with its origin at the lower left, and the size of its letters. */
export interface Frame {
  width: number;
  height: number;
  em: number;
}

/** With more widths or depths than this, only the main ones are dimensioned. */
const MOST_DIMENSIONS = 4;
/** From one dimension line to the next, in ems. */
const PITCH = 1.7;

const halfOf = (hoop: Pick<Hoop, 'halfHMm' | 'halfEMm'>, plane: SectionPlane): number =>
  plane === 'h' ? hoop.halfHMm : hoop.halfEMm;

/** To a hundredth of a millimeter on a small feed, and else to a tenth. */
const lengthText =
  (acrossMm: number, units: LengthUnits) =>
  (sizeMm: number): string =>
    inWords(mm(sizeMm, acrossMm < 100 ? 2 : 1), { units });

/** The walls where the plane cuts them, and the wires as seen across it, in mm, with the mouth toward positive x. */
export const wallLines = ({ walls, wires }: AssembledFeed, plane: SectionPlane): Point[][] => [
  ...walls.flatMap((wall) =>
    [1, -1].map((side) => wall.map((hoop) => ({ x: hoop.zMm, y: side * halfOf(hoop, plane) }))),
  ),
  ...wires.map(({ fromMm, toMm }) => [fromMm, toMm].map(([x, y, z]) => ({ x: z, y: plane === 'h' ? x : y }))),
];

/** A line with an arrow at each end. Where it is too short for its text, that stands before its start, or after its end. */
function dimension(from: Point, to: Point, text: string, em: number, spare: 'before' | 'after' = 'before'): Shape[] {
  const angleRad = bearingRad(from, to);
  const barbs = (tip: Point, backRad: number): Shape[] =>
    [-0.25, 0.25].map((turn) => line('NOTES', tip, advance(tip, heading(backRad + turn), 0.6 * em)));
  const textWidth = 0.56 * em * text.length;
  const spareWidth = distanceMm(from, to) - textWidth;
  const aside = spareWidth > em / 2 ? 0 : (distanceMm(from, to) + textWidth + em) / 2;
  const middle = advance(between(from, to), heading(angleRad), spare === 'after' ? aside : -aside);
  const at = advance(middle, heading(angleRad + Math.PI / 2), 0.3 * em);
  return [
    line('NOTES', from, to),
    ...barbs(from, angleRad),
    ...barbs(to, angleRad + Math.PI),
    { ...label(text, at, em, (angleRad * 180) / Math.PI), isSize: true },
  ];
}

/** One point for each distinct size, in rising order. Of too many, those that are `main`, and the last. */
function distinct(points: Point[], sizeOf: (point: Point) => number, main: (point: Point) => boolean): Point[] {
  const once = (some: Point[]): Point[] =>
    [...new Map(some.map((point) => [sizeOf(point).toFixed(2), point])).values()].toSorted(
      (a, b) => sizeOf(a) - sizeOf(b),
    );
  const sized = points.filter((point) => sizeOf(point) > 0.005);
  const all = once(sized);
  return all.length <= MOST_DIMENSIONS ? all : once([...once(sized.filter(main)).slice(0, 2), ...all.slice(-1)]);
}

function measuredPoints({ walls, guide }: AssembledFeed, plane: SectionPlane) {
  // Where a ring's plate sits on a flare is no size of the feed.
  const points = walls
    .flatMap((wall, i) => (i > 0 && wall[0]!.zMm === wall[1]?.zMm ? wall.slice(1) : wall))
    .map((hoop) => ({ x: hoop.zMm, y: halfOf(hoop, plane) }));
  const isNear = (a: number, b = NaN): boolean => Math.abs(a - b) < 0.01;
  return {
    across: distinct(
      points.toSorted((a, b) => a.x - b.x),
      ({ y }) => y,
      ({ x, y }) => isNear(x, 0) || isNear(y, guide ? halfOf(guide, plane) : NaN),
    ),
    along: distinct(
      points.toSorted((a, b) => a.y - b.y),
      ({ x }) => Math.abs(x),
      ({ x }) => isNear(x, guide?.frontMm),
    ),
  };
}

function septumShapes(septum: PlacedSeptum, place: (point: Point) => Point, scale: number, em: number): Shape[] {
  const { plate, treads, probe } = septum;
  const center = probe && place({ x: probe.zMm, y: 0 });
  return [
    { kind: 'outline', layer: 'DRILL', points: plate.map(place) },
    ...treads.map(place).map(({ x, y }, i) => label(String(i + 1), { x, y: y + 0.3 * em }, em)),
    ...(center ? [{ kind: 'circle', layer: 'DRILL', center, radiusMm: (scale * probe.diameterMm) / 2 } as const] : []),
  ];
}

/**
 * The feed cut along its axis and fitted to the frame, with its widths and its depths from the mouth. Walls are on the
 * layer CUT, and a septum, which lies in the E-plane, on DRILL.
 */
export function sectionShapes(
  body: AssembledFeed,
  plane: SectionPlane,
  { width, height, em }: Frame,
  units: LengthUnits,
): Shape[] {
  const { across, along } = measuredPoints(body, plane);
  const halfMm = body.wires.length > 0 ? body.halfMm : (across.at(-1)?.y ?? body.halfMm);
  const lengthMm = body.frontMm - body.backMm;
  const [beside, below] = [across, along].map(({ length }) => (length * PITCH + 0.6) * em) as [number, number];
  const scale = Math.min((width - beside - 2 * em) / lengthMm, (height - below - em) / (2 * halfMm));
  const place = ({ x, y }: Point): Point => ({ x: x * scale, y: y * scale });
  const text = lengthText(2 * body.halfMm, units);
  const sign = body.walls.flat().every(({ round }) => round) ? 'Ø ' : '';
  const widths = across.flatMap((point, i) => {
    const x = body.frontMm * scale + (i + 1.2) * PITCH * em;
    const y = point.y * scale;
    return [
      ...[-y, y].map((at) => line('MARK', { x: point.x * scale, y: at }, { x: x + em / 3, y: at })),
      ...dimension({ x, y: -y }, { x, y }, sign + text(2 * point.y), em),
    ];
  });
  const depths = along.flatMap((point, i) => {
    const x = point.x * scale;
    const y = -halfMm * scale - (i + 1) * PITCH * em;
    return [
      line('MARK', { x, y: -point.y * scale }, { x, y: y - em / 3 }),
      line('MARK', { x: 0, y: y + PITCH * em }, { x: 0, y: y - em / 3 }),
      ...dimension({ x: Math.min(x, 0), y }, { x: Math.max(x, 0), y }, text(Math.abs(point.x)), em, 'after'),
    ];
  });
  const shapes = [
    ...(plane === 'e' && body.septum ? septumShapes(body.septum, place, scale, em) : []),
    ...wallLines(body, plane).flatMap((wall) => wall.slice(1).map((to, i) => line('CUT', place(wall[i]!), place(to)))),
    ...widths,
    ...depths,
  ];
  const origin = { x: (width - beside - (body.frontMm + body.backMm) * scale) / 2, y: (height + below) / 2 };
  return shapes.map((shape) => shifted(shape, origin));
}

/** The septum alone, fitted to the frame: where its probes and each riser stand, and how high each step is. */
export function plateShapes(septum: PlacedSeptum, { width, height, em }: Frame, units: LengthUnits): Shape[] {
  const { plate, treads, probe } = septum;
  const { leftMm, bottomMm, widthMm, heightMm } = boundsOf(plate);
  const risers = plate.filter(({ x }, i) => i > 1 && x === plate[i - 1]!.x);
  const stations = [...(probe ? [{ x: probe.zMm, y: 0 }] : []), ...risers];
  const [beside, below] = [treads, stations].map(({ length }) => (length * PITCH + 0.6) * em) as [number, number];
  const indent = 5 * em;
  const scale = Math.min((width - indent - beside) / widthMm, Math.max(height / 4, height - below) / heightMm);
  const place = ({ x, y }: Point): Point => ({ x: (x - leftMm) * scale, y: (y - bottomMm) * scale });
  const text = lengthText(heightMm, units);
  const lengths = stations.flatMap((point, i) => {
    const { x } = place(point);
    const y = -(i + 1) * PITCH * em;
    return [
      line('MARK', place(point), { x, y: y - em / 3 }),
      line('MARK', { x: 0, y: y + PITCH * em }, { x: 0, y: y - em / 3 }),
      ...dimension({ x: 0, y }, { x, y }, text(point.x - leftMm), em),
    ];
  });
  const heights = treads.flatMap((tread, i) => {
    const x = widthMm * scale + (i + 1) * PITCH * em;
    const { y } = place(tread);
    return [
      line('MARK', place(tread), { x: x + em / 3, y }),
      line('MARK', { x: x - PITCH * em, y: 0 }, { x: x + em / 3, y: 0 }),
      ...dimension({ x, y: 0 }, { x, y }, text(tread.y - bottomMm), em),
    ];
  });
  const origin = { x: indent, y: height - heightMm * scale };
  return [...septumShapes(septum, place, scale, em), ...lengths, ...heights].map((shape) => shifted(shape, origin));
}
