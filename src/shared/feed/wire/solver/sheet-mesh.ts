// A sheet's cells and currents, and the hole where a wire is soldered to it.
import { groupBy } from '../../../base/collections.ts';
import { InputError } from '../../../base/errors.ts';
import { along, cross, difference, dot3, sizeOf, unit, type Vector } from '../../../numerics/space.ts';
import { minimum } from '../../../numerics/statistics.ts';
import { EDGE, type CellTerm } from '../../rectangular/solver/surface.ts';
import { gridOf } from '../structure/sheets.ts';
import type { Quad } from '../structure/structure.ts';

/** The rooftop through the side from each corner to the next. */
const SIDES = [EDGE.vLow, EDGE.uHigh, EDGE.vHigh, EDGE.uLow];
/** Each ring about a wire is at most this much larger than the one inside it. */
const RING_GROWTH = 2.6;

// The odd offset keeps round numbers off the steps.
const keyOf = (point: Vector): string => point.map((atMm) => Math.floor(atMm * 1e4 + 0.4142)).join();
const sidesOf = (quad: Quad): [Vector, Vector][] => quad.map((corner, i) => [corner, quad[(i + 1) % 4]!]);
const sideKey = ([a, b]: [Vector, Vector]): string => [keyOf(a), keyOf(b)].sort().join(' ');
const normalOf = ([a, b, c, d]: Quad): Vector => unit(cross(difference(c, a), difference(d, b)));

/** How far a point lies to the left of a side, seen against the normal. */
const leftOfMm = (point: Vector, [from, to]: [Vector, Vector], normal: Vector): number =>
  dot3(cross(unit(difference(to, from)), difference(point, from)), normal);

function liesOn(point: Vector, radiusMm: number, quad: Quad): boolean {
  const normal = normalOf(quad);
  if (Math.abs(dot3(difference(point, quad[0]), normal)) > radiusMm) return false;
  return sidesOf(quad).every((side) => leftOfMm(point, side, normal) > -1e-6);
}

/** The cells about a corner, and the loop of points around them. Null for a corner on a free edge or a branch. */
function holeAbout(corner: Vector, quads: readonly Quad[], normal: Vector): { cells: Quad[]; loop: Vector[] } | null {
  const isCorner = (point: Vector): boolean => sizeOf(difference(point, corner)) < 1e-4;
  const cells = quads.filter((quad) => quad.some(isCorner));
  const sides = cells
    .flatMap((quad) => sidesOf(dot3(normalOf(quad), normal) > 0 ? quad : [quad[3], quad[2], quad[1], quad[0]]))
    .filter((side) => !side.some(isCorner));
  const following = new Map(sides.map(([from, to]) => [keyOf(from), to]));
  const loop = [sides[0]![0]];
  for (let i = 0; i < sides.length; i++) {
    const next = following.get(keyOf(loop[i]!));
    if (!next) return null;
    loop.push(next);
  }
  return new Set(loop.map(keyOf)).size === sides.length ? { cells, loop } : null;
}

/**
 * Where a wire ends on a sheet, puts rings of cells about it, down to a hole of the wire's size. The current then spreads
 * as 1/ρ. Returns the sheet and the innermost ring, whose first sides are the hole's; or null if the end is free.
 */
export function solderedTo(
  quads: readonly Quad[],
  end: Vector,
  radiusMm: number,
): { quads: Quad[]; ring: Quad[] } | null {
  const under = quads.find((quad) => liesOn(end, radiusMm, quad));
  if (!under) return null;
  const normal = normalOf(under);
  const roomMm = (loop: Vector[]): number =>
    minimum(loop.slice(1).map((to, i) => leftOfMm(end, [loop[i]!, to], normal)));
  const [hole] = under
    .flatMap((corner) => holeAbout(corner, quads, normal) ?? [])
    .sort((a, b) => roomMm(b.loop) - roomMm(a.loop));
  if (!hole || roomMm(hole.loop) < 1.2 * radiusMm) {
    throw new InputError("The wire is too thick for the sheet that it stands on, or too near that sheet's edge.");
  }
  const growth = roomMm(hole.loop) / radiusMm;
  const count = Math.max(1, Math.ceil(Math.log(growth) / Math.log(RING_GROWTH)));
  const rings = Array.from({ length: count }, (_, ring) =>
    hole.loop.map((point) => {
      const ray = difference(point, end);
      const level = along(ray, normal, (ring / count - 1) * dot3(ray, normal));
      return along(end, unit(level), radiusMm * (sizeOf(ray) / radiusMm) ** (ring / count));
    }),
  );
  const added = gridOf([...rings, hole.loop]);
  return {
    quads: [...quads.filter((quad) => !hole.cells.includes(quad)), ...added],
    ring: added.slice(0, hole.loop.length - 1),
  };
}

/** A current across each side that cells share. Where three meet there are two. */
export function sheetUnknowns(quads: readonly Quad[]): CellTerm[][] {
  const sides = quads.flatMap((quad, cell) =>
    sidesOf(quad).map((side, i) => ({ key: sideKey(side), cell, edge: SIDES[i]! })),
  );
  return [...groupBy(sides, ({ key }) => key).values()].flatMap(([first, ...others]) =>
    others.map(({ cell, edge }) => [
      { cell: first!.cell, edge: first!.edge, weight: 1 },
      { cell, edge, weight: -1 },
    ]),
  );
}
