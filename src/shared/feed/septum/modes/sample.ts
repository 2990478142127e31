import { innerProducts, zeros, type Matrix } from '../../../numerics/matrix/matrix.ts';
import { ORDER, place, basisAt, stretchAt, type Grid } from './grid.ts';
import type { Section } from './modes.ts';

/** The u of a point on the line through the tube's axis that is normal to the septum. */
function uOf({ tube }: Grid, x: number): number {
  let u = x;
  for (let step = 0; step < 4; step++) u -= (place(tube, u, 0.5)[0] - x) / stretchAt(tube, u, 0.5)[0];
  return u;
}

/** On that line, a row for each x and a column for each mode: E along x, and the TM modes' potentials. */
export function alongProbe({ grid, te, tm }: Section, xs: number[]): { te: Matrix; tm: Matrix; potential: Matrix } {
  const [value, byX, againstY] = [0, 1, 2].map(() => zeros(grid.nodes, xs.length)) as [Matrix, Matrix, Matrix];
  const up = basisAt(grid.vs, 0.5);
  xs.forEach((x, point) => {
    const u = uOf(grid, x);
    const out = basisAt(grid.us, u);
    const [xu, , , yv] = stretchAt(grid.tube, u, 0.5);
    for (let row = 0; row <= ORDER; row++) {
      for (let column = 0; column <= ORDER; column++) {
        const at = ((ORDER * up.element + row) * grid.across + ORDER * out.element + column) * xs.length + point;
        value.values[at] = out.values[column]! * up.values[row]!;
        byX.values[at] = (out.slopes[column]! * up.values[row]!) / xu;
        againstY.values[at] = (-out.values[column]! * up.slopes[row]!) / yv;
      }
    }
  });
  return {
    te: innerProducts(againstY, te.potentials),
    tm: innerProducts(byX, tm.potentials),
    potential: innerProducts(value, tm.potentials),
  };
}
