import { add, all, dot, logarithm, mad, mul, squares, sub, total } from '../../../../numerics/kernel/lanes';
import { between, CORNERS, distance, SQRT3 } from './cell';

// Cells that lie close need the unsmooth part of cos R / R, which is 1/R − R/2, integrated with care: in closed
// form along the source's longer side, and across it by a rule that crowds toward the point of observation.

/** Gauss–Legendre rules on [0, 1]: the nodes, then the weights. */
const GAUSS3 = memory.data<f32>([0.11270167, 0.5, 0.88729833, 0.27777778, 0.44444444, 0.27777778]);
const GAUSS4 = memory.data<f32>([
  0.06943184, 0.33000948, 0.66999052, 0.93056816, 0.17392742, 0.32607258, 0.32607258, 0.17392742,
]);
const GAUSS6 = memory.data<f32>([
  0.03376524, 0.16939531, 0.38069041, 0.61930959, 0.83060469, 0.96623476, 0.08566225, 0.18038079, 0.23395697,
  0.23395697, 0.18038079, 0.08566225,
]);
const GAUSS8 = memory.data<f32>([
  0.01985507, 0.10166676, 0.2372338, 0.40828268, 0.59171732, 0.7627662, 0.89833324, 0.98014493, 0.05061427, 0.11119052,
  0.15685332, 0.18134189, 0.18134189, 0.15685332, 0.11119052, 0.05061427,
]);

function clamp01(t: f32): f32 {
  return t < 0 ? 0 : t > 1 ? 1 : t;
}

/** The v of the point nearest to the origin on the patch o + a·u + b·v + c·u·v. */
function nearestV(o: v128, a: v128, b: v128, c: v128): f32 {
  let u: f32 = 0.5;
  let v: f32 = 0.5;
  for (let pass = 0; pass < 2; pass++) {
    const alongU = mad(c, all(v), a);
    const alongV = mad(c, all(u), b);
    const r = mad(alongU, all(u), mad(b, all(v), o));
    const uv = dot(alongU, alongV);
    const vv = dot(alongV, alongV);
    u = clamp01(u - (dot(r, alongU) * vv - dot(r, alongV) * uv) / (dot(alongU, alongU) * vv - uv * uv));
    const across = mad(c, all(u), b);
    v = clamp01(-dot(mad(a, all(u), o), across) / dot(across, across));
  }
  return v;
}

function x(p: v128): v128 {
  return v128.shuffle<f32>(p, p, 0, 0, 0, 0);
}
function y(p: v128): v128 {
  return v128.shuffle<f32>(p, p, 1, 1, 1, 1);
}
function z(p: v128): v128 {
  return v128.shuffle<f32>(p, p, 2, 2, 2, 2);
}

/** R − s for R² = s² + d², without cancellation. */
function excess(r: v128, s: v128, d2: v128): v128 {
  return v128.bitselect(f32x4.div(d2, add(r, s)), sub(r, s), f32x4.gt(s, all(0)));
}

