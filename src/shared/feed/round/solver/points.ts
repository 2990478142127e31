// A round feed's currents as points. Those of one order m go as sin mφ and cos mφ, so the point at which both are
// equal stands for a quarter of its ring.
import { complex, type Complex } from '../../../numerics/complex.ts';
import { gaussLegendre } from '../../../numerics/quadrature.ts';
import type { CurrentFamily, ScattererPart, Vectors } from '../../kind/scatterer.ts';
import type { RingMesh } from './mesh.ts';

const SHARES = gaussLegendre(2).map(({ at }) => at);

/** The feed's own wave, with E along y. */
export const FIRST_ORDER: CurrentFamily = { order: 1, isSine: true };

const azimuthRad = ({ order }: CurrentFamily): number => Math.PI / 4 / Math.max(1, order);

/** Visits x, y and z of each unknown's current at each point, by their places in `Vectors` and among the unknowns. */
function eachCurrent(
  mesh: RingMesh,
  family: CurrentFamily,
  visit: (vector: number, unknown: number, size: number) => void,
): void {
  const cos = Math.cos(azimuthRad(family));
  const sin = Math.sin(azimuthRad(family));
  const phaseRad = family.order * azimuthRad(family) + (family.isSine ? 0 : Math.PI / 2);
  // A point has half a segment and π/2 of a ring.
  const ofAlong = (Math.PI / 4) * Math.sin(phaseRad);
  const ofAround = (Math.PI / 4) * Math.cos(phaseRad);
  mesh.segments.forEach(({ from, to, terms }, index) => {
    SHARES.forEach((share, point) => {
      const at = 6 * (2 * index + point);
      for (const { unknown, shape, weight } of terms) {
        // The shapes fall along the segment, rise along it, and circle the axis.
        const along = shape === 2 ? 0 : (shape ? share : 1 - share) * weight * ofAlong;
        const around = shape === 2 ? (from[0] + share * (to[0] - from[0])) * weight * ofAround : 0;
        const outward = along * (to[0] - from[0]);
        visit(at, 2 * unknown, outward * cos - around * sin);
        visit(at + 1, 2 * unknown, outward * sin + around * cos);
        visit(at + 2, 2 * unknown, along * (to[1] - from[1]));
      }
    });
  });
}

/** The currents of these unknowns, times a factor. */
export function currentsAt(
  mesh: RingMesh,
  family: CurrentFamily,
  unknowns: Float64Array,
  { re, im }: Complex,
): Vectors {
  const currents = new Float32Array(12 * mesh.segments.length);
  eachCurrent(mesh, family, (vector, unknown, size) => {
    currents[vector]! += size * (re * unknowns[unknown]! - im * unknowns[unknown + 1]!);
    currents[vector + 3]! += size * (re * unknowns[unknown + 1]! + im * unknowns[unknown]!);
  });
  return currents;
}

/** `solve` applies the inverse of this order's matrix Z. */
export function partOf(
  mesh: RingMesh,
  family: CurrentFamily,
  solve: (reactions: Float64Array) => Float64Array,
): ScattererPart {
  const places = mesh.segments.flatMap(({ from, to }) =>
    SHARES.flatMap((share) => {
      const radius = from[0] + share * (to[0] - from[0]);
      const z = from[1] + share * (to[1] - from[1]);
      return [radius * Math.cos(azimuthRad(family)), radius * Math.sin(azimuthRad(family)), z];
    }),
  );
  // The whole body's matrix is 2π·Z, or twice that for order 0. Its reactions are four times a quarter's, and its
  // currents' own field is −j/4π times that matrix.
  const factor = complex(0, family.order === 0 ? -4 : -8);
  const induced = (field: Vectors): Vectors => {
    const reactions = new Float64Array(2 * mesh.unknowns);
    eachCurrent(mesh, family, (vector, unknown, size) => {
      reactions[unknown]! += size * field[vector]!;
      reactions[unknown + 1]! += size * field[vector + 3]!;
    });
    return currentsAt(mesh, family, solve(reactions), factor);
  };
  return { places: Float32Array.from(places), families: [family], induced };
}
