import { InputError } from '../base/errors.ts';
import { partBounds, type Paper, type Part } from '../feed/sheet/drawing.ts';
import type { Bounds } from '../numerics/plane.ts';
import { sum } from '../numerics/statistics.ts';

export const PAPER_SIZES_MM: Record<Paper, [number, number]> = { a4: [210, 297], letter: [215.9, 279.4] };

const MAX_TILES = 100;
/** From the paper's edge to a tile's frame: 10 mm that a printer may not reach, and the bleed. */
export const FRAME_MARGIN_MM = 15;
/** How far the drawing runs on past the frame, so that neighbors overlap. */
export const BLEED_MM = 5;
const FOOTER_MM = 14;
/** Keeps a part's outermost edge off the frame. */
const PADDING_MM = 2;

export interface PageTile {
  /** From 1, through all parts. */
  number: number;
  row: number;
  column: number;
  /** In the part's coordinates. Neighbors' frames touch. */
  frame: Bounds;
}

export interface TiledPart {
  part: Part;
  pageMm: [number, number];
  tiles: PageTile[];
}

function grid(bounds: Bounds, pageMm: [number, number]) {
  const widthMm = Math.floor(pageMm[0] - 2 * FRAME_MARGIN_MM);
  const heightMm = Math.floor(pageMm[1] - 2 * FRAME_MARGIN_MM - FOOTER_MM);
  const columns = Math.ceil((bounds.widthMm + 2 * PADDING_MM) / widthMm);
  const rows = Math.ceil((bounds.heightMm + 2 * PADDING_MM) / heightMm);
  const leftMm = bounds.leftMm - (columns * widthMm - bounds.widthMm) / 2;
  const topMm = bounds.bottomMm + (rows * heightMm + bounds.heightMm) / 2;
  return { pageMm, widthMm, heightMm, columns, leftMm, topMm, count: columns * rows };
}

/** Covers each part with pages, upright or on their side, whichever takes fewer. */
export function tileParts(parts: readonly Part[], paper: Paper): TiledPart[] {
  const [shortMm, longMm] = PAPER_SIZES_MM[paper];
  const grids = parts.map((part) => {
    const upright = grid(partBounds(part), [shortMm, longMm]);
    const sideways = grid(partBounds(part), [longMm, shortMm]);
    return { part, ...(sideways.count < upright.count ? sideways : upright) };
  });
  const total = sum(grids.map(({ count }) => count));
  if (total > MAX_TILES) {
    throw new InputError(`At full size this takes ${total} tiles; the limit is ${MAX_TILES}. Use DXF or SVG.`);
  }
  let number = 0;
  return grids.map(({ part, pageMm, widthMm, heightMm, columns, leftMm, topMm, count }) => {
    const tiles = Array.from({ length: count }, (_, i): PageTile => {
      const row = Math.floor(i / columns) + 1;
      const column = (i % columns) + 1;
      const frame = { leftMm: leftMm + (column - 1) * widthMm, bottomMm: topMm - row * heightMm, widthMm, heightMm };
      return { number: ++number, row, column, frame };
    });
    return { part, pageMm, tiles };
  });
}
