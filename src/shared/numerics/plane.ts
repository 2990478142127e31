import { maximum, minimum } from './statistics.ts';

/** A place or a direction on the flat sheet, in mm, with y upward. */
export interface Point {
  x: number;
  y: number;
}

export interface Bounds {
  leftMm: number;
  bottomMm: number;
  widthMm: number;
  heightMm: number;
}

/** The unit vector at this angle, counterclockwise from +x. */
export const heading = (angleRad: number): Point => ({ x: Math.cos(angleRad), y: Math.sin(angleRad) });

export function advance(from: Point, direction: Point, lengthMm: number): Point {
  return { x: from.x + direction.x * lengthMm, y: from.y + direction.y * lengthMm };
}

export function between(a: Point, b: Point, fraction = 0.5): Point {
  return { x: a.x + (b.x - a.x) * fraction, y: a.y + (b.y - a.y) * fraction };
}

export const distanceMm = (a: Point, b: Point): number => Math.hypot(b.x - a.x, b.y - a.y);
export const bearingRad = (from: Point, to: Point): number => Math.atan2(to.y - from.y, to.x - from.x);

export function boundsOf(points: readonly Point[]): Bounds {
  const xs = points.map((point) => point.x);
  const ys = points.map((point) => point.y);
  const leftMm = minimum(xs);
  const bottomMm = minimum(ys);
  return { leftMm, bottomMm, widthMm: maximum(xs) - leftMm, heightMm: maximum(ys) - bottomMm };
}

/** Whether any two edges of a closed outline cross. */
export function crossesItself(outline: readonly Point[]): boolean {
  const side = (a: Point, b: Point, p: Point): number => (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
  // The margin keeps rounding from making edges on one line, or with a common end, seem to cross.
  const straddles = (a: Point, b: Point, p: Point, q: Point): boolean => side(a, b, p) * side(a, b, q) < -1e-9;
  const edges = outline.map((point, i) => [point, outline[(i + 1) % outline.length]!] as const);
  return edges.some(([a, b], i) => edges.slice(i + 1).some(([p, q]) => straddles(a, b, p, q) && straddles(p, q, a, b)));
}
