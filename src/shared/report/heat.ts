import type { Axis, HeatChartSpec } from './chart.ts';

/** Five colors of viridis, whose lightness rises steadily: it reads in gray, and for color-blind eyes. */
const ANCHORS = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
];
const SHADE_COUNT = 40;

/** From the lowest level to the highest. */
export const SHADES = Array.from({ length: SHADE_COUNT }, (_, i) => {
  const place = (i / (SHADE_COUNT - 1)) * (ANCHORS.length - 1);
  const from = ANCHORS[Math.floor(place)]!;
  const to = ANCHORS[Math.ceil(place)]!;
  return `rgb(${from.map((value, part) => Math.round(value + (to[part]! - value) * (place % 1))).join()})`;
});

/** Halfway between centers, and as far beyond the outer ones. */
const edgesOf = (centers: readonly number[]): number[] => [
  1.5 * centers[0]! - 0.5 * centers[1]!,
  ...centers.slice(1).map((center, i) => (center + centers[i]!) / 2),
  1.5 * centers.at(-1)! - 0.5 * centers.at(-2)!,
];

export interface HeatCell {
  left: number;
  right: number;
  bottom: number;
  top: number;
  color: string;
}

/** Neighbors in a row that have one color are joined, which keeps a saved chart small. */
export function heatCells({ columns, rows, levels, scale }: HeatChartSpec): HeatCell[] {
  const xs = edgesOf(columns);
  const ys = edgesOf(rows);
  return levels.flatMap((line, row) => {
    const cells: HeatCell[] = [];
    for (const [column, level] of line.entries()) {
      const shade = Math.floor((SHADE_COUNT * (level - scale.min)) / (scale.max - scale.min));
      const color = SHADES[Math.min(SHADE_COUNT - 1, Math.max(0, shade))];
      const left = xs[column]!;
      const right = xs[column + 1]!;
      const last = cells.at(-1);
      if (last && last.color === color && last.right === left) last.right = right;
      else if (color) cells.push({ left, right, bottom: ys[row]!, top: ys[row + 1]!, color });
    }
    return cells;
  });
}

/** Unless they have limits of their own, the axes end where the cells do. */
export function heatAxes({ x, y, columns, rows }: HeatChartSpec): { x: Axis; y: Axis } {
  const fitted = (axis: Axis, edges: number[]): Axis => ({
    ...axis,
    min: axis.min ?? edges[0],
    max: axis.max ?? edges.at(-1),
  });
  return { x: fitted(x, edgesOf(columns)), y: fitted(y, edgesOf(rows)) };
}
