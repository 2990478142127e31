// The reactions between two bodies on one axis, as a complex matrix with a row for each unknown of the first.
import { block, fillBlock } from './fill';
import { endOfTerms, firstTerm, SEGMENT_BYTES, TERM_BYTES } from './segment';

/** Adds the reactions of one segment of the first body with all `count` segments of the second. */
export function fillAcross(matrix: usize, columns: usize, a: usize, others: usize, count: usize): void {
  for (let b = others; b < others + SEGMENT_BYTES * count; b += SEGMENT_BYTES) {
    fillBlock(a, b);
    for (let p = firstTerm(a); p < endOfTerms(a); p += TERM_BYTES) {
      const row = matrix + 16 * columns * load<usize>(p);
      const shapes = block + 48 * load<usize>(p, 4);
      for (let q = firstTerm(b); q < endOfTerms(b); q += TERM_BYTES) {
        const at = row + 16 * load<usize>(q);
        const weight = f64x2.splat(0.25 * load<f64>(p, 8) * load<f64>(q, 8));
        v128.store(at, f64x2.add(v128.load(at), f64x2.mul(v128.load(shapes + 16 * load<usize>(q, 4)), weight)));
      }
    }
  }
}

/** out = −matrix·x, or with `isTransposed` −matrixᵀ·x: the field that one body's currents must cancel on the other. */
export function multiplyAcross(
  matrix: usize,
  rows: usize,
  columns: usize,
  x: usize,
  out: usize,
  isTransposed: bool,
): void {
  const outStep = isTransposed ? 16 : 16 * columns;
  const inStep = isTransposed ? 16 * columns : 16;
  const endOfX = x + 16 * (isTransposed ? rows : columns);
  const endOfOut = out + 16 * (isTransposed ? columns : rows);
  for (; out < endOfOut; out += 16, matrix += outStep) {
    let byRe = f64x2.splat(0);
    let byIm = f64x2.splat(0);
    for (let at = x, entry = matrix; at < endOfX; at += 16, entry += inStep) {
      byRe = f64x2.sub(byRe, f64x2.mul(v128.load(entry), v128.load64_splat(at)));
      byIm = f64x2.sub(byIm, f64x2.mul(v128.load(entry), v128.load64_splat(at, 8)));
    }
    v128.store(out, f64x2.add(byRe, f64x2.mul(v128.shuffle<f64>(byIm, byIm, 1, 0), f64x2(-1, 1))));
  }
}
