// The currents that an offset dish adds to a horn: those that go as cos mφ or sin mφ for even m. They have other mirror
// walls than the horn's own wave, and so a matrix of their own.
import { complex } from '../../../numerics/complex.ts';
import type { OffsetAxis, ScattererPart } from '../../kind/scatterer.ts';
import type { HornMesh } from './mesh.ts';
import { MomentSystem } from './moments.ts';
import { sequence, type Surface, type CellTerm } from './surface.ts';

/** Packed, this many take 32 MB. */
const MAX_UNKNOWNS = 2000;
/** The corners at the ends of each edge of a cell. */
const EDGE_CORNERS = [
  [0, 2],
  [1, 3],
  [0, 1],
  [2, 3],
] as const;

/** Current crosses an electric wall into its own image, and none crosses a magnetic one. The source stays last. */
function withWalls({ cells, unknowns }: Surface, areElectric: boolean): Surface {
  const metal = unknowns.slice(0, -1);
  const source = unknowns.slice(-1);
  if (!areElectric) return { cells, unknowns: [...metal.filter((terms) => terms.length > 1), ...source] };
  const metalCells = new Set(metal.flat().map(({ cell }) => cell));
  const crossing = [...metalCells].flatMap((cell) =>
    EDGE_CORNERS.flatMap((corners, edge): CellTerm[][] =>
      corners.every((corner) => cells[cell]![corner][0] === 0) ? [[{ cell, edge, weight: 1 }]] : [],
    ),
  );
  return { cells, unknowns: [...metal, ...crossing, ...source] };
}

/** None for a horn so large that its dish must be far larger still. */
export function evenOrders(mesh: HornMesh, axis: OffsetAxis, highestOrder: number): ScattererPart[] {
  if (mesh.unknowns.length > MAX_UNKNOWNS) return [];
  const isSine = axis === 'x';
  const surface = withWalls(mesh, isSine);
  const system = new MomentSystem({ atX: isSine, atY: isSine });
  system.solve(surface);
  return [
    {
      places: system.places(mesh.apertureZ),
      families: sequence(Math.floor(highestOrder / 2) + 1, (i) => ({ order: 2 * i, isSine })),
      // With no admittance, the source carries no current.
      induced: (field) => system.induced(surface, field, complex(0)),
    },
  ];
}
