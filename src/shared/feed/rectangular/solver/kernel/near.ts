import { add, all, logarithm, mad, mul, squares, sub, total } from '../../../../numerics/kernel/lanes';
import { CORNERS, distance, SQRT3 } from './cell';
import { APART_POINTS, GAUSS4, GAUSS8, POINT_BYTES, TOUCHING_POINTS } from './rules';

// Cells that lie close need the unsmooth part of cos R / R, which is 1/R − R/2, integrated with care: in closed
// form along the source's longer side, and across it by a rule that crowds toward the point of observation.
// A lane is a point of observation.

/** Vectors as x, y and z, each in all lanes. From the points of observation, the source is o + a·u + b·v + c·u·v. */
const O = memory.data(48, 16);
const A = memory.data(48, 16);
const B = memory.data(48, 16);
const C = memory.data(48, 16);
const alongU = memory.data(48, 16);
const alongV = memory.data(48, 16);
const offset = memory.data(48, 16);
/** The test cell's corners, seen from the source's first. */
const corners = memory.data(4 * 16, 16);

/** A line across the source: the places of its ends, its squared distance, one over its length, its weight, and v − ½. */
const LINE_BYTES: usize = 96;
const lines = memory.data(16 * (LINE_BYTES as i32), 16);
/** By test point, then source point. */
const sums = memory.data(16 * 16, 16);

function spread(to: usize, p: v128): void {
  v128.store(to, v128.shuffle<f32>(p, p, 0, 0, 0, 0));
  v128.store(to, v128.shuffle<f32>(p, p, 1, 1, 1, 1), 16);
  v128.store(to, v128.shuffle<f32>(p, p, 2, 2, 2, 2), 32);
}

/** to = p·t + q */
function advance(to: usize, p: usize, t: v128, q: usize): void {
  v128.store(to, mad(v128.load(p), t, v128.load(q)));
  v128.store(to, mad(v128.load(p, 16), t, v128.load(q, 16)), 16);
  v128.store(to, mad(v128.load(p, 32), t, v128.load(q, 32)), 32);
}

function dots(p: usize, q: usize): v128 {
  const z = mul(v128.load(p, 32), v128.load(q, 32));
  return mad(v128.load(p), v128.load(q), mad(v128.load(p, 16), v128.load(q, 16), z));
}

function clamp01(t: v128): v128 {
  return f32x4.pmin(all(1), f32x4.pmax(all(0), t));
}

/** The v of the source's nearest point. */
function nearestV(): v128 {
  let u = all(0.5);
  let v = u;
  for (let pass = 0; pass < 2; pass++) {
    inline.always(advance(alongU, C, v, A));
    inline.always(advance(alongV, C, u, B));
    inline.always(advance(offset, B, v, O));
    inline.always(advance(offset, alongU, u, offset));
    const uv = inline.always(dots(alongU, alongV));
    const vv = inline.always(dots(alongV, alongV));
    const move = sub(mul(inline.always(dots(offset, alongU)), vv), mul(inline.always(dots(offset, alongV)), uv));
    u = clamp01(sub(u, f32x4.div(move, sub(mul(inline.always(dots(alongU, alongU)), vv), mul(uv, uv)))));
    inline.always(advance(alongV, C, u, B));
    inline.always(advance(offset, A, u, O));
    v = clamp01(f32x4.neg(f32x4.div(inline.always(dots(offset, alongV)), inline.always(dots(alongV, alongV)))));
  }
  return v;
}

/** Lays lines along u on both sides of the nearest point, and returns where their list ends. */
function layLines(rule: usize, count: usize): usize {
  const split = nearestV();
  let line = lines;
  for (let side = 0; side < 2; side++) {
    const reach = sub(all(<f32>side), split);
    if (!v128.any_true(reach)) continue;
    for (let i: usize = 0; i < count; i++, line += LINE_BYTES) {
      const node = v128.load32_splat(rule + 4 * i);
      const stretched = mul(node, reach);
      const v = mad(node, stretched, split);
      const ox = mad(v128.load(B), v, v128.load(O));
      const oy = mad(v128.load(B, 16), v, v128.load(O, 16));
      const oz = mad(v128.load(B, 32), v, v128.load(O, 32));
      const ax = mad(v128.load(C), v, v128.load(A));
      const ay = mad(v128.load(C, 16), v, v128.load(A, 16));
      const az = mad(v128.load(C, 32), v, v128.load(A, 32));
      const length = f32x4.sqrt(inline.always(squares(ax, ay, az)));
      const inverse = f32x4.div(all(1), length);
      // The line's ends lie s0 behind and s1 ahead of the foot of the perpendicular, whose length is d.
      const s0 = f32x4.neg(mul(mad(ox, ax, mad(oy, ay, mul(oz, az))), inverse));
      const foot = mul(s0, inverse);
      const d2 = inline.always(squares(mad(ax, foot, ox), mad(ay, foot, oy), mad(az, foot, oz)));
      const weight = mul(f32x4.abs(add(stretched, stretched)), v128.load32_splat(rule + 4 * (count + i)));
      v128.store(line, s0);
      v128.store(line, sub(length, s0), 16);
      v128.store(line, add(d2, all(1e-16)), 32);
      v128.store(line, inverse, 48);
      v128.store(line, mul(weight, inverse), 64);
      v128.store(line, sub(v, all(0.5)), 80);
    }
  }
  return line;
}

