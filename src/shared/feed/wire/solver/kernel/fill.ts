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
  sub,
} from '../../../../numerics/kernel/lanes';
import { CELL_BYTES, CENTER, LONGEST_EDGE, POINTS, RADIUS, ROOFTOPS } from '../../../rectangular/solver/kernel/cell';
import { nearKernel } from '../../../rectangular/solver/kernel/near';
import { nearWire } from './near-wire';
import { SHAPES, SLOPES, SPAN, WIRE_RADIUS } from './segment';

// Z = ∫∫ (f·f′ − div f · div f′) e^{−jR} / R, as for a horn, with no mirror planes. Between wires, R² holds their radius too.

/** Between two cells' points: the distances, and e^{−jR}/R by real and imaginary part. A lane is a source point. */
const ranges = memory.data(64, 16);
const green = memory.data(128, 16);
const near = memory.data(64, 16);
/** The reactions of two cells' shapes: real and imaginary part, then test shape, with a lane a source shape. */
const local = memory.data(128, 16);
/** A rooftop spreads its charge evenly over its cell's points. */
const EVEN_CHARGE = memory.data(64, 16);
for (let row: usize = 0; row < 64; row += 16) v128.store(EVEN_CHARGE + row, all(0.25));

function sample(test: usize, source: usize, radiusSquared: f32): void {
  for (let i: usize = 0; i < 4; i++) {
    const x = sub(v128.load(source, POINTS), v128.load32_splat(test + 4 * i, POINTS));
    const y = sub(v128.load(source, POINTS + 16), v128.load32_splat(test + 4 * i, POINTS + 16));
    const z = sub(v128.load(source, POINTS + 32), v128.load32_splat(test + 4 * i, POINTS + 32));
    const range = f32x4.sqrt(mad(x, x, mad(y, y, mad(z, z, all(radiusSquared + <f32>1e-12)))));
    const halfTurns = inline.always(halfTurnsOf(range));
    const rest = inline.always(reduced(range, halfTurns));
    const size = f32x4.div(v128.xor(all(1), inline.always(signOf(halfTurns))), range);
    v128.store(ranges + 16 * i, range);
    v128.store(green + 16 * i, mul(size, inline.always(cosine(rest))));
    v128.store(green + 16 * i, mul(f32x4.neg(size), inline.always(sine(rest))), 64);
  }
}

/** Puts `near` in the place of 1/R − slope·R. What is then left of cos R / R is rounding below R = `least`. */
function replaceUnsmooth(slope: f32, least: f32): void {
  for (let row: usize = 0; row < 64; row += 16) {
    const range = v128.load(ranges + row);
    const rest = sub(mad(range, all(slope), v128.load(green + row)), f32x4.div(all(1), range));
    v128.store(green + row, add(v128.load(near + row), v128.and(rest, f32x4.gt(range, all(least)))));
  }
}

/** Adds factor · testᵀ · green · source to `local`. Both tables have a row a point, and a lane a shape. */
function react(test: usize, source: usize, factor: f32): void {
  const s0 = mul(v128.load(source), all(factor));
  const s1 = mul(v128.load(source, 16), all(factor));
  const s2 = mul(v128.load(source, 32), all(factor));
  const s3 = mul(v128.load(source, 48), all(factor));
  for (let part: usize = 0; part < 128; part += 64) {
    let first = v128.load(local + part);
    let second = v128.load(local + part, 16);
    let third = v128.load(local + part, 32);
    let fourth = v128.load(local + part, 48);
    for (let row: usize = 0; row < 64; row += 16) {
      const at = green + part + row;
      const lower = mad(v128.load32_splat(at), s0, mul(v128.load32_splat(at, 4), s1));
      const field = add(lower, mad(v128.load32_splat(at, 8), s2, mul(v128.load32_splat(at, 12), s3)));
      first = mad(v128.load32_splat(test + row), field, first);
      second = mad(v128.load32_splat(test + row, 4), field, second);
      third = mad(v128.load32_splat(test + row, 8), field, third);
      fourth = mad(v128.load32_splat(test + row, 12), field, fourth);
    }
    v128.store(local + part, first);
    v128.store(local + part, second, 16);
    v128.store(local + part, third, 32);
    v128.store(local + part, fourth, 48);
  }
}

function apartSquared(test: usize, source: usize): f32 {
  const between = sub(v128.load(test, CENTER), v128.load(source, CENTER));
  return inline.always(dot(between, between));
}

function isWithin(test: usize, source: usize, edges: f32): bool {
  const reach = edges * max(load<f32>(test, LONGEST_EDGE), load<f32>(source, LONGEST_EDGE));
  return inline.always(apartSquared(test, source)) < reach * reach;
}

