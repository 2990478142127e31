import { entry } from '../../../../numerics/kernel/factor';
import {
  add,
  all,
  cosine,
  halfTurnsOf,
  mad,
  mul,
  reduced,
  signOf,
  sine,
  sub,
  total,
} from '../../../../numerics/kernel/lanes';
import { CELL_BYTES, CENTER, distance, LONGEST_EDGE, POINTS, RADIUS, ROOFTOPS } from './cell';
import { nearKernel } from './near';

// Galerkin's form of the electric-field integral equation: Z = ∫∫ (f·f′ − div f · div f′) e^{−jR} / R.

/** Beyond this many edge lengths the 2 × 2 rule is good to a few parts in 10,000. */
const NEAR_EDGES: f32 = 2.2;

/** e^{−jR}/R by real and imaginary part, then image, then test point, with a lane a source point. */
const green = memory.data(2 * 256, 16);
const IMAGINARY: usize = 256;
const near = memory.data(64, 16);
const summed = memory.data(3 * 64, 16);
/** The reactions of two cells' rooftops: real and imaginary part, then test edge, with a lane a source edge. */
const local = memory.data(128, 16);

/** The distances between two cells' points, laid out like the real parts of `green`. */
const ranges = memory.data(4 * 64, 16);
const MIRRORS = memory.data<f32>([1, 1, 1, 0, -1, 1, 1, 0, 1, -1, 1, 0, -1, -1, 1, 0], 16);

function square(a: v128): v128 {
  return mul(a, a);
}

/** All four images go through one loop, since the engine builds the series' constants anew for each loop. */
function sampleGreen(test: usize, source: usize): void {
  const xs = v128.load(source, POINTS);
  const ys = v128.load(source, POINTS + 16);
  const zs = v128.load(source, POINTS + 32);
  for (let i: usize = 0; i < 4; i++) {
    const x = v128.load32_splat(test + 4 * i, POINTS);
    const y = v128.load32_splat(test + 4 * i, POINTS + 16);
    const z2 = add(square(sub(zs, v128.load32_splat(test + 4 * i, POINTS + 32))), all(1e-12));
    const direct = add(square(sub(ys, y)), z2);
    const inY = add(square(add(ys, y)), z2);
    const x2 = square(sub(xs, x));
    const inX = square(add(xs, x));
    v128.store(ranges + 16 * i, f32x4.sqrt(add(x2, direct)));
    v128.store(ranges + 16 * i, f32x4.sqrt(add(inX, direct)), 64);
    v128.store(ranges + 16 * i, f32x4.sqrt(add(x2, inY)), 128);
    v128.store(ranges + 16 * i, f32x4.sqrt(add(inX, inY)), 192);
  }
  for (let at: usize = 0; at < 256; at += 16) {
    const r = v128.load(ranges + at);
    const turns = inline.always(halfTurnsOf(r));
    const angle = inline.always(reduced(r, turns));
    const signed = v128.xor(f32x4.div(all(1), r), inline.always(signOf(turns)));
    v128.store(green + at, mul(inline.always(cosine(angle)), signed));
    v128.store(green + at, f32x4.neg(mul(inline.always(sine(angle)), signed)), IMAGINARY);
  }
}

/** Where an image of the source lies near the test cell, replaces the unsmooth part of its samples. */
function correctNear(test: usize, source: usize): void {
  const reach = NEAR_EDGES * max(load<f32>(test, LONGEST_EDGE), load<f32>(source, LONGEST_EDGE));
  for (let image: usize = 0; image < 4; image++) {
    const mirror = v128.load(MIRRORS + 16 * image);
    const apart = inline.always(distance(v128.load(test, CENTER), mul(v128.load(source, CENTER), mirror)));
    // No image is nearer than the cell itself.
    if (apart >= reach && image === 0) return;
    if (apart >= reach) continue;
    nearKernel(test, source, mirror, apart < 1.05 * (load<f32>(test, RADIUS) + load<f32>(source, RADIUS)), near);
    for (let row: usize = 0; row < 64; row += 16) {
      const at = 64 * image + row;
      const r = v128.load(ranges + at);
      // What is left is R³/24, and below R = 0.03 nothing but rounding.
      const smooth = mad(r, all(0.5), sub(v128.load(green + at), f32x4.div(all(1), r)));
      v128.store(green + at, add(v128.and(smooth, f32x4.gt(r, all(0.03))), v128.load(near + row)));
    }
  }
}

/** Sign bits, set where a wall at x = 0 or y = 0 is not of the kind that E along y has: magnetic and electric. */
const turned = memory.data(32, 16);

export function setWalls(isElectricAtX: bool, isElectricAtY: bool): void {
  v128.store(turned, all(isElectricAtX ? -0.0 : 0.0));
  v128.store(turned, all(isElectricAtY ? 0.0 : -0.0), 16);
}