/** Adds ∫∫ (1/R − R/2) du dv, times each Gauss point's Lagrange polynomial, to `sums` by the points' shares. */
function addPotentials(end: usize, points: usize, turned: bool): void {
  let plain = all(0);
  let byU = plain;
  let byV = plain;
  let byUV = plain;
  for (let line = lines; line < end; line += LINE_BYTES) {
    const s0 = v128.load(line);
    const s1 = v128.load(line, 16);
    const d2 = v128.load(line, 32);
    const r0 = f32x4.sqrt(mad(s0, s0, d2));
    const r1 = f32x4.sqrt(mad(s1, s1, d2));
    // asinh(s0/d) + asinh(s1/d), without cancellation.
    const p0 = add(r0, f32x4.abs(s0));
    const p1 = add(r1, f32x4.abs(s1));
    const beyond = i32x4.shr_s(v128.or(s0, s1), 31);
    const above = v128.bitselect(f32x4.pmax(p0, p1), mul(p0, p1), beyond);
    const log = inline.always(logarithm(f32x4.div(above, v128.bitselect(f32x4.pmin(p0, p1), d2, beyond))));
    const zeroth = sub(log, mul(all(0.25), mad(s0, r0, mad(s1, r1, mul(d2, log)))));
    const first = sub(sub(r1, r0), mul(all(1.0 / 6), sub(mul(r1, mul(r1, r1)), mul(r0, mul(r0, r0)))));
    const weight = v128.load(line, 64);
    const flat = mul(weight, zeroth);
    const sloped = mul(mul(weight, v128.load(line, 48)), mad(mul(zeroth, all(0.5)), sub(s0, s1), first));
    plain = add(plain, flat);
    byU = add(byU, sloped);
    byV = mad(flat, v128.load(line, 80), byV);
    byUV = mad(sloped, v128.load(line, 80), byUV);
  }
  const even = mul(plain, all(0.25));
  const twist = mul(byUV, all(3));
  const rising = mul(add(byU, byV), all(SQRT3 / 2));
  const across = mul(turned ? sub(byV, byU) : sub(byU, byV), all(SQRT3 / 2));
  for (let point: usize = 0; point < 4; point++) {
    const share = v128.load(points + 16 * point, 32);
    const at = sums + 64 * point;
    v128.store(at, mad(sub(add(even, twist), rising), share, v128.load(at)));
    v128.store(at, mad(add(sub(even, twist), across), share, v128.load(at, 16)), 16);
    v128.store(at, mad(sub(sub(even, twist), across), share, v128.load(at, 32)), 32);
    v128.store(at, mad(add(add(even, twist), rising), share, v128.load(at, 48)), 48);
  }
}

function mix(p: v128, q: v128, t: v128): v128 {
  return mad(sub(q, p), t, p);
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
  spread(A, sub(turned ? p01 : p10, p00));
  spread(B, sub(turned ? p10 : p01, p00));
  spread(C, sub(sub(p11, p10), sub(p01, p00)));
  for (let at: usize = 0; at < 64; at += 16) v128.store(corners + at, sub(p00, v128.load(test + at, CORNERS)));
  for (let at: usize = 0; at < 256; at += 16) v128.store(sums + at, all(0));
  const first = touching ? TOUCHING_POINTS : APART_POINTS;
  for (let points = first; points < first + POINT_BYTES * (touching ? 9 : 3); points += POINT_BYTES) {
    for (let axis: usize = 0; axis < 3; axis++) {
      const at = corners + 4 * axis;
      const low = mix(v128.load32_splat(at), v128.load32_splat(at, 16), v128.load(points));
      const high = mix(v128.load32_splat(at, 32), v128.load32_splat(at, 48), v128.load(points));
      v128.store(O + 16 * axis, mix(low, high, v128.load(points, 16)));
    }
    addPotentials(touching ? layLines(GAUSS8, 8) : layLines(GAUSS4, 4), points, turned);
  }
  for (let i: usize = 0; i < 16; i++) store<f32>(out + 4 * i, total(v128.load(sums + 16 * i)));
}