function reactWires(test: usize, source: usize): void {
  const a = load<f32>(test, WIRE_RADIUS);
  const b = load<f32>(source, WIRE_RADIUS);
  const radiusSquared = (a * a + b * b) / 2;
  sample(test, source, radiusSquared);
  if (inline.always(isWithin(test, source, 1.7))) {
    nearWire(test, source, radiusSquared, near);
    replaceUnsmooth(0, 0.001);
  }
  react(SHAPES, SHAPES, inline.always(dot(v128.load(test, SPAN), v128.load(source, SPAN))));
  react(SLOPES, SLOPES, -1);
}

/** `test` is a cell of a sheet. */
function reactSheet(test: usize, source: usize, isWire: bool): void {
  sample(test, source, 0);
  if (isWithin(test, source, 2.2)) {
    const reach = <f32>1.05 * (load<f32>(test, RADIUS) + load<f32>(source, RADIUS));
    if (isWire) nearWire(test, source, 0, near);
    else nearKernel(test, source, f32x4(1, 1, 1, 0), apartSquared(test, source) < reach * reach, near);
    replaceUnsmooth(isWire ? 0 : 0.5, isWire ? 0.001 : 0.03);
  }
  for (let axis: usize = ROOFTOPS; axis < ROOFTOPS + 192; axis += 64) react(test + axis, source + axis, 1);
  react(EVEN_CHARGE, isWire ? SLOPES : EVEN_CHARGE, -1);
}

/** Exchanges the test's shapes and the source's in `local`. */
function transposeLocal(): void {
  memory.copy(green, local, 128);
  for (let i: usize = 0; i < 32; i++) {
    store<f32>(local + 4 * i, load<f32>(green + 4 * ((i & 16) + 4 * (i & 3) + ((i >> 2) & 3))));
  }
}

/** Adds `local` to the sums of the unknowns that have a term on the test cell: i32 unknown, i32 shape, f64 weight. */
function gather(sums: usize, termStart: usize, share: f32): void {
  for (let term = load<usize>(termStart); term < load<usize>(termStart, 4); term += 16) {
    const sum = sums + 32 * load<usize>(term);
    const reactions = local + 16 * load<usize>(term, 4);
    const weight = all(share * <f32>load<f64>(term, 8));
    v128.store(sum, mad(v128.load(reactions), weight, v128.load(sum)));
    v128.store(sum, mad(v128.load(reactions, 64), weight, v128.load(sum, 16)), 16);
  }
}

/** Each pair of cells comes once, so the matrix is what is added here plus its transpose. */
function addToMatrix(matrix: usize, size: usize, sums: usize, termStart: usize): void {
  for (let column: usize = 0; column < size; column++, sums += 32) {
    if (!v128.any_true(v128.load(sums))) continue;
    for (let term = load<usize>(termStart); term < load<usize>(termStart, 4); term += 16) {
      const row = load<usize>(term);
      const at = sums + 4 * load<usize>(term, 4);
      const pair = f64x2.promote_low_f32x4(v128.load32_lane(at, v128.load32_zero(at), 1, 16));
      const added = f64x2.mul(pair, v128.load64_splat(term, 8));
      const to = inline.always(entry(matrix, max(row, column), min(row, column)));
      v128.store(to, f64x2.add(row === column ? f64x2.add(added, added) : added, v128.load(to)));
    }
  }
}

/**
 * Adds one cell's reactions with itself and all earlier cells. The first `sheetCells` are a sheet's, and the rest wires.
 * `sums` is room for each unknown's reactions with the cell's shapes: four real parts, then four imaginary ones.
 */
export function fillCell(
  matrix: usize,
  size: usize,
  sums: usize,
  cells: usize,
  termStarts: usize,
  index: usize,
  sheetCells: usize,
): void {
  const own = cells + CELL_BYTES * index;
  memory.fill(sums, 0, 32 * size);
  for (let earlier: usize = 0; earlier <= index; earlier++) {
    const other = cells + CELL_BYTES * earlier;
    for (let row: usize = 0; row < 128; row += 16) v128.store(local + row, all(0));
    if (earlier >= sheetCells) {
      reactWires(other, own);
    } else if (index >= sheetCells || load<f32>(other, RADIUS) <= load<f32>(own, RADIUS)) {
      reactSheet(other, own, index >= sheetCells);
    } else {
      // Of two cells of a sheet the larger is the source, because that side is integrated more exactly.
      reactSheet(own, other, false);
      transposeLocal();
    }
    gather(sums, termStarts + 4 * earlier, earlier === index ? 0.5 : 1);
  }
  addToMatrix(matrix, size, sums, termStarts + 4 * index);
}
