import { add, all, dot, mad, mul, sub } from '../../../../numerics/kernel/lanes';

// A cell is a bilinear patch r(u, v) on the unit square, sampled at 2 × 2 Gauss points (index: u first).
// Its four rooftops each carry unit current out through one edge: u = 0, u = 1, v = 0, v = 1.

/** (x, y, z, 0) at (u, v) = 00, 10, 01, 11: the only part that the caller writes. */
export const CORNERS: usize = 0;
/** x, y and z, each with a lane a point. */
export const POINTS: usize = 64;
/** Rooftop × area weight, by axis and then point, with a lane an edge. */
export const ROOFTOPS: usize = 112;
export const CENTER: usize = 304;
/** Half the longer diagonal. */
export const RADIUS: usize = 320;
export const LONGEST_EDGE: usize = 324;
export const CELL_BYTES: usize = 336;

export const SQRT3: f32 = 1.7320508;
const spill = memory.data(48, 16);

function between(a: v128, b: v128, t: f32): v128 {
  return mad(sub(b, a), all(t), a);
}

export function distance(a: v128, b: v128): f32 {
  return Mathf.sqrt(dot(sub(a, b), sub(a, b)));
}

export function prepareCell(cell: usize): void {
  const p00 = v128.load(cell, CORNERS);
  const p10 = v128.load(cell, CORNERS + 16);
  const p01 = v128.load(cell, CORNERS + 32);
  const p11 = v128.load(cell, CORNERS + 48);
  for (let point: usize = 0; point < 4; point++) {
    const u: f32 = 0.5 + (point & 1 ? <f32>0.5 : <f32>-0.5) / SQRT3;
    const v: f32 = 0.5 + (point & 2 ? <f32>0.5 : <f32>-0.5) / SQRT3;
    v128.store(spill, between(between(p00, p10, u), between(p01, p11, u), v));
    v128.store(spill, between(sub(p10, p00), sub(p11, p01), v), 16);
    v128.store(spill, between(sub(p01, p00), sub(p11, p10), u), 32);
    for (let axis: usize = 0; axis < 3; axis++) {
      const at = spill + 4 * axis;
      const alongU = load<f32>(at, 16) / 4;
      const alongV = load<f32>(at, 32) / 4;
      store<f32>(cell + 16 * axis + 4 * point, load<f32>(at), POINTS);
      const rooftops = f32x4((u - 1) * alongU, u * alongU, (v - 1) * alongV, v * alongV);
      v128.store(cell + 64 * axis + 16 * point, rooftops, ROOFTOPS);
    }
  }
  v128.store(cell, mul(add(add(p00, p10), add(p01, p11)), all(0.25)), CENTER);
  store<f32>(cell, max(distance(p00, p11), distance(p10, p01)) / 2, RADIUS);
  const longestU = max(distance(p00, p10), distance(p01, p11));
  store<f32>(cell, max(longestU, max(distance(p00, p01), distance(p10, p11))), LONGEST_EDGE);
}
