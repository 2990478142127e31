import { InputError } from '../../../base/errors.ts';
import { mm, phrase } from '../../../base/notice.ts';
import { advance, between, distanceMm, heading, type Point } from '../../../numerics/plane.ts';
import type { Flare, FlareWall } from './flare.ts';

/** Where a wall's inside face would meet its neighbor's if the corner were sharp, laid on the flat sheet. */
export interface PanelEdge {
  throat: Point;
  /** Toward the mouth. */
  along: Point;
  /** At a right angle, into the wall. */
  inward: Point;
}

/** A wall placed on the sheet, seen from the inside with its mouth upward. */
export interface Panel {
  wall: FlareWall;
  turnRad: number;
  left: PanelEdge;
  right: PanelEdge;
}

export type SheetLine = [Point, Point];

export function onEdge(edge: PanelEdge, alongMm: number, insetMm: number): Point {
  return advance(advance(edge.throat, edge.along, alongMm), edge.inward, insetMm);
}

/** How far along a side edge a wall's flat part begins (at the flange's bend) and ends, at this inset from the edge. */
export function flatSpanMm(wall: FlareWall, insetMm: number): [number, number] {
  const along = (heightMm: number): number => (heightMm - insetMm * Math.sin(wall.splayRad)) / Math.cos(wall.splayRad);
  return [along(wall.flangeBend.setbackMm), along(wall.slantMm)];
}

/** One side of a wall's flat part, from throat to mouth. */
export function flatSide(wall: FlareWall, edge: PanelEdge, insetMm: number): SheetLine {
  const [startMm, endMm] = flatSpanMm(wall, insetMm);
  return [onEdge(edge, startMm, insetMm), onEdge(edge, endMm, insetMm)];
}

/** The middle of the bend that joins two flat sides. */
export const midline = (a: SheetLine, b: SheetLine): SheetLine => [between(a[0], b[0]), between(a[1], b[1])];

/** Walls A to D from left to right, fanned evenly about the vertical. */
export function fanOut({ wallH, wallE, corner }: Flare): Panel[] {
  const stepRad = wallH.splayRad + wallE.splayRad;
  // A bend takes its allowance of sheet in place of the two setbacks that a sharp corner would have.
  const gapMm = corner.allowanceMm - 2 * corner.setbackMm;
  let start: Point = { x: 0, y: 0 };
  return [wallH, wallE, wallH, wallE].map((wall, i) => {
    const turnRad = (1.5 - i) * stepRad;
    const leftRad = turnRad + wall.splayRad;
    const rightRad = turnRad - wall.splayRad;
    const end = advance(start, heading(turnRad), wall.throatMm);
    const left = { throat: start, along: heading(leftRad + Math.PI / 2), inward: heading(leftRad) };
    const right = { throat: end, along: heading(rightRad + Math.PI / 2), inward: heading(rightRad + Math.PI) };
    start = onEdge(right, 0, -gapMm);
    return { wall, turnRad, left, right };
  });
}

/** The flange tab below a wall whose flat part ends at `root`. Each segment runs from left to right. */
export function flangeTab(
  { wall, turnRad }: Panel,
  root: SheetLine,
  flangeMm: number,
): { fold: SheetLine; tip: SheetLine } {
  const { allowanceMm, setbackMm } = wall.flangeBend;
  const across = (depthMm: number): SheetLine => {
    const sideMm = depthMm / Math.cos(wall.taperRad);
    const downRad = turnRad - Math.PI / 2;
    return [
      advance(root[0], heading(downRad + wall.taperRad), sideMm),
      advance(root[1], heading(downRad - wall.taperRad), sideMm),
    ];
  };
  if (flangeMm < 2 * setbackMm) {
    throw new InputError(
      phrase`The ${mm(flangeMm)} flange is too short for its bend. Lengthen it, or use a tighter bend.`,
    );
  }
  const depthMm = allowanceMm + flangeMm - setbackMm;
  if (2 * depthMm * Math.tan(wall.taperRad) > 0.9 * distanceMm(...root)) {
    throw new InputError(
      phrase`The ${mm(flangeMm)} flange is too long for this flare: its tabs would taper to a point.`,
    );
  }
  return { fold: across(allowanceMm / 2), tip: across(depthMm) };
}
