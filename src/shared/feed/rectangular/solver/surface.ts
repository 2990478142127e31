export type Point = readonly [x: number, y: number, z: number];
/** The corners at (u, v) = 00, 10, 01, 11. */
export type Cell = readonly [Point, Point, Point, Point];

export const EDGE = { uLow: 0, uHigh: 1, vLow: 2, vHigh: 3 } as const;

/** The current that an unknown sends out of a cell through one edge. */
export interface Term {
  cell: number;
  edge: number;
  weight: number;
}

/** A quarter of the metal (x ≥ 0, y ≥ 0), in radians, with z = 0 at the throat. The last unknown is the source. */
export interface Surface {
  cells: Cell[];
  unknowns: Term[][];
}

/** A quarter of a closed curve, from y = 0 to x = 0, in `2·across` segments with any corner in the middle. */
export type Loop = readonly Point[];

/** A row of cells between two loops: u runs around the feed, and v away from its back. */
export interface Band {
  firstCell: number;
  across: number;
  front: Loop;
}

export const sequence = <T>(count: number, item: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => item(index));

export const blend = (a: Point, b: Point, t: number): Point => [
  a[0] + (b[0] - a[0]) * t,
  a[1] + (b[1] - a[1]) * t,
  a[2] + (b[2] - a[2]) * t,
];

export function rectangleLoop(halfX: number, halfY: number, z: number, across: number): Loop {
  return sequence(2 * across + 1, (i) =>
    i <= across ? [halfX, (halfY * i) / across, z] : [halfX * (2 - i / across), halfY, z],
  );
}

const flow = (from: number, fromEdge: number, to: number, toEdge: number): Term[] => [
  { cell: from, edge: fromEdge, weight: 1 },
  { cell: to, edge: toEdge, weight: -1 },
];

/** Current crosses the electric wall at y = 0 into its own image; none crosses the magnetic wall at x = 0. */
const fromImage = (cell: number, edge: number): Term[] => [{ cell, edge, weight: -1 }];

/** Adds the cells between two loops, and the currents that run around them. */
export function addBand(surface: Surface, back: Loop, front: Loop): Band {
  const firstCell = surface.cells.length;
  for (let i = 0; i < front.length - 1; i++) {
    const cell = firstCell + i;
    surface.cells.push([back[i]!, back[i + 1]!, front[i]!, front[i + 1]!]);
    surface.unknowns.push(i === 0 ? fromImage(cell, EDGE.uLow) : flow(cell - 1, EDGE.uHigh, cell, EDGE.uLow));
  }
  return { firstCell, across: (front.length - 1) / 2, front };
}

/**
 * Continues a band to a new loop, whose segments may be a multiple of its own: each coarse edge then shares its
 * current among the fine ones. Continuing one band twice makes a junction.
 */
export function extendBand(surface: Surface, band: Band, front: Loop): Band {
  const ratio = (front.length - 1) / (2 * band.across);
  const back = sequence(front.length, (i) => {
    const coarse = Math.floor(i / ratio);
    return i % ratio ? blend(band.front[coarse]!, band.front[coarse + 1]!, i / ratio - coarse) : band.front[coarse]!;
  });
  const first = surface.cells.length;
  for (let i = 0; i < 2 * band.across; i++) {
    const fine = sequence(ratio, (part) => ({ cell: first + i * ratio + part, edge: EDGE.vLow, weight: -1 / ratio }));
    surface.unknowns.push([{ cell: band.firstCell + i, edge: EDGE.vHigh, weight: 1 }, ...fine]);
  }
  return addBand(surface, back, front);
}

/** Adds a cross-section of the guide, with u along x and v along y. Returns the index of a cell by its place. */
function addSquare(surface: Surface, half: number, z: number, across: number): (ix: number, iy: number) => number {
  const first = surface.cells.length;
  const at = (ix: number, iy: number): Point => [(half * ix) / across, (half * iy) / across, z];
  for (let iy = 0; iy < across; iy++) {
    for (let ix = 0; ix < across; ix++) {
      surface.cells.push([at(ix, iy), at(ix + 1, iy), at(ix, iy + 1), at(ix + 1, iy + 1)]);
    }
  }
  return (ix, iy) => first + iy * across + ix;
}

/** Starts a surface with the guide's back wall and its first band. */
export function addClosedEnd(surface: Surface, half: number, backZ: number, frontZ: number, across: number): Band {
  const cell = addSquare(surface, half, backZ, across);
  const loop = (z: number): Loop => rectangleLoop(half, half, z, across);
  const band = addBand(surface, loop(backZ), loop(frontZ));
  for (let i = 0; i < across; i++) {
    surface.unknowns.push(
      fromImage(cell(i, 0), EDGE.vLow),
      flow(cell(across - 1, i), EDGE.uHigh, band.firstCell + i, EDGE.vLow),
      flow(cell(i, across - 1), EDGE.vHigh, band.firstCell + 2 * across - 1 - i, EDGE.vLow),
    );
    for (let j = 1; j < across; j++) {
      surface.unknowns.push(
        flow(cell(j - 1, i), EDGE.uHigh, cell(j, i), EDGE.uLow),
        flow(cell(i, j - 1), EDGE.vHigh, cell(i, j), EDGE.vLow),
      );
    }
  }
  return band;
}

/**
 * Adds the source: a sheet of current along y, shaped like TE10 so that it launches nothing else, which runs
 * into the wall between two bands. Returns the TE10 amplitude of its staircase of cos(πx/a).
 */
export function addSource(surface: Surface, behind: Band, ahead: Band): number {
  const { across } = behind;
  const [half, , z] = behind.front[0]!;
  const cell = addSquare(surface, half, z, across);
  const step = Math.PI / (2 * across);
  const column = (ix: number): Term[] => {
    const current = ((2 * half) / Math.PI) * (Math.sin(step * (ix + 1)) - Math.sin(step * ix));
    const wall = 2 * across - 1 - ix;
    return [
      ...sequence(across, (iy) => ({ cell: cell(ix, iy), edge: EDGE.vLow, weight: -current })),
      ...sequence(across, (iy) => ({ cell: cell(ix, iy), edge: EDGE.vHigh, weight: current })),
      { cell: behind.firstCell + wall, edge: EDGE.vHigh, weight: -current / 2 },
      { cell: ahead.firstCell + wall, edge: EDGE.vLow, weight: -current / 2 },
    ];
  };
  surface.unknowns.push(sequence(across, column).flat());
  return (Math.sin(step / 2) / (step / 2)) ** 2;
}