/** Sums the images in the two walls, and applies both cells' rooftops. */
function react(test: usize, source: usize, part: usize): void {
  let charge = all(0);
  for (let row: usize = 0; row < 64; row += 16) {
    const at = green + 4 * part + row;
    const direct = v128.load(at);
    const inX = v128.xor(v128.load(at, 64), v128.load(turned));
    const inY = v128.xor(v128.load(at, 128), v128.load(turned, 16));
    const inBoth = v128.xor(v128.load(at, 192), v128.xor(v128.load(turned), v128.load(turned, 16)));
    const axial = sub(add(direct, inX), add(inY, inBoth));
    v128.store(summed + row, sub(add(direct, inBoth), add(inX, inY)));
    v128.store(summed + row, add(add(direct, inX), add(inY, inBoth)), 64);
    v128.store(summed + row, axial, 128);
    charge = add(charge, axial);
  }
  let edge0 = all(0);
  let edge1 = edge0;
  let edge2 = edge0;
  let edge3 = edge0;
  for (let row: usize = 0; row < 192; row += 16) {
    const rooftops = source + (row & ~63);
    let field = mul(v128.load32_splat(summed + row), v128.load(rooftops, ROOFTOPS));
    field = mad(v128.load32_splat(summed + row, 4), v128.load(rooftops, ROOFTOPS + 16), field);
    field = mad(v128.load32_splat(summed + row, 8), v128.load(rooftops, ROOFTOPS + 32), field);
    field = mad(v128.load32_splat(summed + row, 12), v128.load(rooftops, ROOFTOPS + 48), field);
    edge0 = mad(v128.load32_splat(test + row, ROOFTOPS), field, edge0);
    edge1 = mad(v128.load32_splat(test + row, ROOFTOPS + 4), field, edge1);
    edge2 = mad(v128.load32_splat(test + row, ROOFTOPS + 8), field, edge2);
    edge3 = mad(v128.load32_splat(test + row, ROOFTOPS + 12), field, edge3);
  }
  v128.store(local + part, edge0);
  v128.store(local + part, edge1, 16);
  v128.store(local + part, edge2, 32);
  v128.store(local + part, edge3, 48);
  // Kept apart until it is in double precision: in thin cells it dwarfs the rest, and then cancels.
  if (part === 0) chargeRe = total(charge) / 16;
  else chargeIm = total(charge) / 16;
}
let chargeRe: f64 = 0;
let chargeIm: f64 = 0;

/** A term ties a rooftop to an unknown in 16 bytes: i32 unknown, i32 edge, f64 weight. */
function scatter(matrix: usize, testTerms: usize, sourceTerms: usize, firstRow: i32): void {
  const same = testTerms === sourceTerms;
  const charge = f64x2(chargeRe, chargeIm);
  const sourceStart = load<usize>(sourceTerms);
  const sourceEnd = load<usize>(sourceTerms, 4);
  for (let s = load<usize>(testTerms); s < load<usize>(testTerms, 4); s += 16) {
    const m = load<i32>(s);
    const row = local + 16 * load<usize>(s, 4);
    const testWeight = v128.load64_splat(s, 8);
    for (let t = sourceStart; t < sourceEnd; t += 16) {
      const n = load<i32>(t);
      if (max(m, n) < firstRow || (same && m < n)) continue;
      const from = row + 4 * load<usize>(t, 4);
      const reaction = f64x2.promote_low_f32x4(v128.load32_lane(from, v128.load32_zero(from), 1, 64));
      let value = f64x2.mul(f64x2.sub(reaction, charge), f64x2.mul(testWeight, v128.load64_splat(t, 8)));
      if (m === n && !same) value = f64x2.add(value, value);
      const to = entry(matrix, max(m, n), min(m, n));
      v128.store(to, f64x2.add(v128.load(to), value));
    }
  }
}

/** A cell's terms ascend by unknown, so its last one tells whether it reaches the rows to be filled. */
function reaches(terms: usize, firstRow: i32): bool {
  return load<i32>(load<usize>(terms, 4) - 16) >= firstRow;
}

/** Adds one cell's reactions with itself and all earlier cells to the matrix rows from `firstRow` on. */
export function fillCell(matrix: usize, cells: usize, termStarts: usize, index: usize, firstRow: i32): void {
  const isNew = reaches(termStarts + 4 * index, firstRow);
  for (let other: usize = 0; other <= index; other++) {
    if (!isNew && !reaches(termStarts + 4 * other, firstRow)) continue;
    // The larger cell is the source, because that side is integrated more exactly.
    const radius = load<f32>(cells + CELL_BYTES * index, RADIUS);
    const swap = radius > 1.001 * load<f32>(cells + CELL_BYTES * other, RADIUS);
    const testIndex = swap ? other : index;
    const sourceIndex = swap ? index : other;
    const test = cells + CELL_BYTES * testIndex;
    const source = cells + CELL_BYTES * sourceIndex;
    sampleGreen(test, source);
    correctNear(test, source);
    react(test, source, 0);
    react(test, source, 64);
    scatter(matrix, termStarts + 4 * testIndex, termStarts + 4 * sourceIndex, firstRow);
  }
}
