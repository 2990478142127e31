// Half of a tube's cross-section, on one side of the septum's middle plane, as a grid of cubic elements.
// Lengths are in widths of the tube. u runs from that plane (0) to the wall (½), and v from the bottom (0) to the top (1).

const TUBE_SHAPES = ['square', 'round'] as const;
export type TubeShape = (typeof TUBE_SHAPES)[number];

export interface HalfTube {
  shape: TubeShape;
  /** From the middle plane to the septum's face. */
  face: number;
}

/** The first column of elements is as wide as half the septum, and its lowest `metalRows` are the septum. */
export interface Grid {
  tube: HalfTube;
  us: number[];
  vs: number[];
  metalRows: number;
  /** Nodes in a row, and in all. */
  across: number;
  nodes: number;
}

export const ORDER = 3;
/** Lobatto's points, where an element has its nodes. */
const NODES = [0, 0.5 - Math.sqrt(0.05), 0.5 + Math.sqrt(0.05), 1];
/** The field is singular at the septum's edge, so elements end this far from it. */
const NEAR_EDGE = [0.008, 0.045];

const halfChord = (x: number): number => Math.sqrt(0.25 - x * x);

/** Where a point of the grid lies, from the tube's axis. A round tube's grid is blended between its four sides. */
export function place({ shape, face }: HalfTube, u: number, v: number): [x: number, y: number] {
  if (shape === 'square') return [u, v - 0.5];
  const up = 2 * v - 1;
  if (u <= face) return [u, up * halfChord(u)];
  const out = (u - face) / (0.5 - face);
  const corner = Math.acos(2 * face) / 2;
  const along = corner * (2 - out);
  return [
    (Math.cos(along) + out * (Math.cos(up * corner) - Math.cos(corner))) / 2,
    (up * Math.sin(along) + out * (Math.sin(up * corner) - up * Math.sin(corner))) / 2,
  ];
}

/** The ends of elements over `length`, after 0: the `near` ones that fit, then even ones up to `size` long. */
function graded(length: number, near: number[], size: number): number[] {
  const ends = near.map((end, i) => Math.min(end, length / 4 ** (near.length - i)));
  const from = ends.at(-1) ?? 0;
  const count = Math.ceil((length - from) / size);
  return [...ends, ...Array.from({ length: count }, (_, i) => from + ((length - from) * (i + 1)) / count)];
}

/** The grid beside a septum of this height: 0 for the empty tube, and 1 for the whole septum. */
export function tubeGridOf(tube: HalfTube, height: number, size: number): Grid {
  // In a round tube the grid's lines bend a little across the septum's edge: this is their mean height.
  const edge = tube.shape === 'round' ? 0.5 + (height - 0.5) / (2 * halfChord(tube.face / Math.sqrt(3))) : height;
  const isRidge = edge > 1e-6 && edge < 1 - 1e-6;
  const us = [0, tube.face, ...graded(0.5 - tube.face, isRidge ? NEAR_EDGE : [], size).map((u) => tube.face + u)];
  const below = isRidge ? graded(edge, NEAR_EDGE, size).map((v) => edge - v) : [];
  const vs = isRidge
    ? [...below.toReversed(), edge, ...graded(1 - edge, NEAR_EDGE, size).map((v) => edge + v)]
    : [0, ...graded(1, [], size)];
  const metalRows = isRidge || edge < 0.5 ? below.length : vs.length - 1;
  const across = ORDER * (us.length - 1) + 1;
  return { tube, us, vs, metalRows, across, nodes: across * (ORDER * (vs.length - 1) + 1) };
}

export const isWhole = ({ metalRows, vs }: Grid): boolean => metalRows === vs.length - 1;

/** The coordinate of each node along one axis. */
export const nodesAlong = (ends: number[]): number[] => [
  ...ends.slice(1).flatMap((end, i) => NODES.slice(0, ORDER).map((s) => ends[i]! + s * (end - ends[i]!))),
  ends.at(-1)!,
];

export interface Shapes {
  element: number;
  values: number[];
  slopes: number[];
}

/** Lagrange's polynomials, and their derivatives, of the element that holds a coordinate. */
export function basisAt(ends: number[], at: number): Shapes {
  const element = Math.max(
    0,
    ends.findLastIndex((end, i) => end <= at && i < ends.length - 1),
  );
  const length = ends[element + 1]! - ends[element]!;
  const s = (at - ends[element]!) / length;
  const shapes: Shapes = { element, values: [], slopes: [] };
  for (const own of NODES) {
    let value = 1;
    let slope = 0;
    for (const other of NODES) {
      if (other === own) continue;
      slope = (slope * (s - other) + value) / (own - other);
      value *= (s - other) / (own - other);
    }
    shapes.values.push(value);
    shapes.slopes.push(slope / length);
  }
  return shapes;
}

/** ∂x/∂u, ∂y/∂u, ∂x/∂v and ∂y/∂v. */
export function stretchAt(tube: HalfTube, u: number, v: number): [number, number, number, number] {
  if (tube.shape === 'square') return [1, 0, 0, 1];
  const step = 1e-8;
  const here = place(tube, u, v);
  const out = place(tube, u + step, v);
  const up = place(tube, u, v + step);
  return [(out[0] - here[0]) / step, (out[1] - here[1]) / step, (up[0] - here[0]) / step, (up[1] - here[1]) / step];
}
