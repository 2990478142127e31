import type { Notice, Phrase } from '../../base/notice.ts';
import { boundsOf, type Bounds, type Point } from '../../numerics/plane.ts';

type Layer = 'CUT' | 'DRILL' | 'FOLD_UP' | 'FOLD_DOWN' | 'MARK' | 'NOTES';

export interface LayerStyle {
  color: string;
  /** AutoCAD's color index. */
  dxfColor: number;
  /** Dash, gap, dash, gap…; empty for a solid line. */
  dashesMm: number[];
}

/** The folds differ in their dashes as well as their colors, for a black-and-white printer. */
export const LAYERS: Record<Layer, LayerStyle> = {
  CUT: { color: '#000000', dxfColor: 7, dashesMm: [] },
  DRILL: { color: '#000000', dxfColor: 6, dashesMm: [] },
  FOLD_UP: { color: '#0060a8', dxfColor: 5, dashesMm: [4, 1.5] },
  FOLD_DOWN: { color: '#c04a00', dxfColor: 1, dashesMm: [5, 1.2, 0.8, 1.2] },
  MARK: { color: '#666666', dxfColor: 8, dashesMm: [0.8, 0.8] },
  NOTES: { color: '#222222', dxfColor: 96, dashesMm: [] },
};

export interface Label {
  kind: 'text';
  layer: Layer;
  text: Phrase;
  /** It gives the size of a dimension line. */
  isSize?: boolean;
  /** On the baseline. */
  at: Point;
  anchor: 'start' | 'middle';
  /** The font's em. */
  sizeMm: number;
  angleDeg: number;
}

export type Shape =
  | { kind: 'outline'; layer: Layer; points: Point[] }
  | { kind: 'line'; layer: Layer; from: Point; to: Point }
  | { kind: 'circle'; layer: Layer; center: Point; radiusMm: number }
  | Label;

/** One piece of metal, in its own coordinates. Its labels lie on it. */
export interface Part {
  name: string;
  /** Such as '1:5', for a view that is not to be cut from. Without it, the part is full size. */
  scale?: string;
  shapes: Shape[];
}

export interface NoteSection {
  heading: string;
  lines: Phrase[];
}

/** What every format shows. */
export interface Drawing {
  title: string;
  parts: Part[];
  notes: NoteSection[];
  warnings: Notice[];
}

export function label(text: Phrase, at: Point, sizeMm: number, angleDeg = 0): Label {
  return { kind: 'text', layer: 'NOTES', text, at, anchor: 'middle', sizeMm, angleDeg };
}

export const line = (layer: Layer, from: Point, to: Point): Shape => ({ kind: 'line', layer, from, to });

export function rectangle(layer: Layer, { leftMm, bottomMm, widthMm, heightMm }: Bounds): Shape {
  const rightMm = leftMm + widthMm;
  const topMm = bottomMm + heightMm;
  const points = [
    { x: leftMm, y: bottomMm },
    { x: rightMm, y: bottomMm },
    { x: rightMm, y: topMm },
    { x: leftMm, y: topMm },
  ];
  return { kind: 'outline', layer, points };
}

/** The blank that a part is cut from. */
export function partBounds(part: Part): Bounds {
  return boundsOf(
    part.shapes.flatMap((shape) => {
      if (shape.kind === 'outline') return shape.points;
      if (shape.kind !== 'circle') return [];
      return [-shape.radiusMm, shape.radiusMm].map((r) => ({ x: shape.center.x + r, y: shape.center.y + r }));
    }),
  );
}

export function shifted(shape: Shape, by: Point): Shape {
  const move = (point: Point): Point => ({ x: point.x + by.x, y: point.y + by.y });
  switch (shape.kind) {
    case 'outline':
      return { ...shape, points: shape.points.map(move) };
    case 'line':
      return { ...shape, from: move(shape.from), to: move(shape.to) };
    case 'circle':
      return { ...shape, center: move(shape.center) };
    case 'text':
      return { ...shape, at: move(shape.at) };
  }
}

export const PAPERS = ['a4', 'letter'] as const;
export type Paper = (typeof PAPERS)[number];
