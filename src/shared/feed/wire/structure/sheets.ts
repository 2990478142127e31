// Sheets of metal as quadrilaterals. Current and charge crowd toward a free edge, so the cells there are thin.
import { along, difference, type Vector } from '../../../numerics/space.ts';
import type { Quad } from './structure.ts';

/** A disc about the axis with a wall that reaches forward from its rim, or a rectangle about the axis. */
export type MetalSheet = { zMm: number } & (
  | { diameterMm: number; wallMm: number }
  | { widthMm: number; lengthMm: number }
);

/** `even` has no thin rows, as a grid of wires needs. */
export interface Cells {
  cellMm: number;
  even?: boolean;
}

/** The widths of the rows at a free edge, as shares of a cell, from the edge inward. */
const EDGE_ROWS = [0.06, 0.3];

/** Shares from 0 to 1 that cut a length into cells, with thin rows at as many of its ends as are free, the last first. */
function cuts(lengthMm: number, { cellMm, even }: Cells, ends: 0 | 1 | 2): number[] {
  const freeEnds = even ? 0 : ends;
  const rows = EDGE_ROWS.map((row) => row * Math.min(cellMm / lengthMm, 1 / (1 + freeEnds)));
  const margin = rows[0]! + rows[1]!;
  const low = freeEnds === 2 ? margin : 0;
  const high = freeEnds > 0 ? 1 - margin : 1;
  const count = Math.ceil(((high - low) * lengthMm) / cellMm);
  return [
    ...(freeEnds === 2 ? [0, rows[0]!] : []),
    ...Array.from({ length: count + 1 }, (_, i) => low + ((high - low) * i) / count),
    ...(freeEnds > 0 ? [1 - rows[0]!, 1] : []),
  ];
}

/** The cells between rows of points. */
export const gridOf = (rows: readonly (readonly Vector[])[]): Quad[] =>
  rows
    .slice(1)
    .flatMap((row, i) => row.slice(1).map((corner, j): Quad => [rows[i]![j]!, rows[i]![j + 1]!, corner, row[j]!]));

function rectangle(widthMm: number, lengthMm: number, zMm: number, cells: Cells): Quad[] {
  const across = cuts(widthMm, cells, 2);
  return gridOf(
    cuts(lengthMm, cells, 2).map((v) => across.map((u): Vector => [(u - 0.5) * widthMm, (v - 0.5) * lengthMm, zMm])),
  );
}

/** Its middle is a rounded square. */
function pan(diameterMm: number, zMm: number, wallMm: number, cells: Cells): Quad[] {
  const side = Math.max(4, Math.ceil((Math.PI * diameterMm) / (5 * cells.cellMm)));
  const stepRad = Math.PI / (2 * side);
  // The polygon has the disc's area.
  const radiusMm = (diameterMm / 2) * Math.sqrt(stepRad / Math.sin(stepRad));
  const halfMm = 0.62 * radiusMm;
  const inCore = (i: number, j: number): Vector => {
    const u = (2 * i) / side - 1;
    const v = (2 * j) / side - 1;
    return [halfMm * u * (1 - 0.17 * v * v), halfMm * v * (1 - 0.17 * u * u), zMm];
  };
  const steps = Array.from({ length: side + 1 }, (_, i) => i);
  const inner = [
    ...steps.slice(0, -1).map((i) => inCore(side, i)),
    ...steps.slice(0, -1).map((i) => inCore(side - i, side)),
    ...steps.slice(0, -1).map((i) => inCore(0, side - i)),
    ...steps.map((i) => inCore(i, 0)),
  ];
  const rim = inner.map((_, i): Vector => {
    const angleRad = stepRad * (i % (4 * side)) - Math.PI / 4;
    return [radiusMm * Math.cos(angleRad), radiusMm * Math.sin(angleRad), zMm];
  });
  const rings = cuts(radiusMm - halfMm, cells, wallMm > 0 ? 0 : 1).map((share) =>
    inner.map((point, i) => along(point, difference(rim[i]!, point), share)),
  );
  const hoops = wallMm > 0 ? cuts(wallMm, cells, 1).slice(1) : [];
  return [
    ...gridOf(steps.map((j) => steps.map((i) => inCore(i, j)))),
    ...gridOf([...rings, ...hoops.map((share) => rim.map((point) => along(point, [0, 0, wallMm], share)))]),
  ];
}

export const quadsOf = (sheet: MetalSheet, cells: Cells): Quad[] =>
  'diameterMm' in sheet
    ? pan(sheet.diameterMm, sheet.zMm, sheet.wallMm, cells)
    : rectangle(sheet.widthMm, sheet.lengthMm, sheet.zMm, cells);
