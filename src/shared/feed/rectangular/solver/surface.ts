import type { Vector } from '../../../numerics/space.ts';

/** The corners at (u, v) = 00, 10, 01, 11. */
export type Cell = readonly [Vector, Vector, Vector, Vector];

export const EDGE = { uLow: 0, uHigh: 1, vLow: 2, vHigh: 3 } as const;

/** The current that an unknown sends out of a cell through one edge. */
export interface CellTerm {
  cell: number;
  edge: number;
  weight: number;
}

/** A quarter of the metal (x ≥ 0, y ≥ 0), in radians, with z = 0 at the throat. The last unknown is the source. */
export interface Surface {
  cells: Cell[];
  unknowns: CellTerm[][];
}

/** The cells on half of a wall: on the one that runs along x, and on the one along y. */
export type Across = readonly [x: number, y: number];

/** A quarter of a closed curve, from y = 0 to x = 0: the segments along y, any corner, and those along x. */
export type Loop = readonly Vector[];

/** A row of cells between two loops: u runs around the feed, and v away from its back. */
export interface CellBand {
  firstCell: number;
  across: Across;
  front: Loop;
}

export const sequence = <T>(count: number, item: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => item(index));

export const partWay = (a: Vector, b: Vector, t: number): Vector => [
  a[0] + (b[0] - a[0]) * t,
  a[1] + (b[1] - a[1]) * t,
  a[2] + (b[2] - a[2]) * t,
];

export function rectangleLoop(halfX: number, halfY: number, z: number, [alongX, alongY]: Across): Loop {
  return sequence(alongX + alongY + 1, (i) =>
    i <= alongY ? [halfX, (halfY * i) / alongY, z] : [(halfX * (alongX + alongY - i)) / alongX, halfY, z],
  );
}

const flow = (from: number, fromEdge: number, to: number, toEdge: number): CellTerm[] => [
  { cell: from, edge: fromEdge, weight: 1 },
  { cell: to, edge: toEdge, weight: -1 },
];

/** Current crosses the electric wall at y = 0 into its own image; none crosses the magnetic wall at x = 0. */
const fromImage = (cell: number, edge: number): CellTerm[] => [{ cell, edge, weight: -1 }];

/** Adds the cells between two loops, and the currents that run around them. */
function addBand(surface: Surface, back: Loop, front: Loop, across: Across): CellBand {
  const firstCell = surface.cells.length;
  for (let i = 0; i < front.length - 1; i++) {
    const cell = firstCell + i;
    surface.cells.push([back[i]!, back[i + 1]!, front[i]!, front[i + 1]!]);
    surface.unknowns.push(i === 0 ? fromImage(cell, EDGE.uLow) : flow(cell - 1, EDGE.uHigh, cell, EDGE.uLow));
  }
  return { firstCell, across, front };
}

/**
 * Continues a band to a new loop, whose segments may be a multiple of its own: each coarse edge then shares its
 * current among the fine ones. Continuing one band twice makes a junction.
 */
export function extendBand(surface: Surface, band: CellBand, front: Loop, across: Across): CellBand {
  const back = [band.front[0]!];
  const first = surface.cells.length;
  for (let i = 0; i < band.front.length - 1; i++) {
    const ratio = i < band.across[1] ? across[1] / band.across[1] : across[0] / band.across[0];
    const terms: CellTerm[] = [{ cell: band.firstCell + i, edge: EDGE.vHigh, weight: 1 }];
    for (let part = 1; part <= ratio; part++) {
      terms.push({ cell: first + back.length - 1, edge: EDGE.vLow, weight: -1 / ratio });
      back.push(part < ratio ? partWay(band.front[i]!, band.front[i + 1]!, part / ratio) : band.front[i + 1]!);
    }
    surface.unknowns.push(terms);
  }
  return addBand(surface, back, front, across);
}

/** Adds a cross-section of the guide up to its corner, with u along x and v along y. Returns a cell's index by its place. */
function addSection(surface: Surface, [halfX, halfY, z]: Vector, [alongX, alongY]: Across) {
  const first = surface.cells.length;
  const at = (ix: number, iy: number): Vector => [(halfX * ix) / alongX, (halfY * iy) / alongY, z];
  for (let iy = 0; iy < alongY; iy++) {
    for (let ix = 0; ix < alongX; ix++) {
      surface.cells.push([at(ix, iy), at(ix + 1, iy), at(ix, iy + 1), at(ix + 1, iy + 1)]);
    }
  }
  return (ix: number, iy: number): number => first + iy * alongX + ix;
}

export const cornerOf = ({ front, across }: CellBand): Vector => front[across[1]]!;

/** Starts a surface with the guide's back wall, given by its corner, and the first band. */
export function addClosedEnd(surface: Surface, corner: Vector, frontZ: number, across: Across): CellBand {
  const [alongX, alongY] = across;
  const cell = addSection(surface, corner, across);
  const loop = (z: number): Loop => rectangleLoop(corner[0], corner[1], z, across);
  const band = addBand(surface, loop(corner[2]), loop(frontZ), across);
  for (let iy = 0; iy < alongY; iy++) {
    for (let ix = 0; ix < alongX; ix++) {
      const here = cell(ix, iy);
      if (iy === 0) surface.unknowns.push(fromImage(here, EDGE.vLow));
      surface.unknowns.push(
        ix < alongX - 1
          ? flow(here, EDGE.uHigh, cell(ix + 1, iy), EDGE.uLow)
          : flow(here, EDGE.uHigh, band.firstCell + iy, EDGE.vLow),
        flow(
          here,
          EDGE.vHigh,
          iy < alongY - 1 ? cell(ix, iy + 1) : band.firstCell + alongX + alongY - 1 - ix,
          EDGE.vLow,
        ),
      );
    }
  }
  return band;
}

/**
 * Adds the source: a sheet of current along y, shaped like TE10 so that it launches nothing else, which runs
 * into the wall between two bands. Returns the TE10 amplitude of its staircase of cos(πx/a).
 */
export function addSource(surface: Surface, behind: CellBand, ahead: CellBand): number {
  const [alongX, alongY] = behind.across;
  const corner = cornerOf(behind);
  const cell = addSection(surface, corner, behind.across);
  const step = Math.PI / (2 * alongX);
  const column = (ix: number): CellTerm[] => {
    const current = ((2 * corner[0]) / Math.PI) * (Math.sin(step * (ix + 1)) - Math.sin(step * ix));
    const wall = alongX + alongY - 1 - ix;
    return [
      ...sequence(alongY, (iy) => ({ cell: cell(ix, iy), edge: EDGE.vLow, weight: -current })),
      ...sequence(alongY, (iy) => ({ cell: cell(ix, iy), edge: EDGE.vHigh, weight: current })),
      { cell: behind.firstCell + wall, edge: EDGE.vHigh, weight: -current / 2 },
      { cell: ahead.firstCell + wall, edge: EDGE.vLow, weight: -current / 2 },
    ];
  };
  surface.unknowns.push(sequence(alongX, column).flat());
  return (Math.sin(step / 2) / (step / 2)) ** 2;
}