/** ∫∫ (1/R − R/2) du dv from the origin, times each Gauss point's Lagrange polynomial: a lane a point. */
function potentials(o: v128, a: v128, b: v128, c: v128, rule: usize, count: usize): v128 {
  const split = inline.always(nearestV(o, a, b, c));
  let plain = all(0);
  let byU = plain;
  let byV = plain;
  let byUV = plain;
  for (let side = 0; side < 2; side++) {
    const reach = <f32>side - split;
    if (reach === 0) continue;
    for (let i: usize = 0; i < count; i += 4) {
      const node = v128.load(rule + 4 * i);
      const v = mad(mul(node, node), all(reach), all(split));
      const ox = mad(x(b), v, x(o));
      const oy = mad(y(b), v, y(o));
      const oz = mad(z(b), v, z(o));
      const ax = mad(x(c), v, x(a));
      const ay = mad(y(c), v, y(a));
      const az = mad(z(c), v, z(a));
      const length = f32x4.sqrt(inline.always(squares(ax, ay, az)));
      const inverse = f32x4.div(all(1), length);
      // The line's ends lie s0 behind and s1 ahead of the foot of the perpendicular, whose length is d.
      const s0 = f32x4.neg(mul(mad(ox, ax, mad(oy, ay, mul(oz, az))), inverse));
      const s1 = sub(length, s0);
      const foot = mul(s0, inverse);
      const d2 = add(inline.always(squares(mad(ax, foot, ox), mad(ay, foot, oy), mad(az, foot, oz))), all(1e-16));
      const r0 = f32x4.sqrt(mad(s0, s0, d2));
      const r1 = f32x4.sqrt(mad(s1, s1, d2));
      const gap = add(inline.always(excess(r0, s0, d2)), inline.always(excess(r1, s1, d2)));
      const log = inline.always(logarithm(f32x4.div(add(add(r0, r1), length), gap)));
      const zeroth = sub(log, mul(all(0.25), mad(s0, r0, mad(s1, r1, mul(d2, log)))));
      const first = sub(sub(r1, r0), mul(all(1.0 / 6), sub(mul(r1, mul(r1, r1)), mul(r0, mul(r0, r0)))));
      const weight = mul(mul(mul(node, v128.load(rule + 4 * (count + i))), all(2 * abs(reach))), inverse);
      const flat = mul(weight, zeroth);
      const sloped = mul(weight, mad(first, inverse, mul(zeroth, sub(foot, all(0.5)))));
      const offCenter = sub(v, all(0.5));
      plain = add(plain, flat);
      byU = add(byU, sloped);
      byV = mad(flat, offCenter, byV);
      byUV = mad(sloped, offCenter, byUV);
    }
  }
  const h = SQRT3 / 2;
  const linear = mad(all(total(byU)), f32x4(-h, h, -h, h), mul(all(total(byV)), f32x4(-h, -h, h, h)));
  return mad(all(total(plain)), all(0.25), mad(all(total(byUV)), f32x4(3, -3, -3, 3), linear));
}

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

/**
 * Writes the 4 × 4 values (a row a test point) that make the plain 2 × 2 rules give the true integrals of
 * 1/R − R/2 between `test` and the image of `source`.
 */
export function nearKernel(test: usize, source: usize, mirror: v128, touching: bool, out: usize): void {
  const p00 = mul(v128.load(source, CORNERS), mirror);
  const p10 = mul(v128.load(source, CORNERS + 16), mirror);
  const p01 = mul(v128.load(source, CORNERS + 32), mirror);
  const p11 = mul(v128.load(source, CORNERS + 48), mirror);
  const turned = distance(p00, p01) > 1.001 * distance(p00, p10);
  const a = sub(turned ? p01 : p10, p00);
  const b = sub(turned ? p10 : p01, p00);
  const c = sub(sub(p11, p10), sub(p01, p00));
  const count: usize = touching ? 6 : 3;
  for (let row: usize = 0; row < 64; row += 16) v128.store(out + row, all(0));
  for (let i: usize = 0; i < count; i++) {
    const u = outerNode(touching, i);
    const low = between(sub(p00, v128.load(test, CORNERS)), sub(p00, v128.load(test, CORNERS + 16)), u);
    const high = between(sub(p00, v128.load(test, CORNERS + 32)), sub(p00, v128.load(test, CORNERS + 48)), u);
    for (let j: usize = 0; j < count; j++) {
      const v = outerNode(touching, j);
      let value = potentials(between(low, high, v), a, b, c, touching ? GAUSS8 : GAUSS4, touching ? 8 : 4);
      if (turned) value = v128.shuffle<f32>(value, value, 0, 2, 1, 3);
      value = mul(value, all(16 * outerWeight(touching, i) * outerWeight(touching, j)));
      const upperU: f32 = 0.5 + SQRT3 * (u - 0.5);
      const upperV: f32 = 0.5 + SQRT3 * (v - 0.5);
      for (let point: usize = 0; point < 4; point++) {
        const share = (point & 1 ? upperU : 1 - upperU) * (point & 2 ? upperV : 1 - upperV);
        v128.store(out + 16 * point, mad(value, all(share), v128.load(out + 16 * point)));
      }
    }
  }
}
