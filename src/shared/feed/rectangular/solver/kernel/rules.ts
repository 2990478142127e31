import { SQRT3 } from './cell';

/** Gauss–Legendre rules on [0, 1]: the nodes, then the weights. */
const GAUSS3 = memory.data<f32>([0.11270167, 0.5, 0.88729833, 0.27777778, 0.44444444, 0.27777778]);
export const GAUSS4 = memory.data<f32>([
  0.06943184, 0.33000948, 0.66999052, 0.93056816, 0.17392742, 0.32607258, 0.32607258, 0.17392742,
]);
const GAUSS6 = memory.data<f32>([
  0.03376524, 0.16939531, 0.38069041, 0.61930959, 0.83060469, 0.96623476, 0.08566225, 0.18038079, 0.23395697,
  0.23395697, 0.18038079, 0.08566225,
]);
export const GAUSS8 = memory.data<f32>([
  0.01985507, 0.10166676, 0.2372338, 0.40828268, 0.59171732, 0.7627662, 0.89833324, 0.98014493, 0.05061427, 0.11119052,
  0.15685332, 0.18134189, 0.18134189, 0.15685332, 0.11119052, 0.05061427,
]);

/** Four points of observation on a test cell, a lane each: u, v, and their shares in each of the cell's Gauss points. */
export const POINT_BYTES: usize = 96;
export const TOUCHING_POINTS = memory.data(9 * (POINT_BYTES as i32), 16);
export const APART_POINTS = memory.data(3 * (POINT_BYTES as i32), 16);

/** The potential is steep at the edges of a touching cell, so there the nodes crowd outward by t = 3s² − 2s³. */
function outerNode(touching: bool, i: usize): f32 {
  const s = load<f32>((touching ? GAUSS6 : GAUSS3) + 4 * i);
  return touching ? s * s * (3 - 2 * s) : s;
}
function outerWeight(touching: bool, i: usize): f32 {
  if (!touching) return load<f32>(GAUSS3 + 4 * i, 12);
  const s = load<f32>(GAUSS6 + 4 * i);
  return 6 * s * (1 - s) * load<f32>(GAUSS6 + 4 * i, 24);
}

/** Lanes that are left over keep a share of zero. */
function tabulate(table: usize, touching: bool): void {
  const count: usize = touching ? 6 : 3;
  for (let index: usize = 0; index < count * count; index++) {
    const at = table + POINT_BYTES * (index >> 2) + 4 * (index & 3);
    const u = outerNode(touching, index / count);
    const v = outerNode(touching, index % count);
    const weight: f32 = 16 * outerWeight(touching, index / count) * outerWeight(touching, index % count);
    const upperU: f32 = 0.5 + SQRT3 * (u - 0.5);
    const upperV: f32 = 0.5 + SQRT3 * (v - 0.5);
    store<f32>(at, u);
    store<f32>(at, v, 16);
    for (let point: usize = 0; point < 4; point++) {
      store<f32>(at + 16 * point, weight * (point & 1 ? upperU : 1 - upperU) * (point & 2 ? upperV : 1 - upperV), 32);
    }
  }
}

tabulate(TOUCHING_POINTS, true);
tabulate(APART_POINTS, false);
