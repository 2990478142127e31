// A round feed's currents as points. They go as sin φ and cos φ, so one point at 45° stands for a quarter of its ring.
import type { Complex } from '../../../numerics/complex.ts';
import { gaussLegendre } from '../../../numerics/quadrature.ts';
import type { Vectors } from '../../kind/scatterer.ts';
import type { Mesh } from './mesh.ts';

const SHARES = gaussLegendre(2).map(({ at }) => at);

export function placesOf({ segments }: Mesh): Float32Array {
  const places = segments.flatMap(({ from, to }) =>
    SHARES.flatMap((share) => {
      const across = Math.SQRT1_2 * (from[0] + share * (to[0] - from[0]));
      return [across, across, from[1] + share * (to[1] - from[1])];
    }),
  );
  return Float32Array.from(places);
}

/** Visits x, y and z of each unknown's current at each point, by their places in `Vectors` and among the unknowns. */
function eachPart({ segments }: Mesh, visit: (vector: number, unknown: number, size: number) => void): void {
  segments.forEach(({ from, to, terms }, index) => {
    SHARES.forEach((share, point) => {
      const at = 6 * (2 * index + point);
      for (const { unknown, shape, weight } of terms) {
        // The shapes fall along the segment, rise along it, and circle the axis. A point has half a segment and π/2 of a ring.
        const along = [1 - share, share, 0][shape]! * weight * (Math.PI / 4);
        const around = shape === 2 ? (from[0] + share * (to[0] - from[0])) * weight * (Math.PI / 4) : 0;
        const outward = along * (to[0] - from[0]);
        visit(at, 2 * unknown, (outward - around) / 2);
        visit(at + 1, 2 * unknown, (outward + around) / 2);
        visit(at + 2, 2 * unknown, Math.SQRT1_2 * along * (to[1] - from[1]));
      }
    });
  });
}

/** The currents of these unknowns, times a factor. */
export function currentsAt(mesh: Mesh, unknowns: Float64Array, { re, im }: Complex): Vectors {
  const currents = new Float32Array(12 * mesh.segments.length);
  eachPart(mesh, (vector, unknown, size) => {
    currents[vector]! += size * (re * unknowns[unknown]! - im * unknowns[unknown + 1]!);
    currents[vector + 3]! += size * (re * unknowns[unknown + 1]! + im * unknowns[unknown]!);
  });
  return currents;
}

export function reactionsWith(mesh: Mesh, field: Vectors): Float64Array {
  const reactions = new Float64Array(2 * mesh.unknowns);
  eachPart(mesh, (vector, unknown, size) => {
    reactions[unknown]! += size * field[vector]!;
    reactions[unknown + 1]! += size * field[vector + 3]!;
  });
  return reactions;
}
