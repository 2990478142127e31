import { entry } from '../../../../numerics/kernel/factor';
import {
  add,
  all,
  cosine,
  dot,
  halfTurnsOf,
  mad,
  mul,
  reduced,
  signOf,
  sine,
  squares,
  sub,
  total,
} from '../../../../numerics/kernel/lanes';
import { CELL_BYTES, CENTER, LONGEST_EDGE, POINTS, RADIUS, ROOFTOPS } from './cell';
import { nearKernel } from './near';

// Galerkin's form of the electric-field integral equation: Z = ∫∫ (f·f′ − div f · div f′) e^{−jR} / R.

/** Beyond this many edge lengths the 2 × 2 rule is good to a few parts in 10,000. */
const NEAR_EDGES: f32 = 2.2;

/** e^{−jR}/R by image, then real and imaginary part, then test point, with a lane a source point. */
const green = memory.data(4 * 128, 16);
const near = memory.data(64, 16);
const summed = memory.data(3 * 64, 16);
/** The reactions of two cells' rooftops: real and imaginary part, then test edge, with a lane a source edge. */
const local = memory.data(128, 16);

function sampleGreen(test: usize, source: usize, mirror: v128, out: usize): void {
  const apart = sub(v128.load(test, CENTER), mul(v128.load(source, CENTER), mirror));
  const distance = Mathf.sqrt(dot(apart, apart));
  const isNear = distance < NEAR_EDGES * max(load<f32>(test, LONGEST_EDGE), load<f32>(source, LONGEST_EDGE));
  if (isNear) {
    const touching = distance < 1.05 * (load<f32>(test, RADIUS) + load<f32>(source, RADIUS));
    nearKernel(test, source, mirror, touching, near);
  }
  const xs = mul(v128.load(source, POINTS), all(f32x4.extract_lane(mirror, 0)));
  const ys = mul(v128.load(source, POINTS + 16), all(f32x4.extract_lane(mirror, 1)));
  const zs = v128.load(source, POINTS + 32);
  for (let i: usize = 0; i < 4; i++) {
    const dx = sub(xs, v128.load32_splat(test + 4 * i, POINTS));
    const dy = sub(ys, v128.load32_splat(test + 4 * i, POINTS + 16));
    const dz = sub(zs, v128.load32_splat(test + 4 * i, POINTS + 32));
    const r = f32x4.sqrt(add(inline.always(squares(dx, dy, dz)), all(1e-12)));
    const turns = inline.always(halfTurnsOf(r));
    const angle = inline.always(reduced(r, turns));
    const inverse = f32x4.div(all(1), r);
    const signed = v128.xor(inverse, inline.always(signOf(turns)));
    let real = mul(inline.always(cosine(angle)), signed);
    if (isNear) {
      // What is left is R³/24, and below R = 0.03 nothing but rounding.
      const smooth = mad(r, all(0.5), sub(real, inverse));
      real = add(v128.and(smooth, f32x4.gt(r, all(0.03))), v128.load(near + 16 * i));
    }
    v128.store(out + 16 * i, real);
    v128.store(out + 16 * i, f32x4.neg(mul(inline.always(sine(angle)), signed)), 64);
  }
}

/** Sums the images for a magnetic wall at x = 0 and an electric wall at y = 0, and applies both cells' rooftops. */
function react(test: usize, source: usize, part: usize): void {
  let charge = all(0);
  for (let row: usize = 0; row < 64; row += 16) {
    const at = green + part + row;
    const direct = v128.load(at);
    const inX = v128.load(at, 128);
    const inY = v128.load(at, 256);
    const inBoth = v128.load(at, 384);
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
  for (let s = load<usize>(testTerms); s < load<usize>(testTerms, 4); s += 16) {
    const m = load<i32>(s);
    const row = local + 16 * load<usize>(s, 4);
    for (let t = load<usize>(sourceTerms); t < load<usize>(sourceTerms, 4); t += 16) {
      const n = load<i32>(t);
      if ((same && m < n) || max(m, n) < firstRow) continue;
      const weight = load<f64>(s, 8) * load<f64>(t, 8) * (m === n && !same ? 2 : 1);
      const from = row + 4 * load<usize>(t, 4);
      const to = entry(matrix, max(m, n), min(m, n));
      store<f64>(to, load<f64>(to) + weight * (<f64>load<f32>(from) - chargeRe));
      store<f64>(to, load<f64>(to, 8) + weight * (<f64>load<f32>(from, 64) - chargeIm), 8);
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
    sampleGreen(test, source, f32x4(1, 1, 1, 0), green);
    sampleGreen(test, source, f32x4(-1, 1, 1, 0), green + 128);
    sampleGreen(test, source, f32x4(1, -1, 1, 0), green + 256);
    sampleGreen(test, source, f32x4(-1, -1, 1, 0), green + 384);
    react(test, source, 0);
    react(test, source, 64);
    scatter(matrix, termStarts + 4 * testIndex, termStarts + 4 * sourceIndex, firstRow);
  }
}
