// Radix-4 decimation in frequency. A point is 32 bytes: four real parts, then four imaginary ones.
import { add, mad, mul, sub } from '../../numerics/kernel/lanes';

// What becomes of a butterfly's results. The choice is made when it is inlined.
const STORE = 0;
const TURN = 1;
const SQUARE = 2;

/** `other` is the address of the twiddle factor, or of the power. */
function put(at: usize, re: v128, im: v128, other: usize, use: i32): void {
  if (use === TURN) {
    const cos = v128.load32_splat(other);
    const sin = v128.load32_splat(other, 4);
    v128.store(at, sub(mul(re, cos), mul(im, sin)));
    v128.store(at, mad(re, sin, mul(im, cos)), 16);
  } else if (use === SQUARE) {
    v128.store(other, mad(re, re, mul(im, im)));
  } else {
    v128.store(at, re);
    v128.store(at, im, 16);
  }
}

/** The four results' twiddle factors or powers begin at `other`, and lie `step` apart. */
function butterfly(a: usize, stride: usize, other: usize, step: usize, use: i32): void {
  const b = a + stride;
  const c = b + stride;
  const d = c + stride;
  const acSumRe = add(v128.load(a), v128.load(c));
  const acSumIm = add(v128.load(a, 16), v128.load(c, 16));
  const acDiffRe = sub(v128.load(a), v128.load(c));
  const acDiffIm = sub(v128.load(a, 16), v128.load(c, 16));
  const bdSumRe = add(v128.load(b), v128.load(d));
  const bdSumIm = add(v128.load(b, 16), v128.load(d, 16));
  const bdDiffRe = sub(v128.load(b), v128.load(d));
  const bdDiffIm = sub(v128.load(b, 16), v128.load(d, 16));
  inline.always(put(a, add(acSumRe, bdSumRe), add(acSumIm, bdSumIm), other, use === TURN ? STORE : use));
  inline.always(put(b, add(acDiffRe, bdDiffIm), sub(acDiffIm, bdDiffRe), other + step, use));
  inline.always(put(c, sub(acSumRe, bdSumRe), sub(acSumIm, bdSumIm), other + 2 * step, use));
  inline.always(put(d, sub(acDiffRe, bdDiffIm), add(acDiffIm, bdDiffRe), other + 3 * step, use));
}

/** Transforms `work`, of 4ⁿ points, and stores |X|² with the base-4 digits of each bin's number reversed. */
export function powerSpectra(work: usize, size: usize, twiddles: usize, powers: usize): void {
  const end = work + 32 * size;
  for (let stride = 8 * size, step: usize = 8; stride > 32; stride >>= 2, step <<= 2) {
    for (let first = work; first < end; first += 4 * stride) {
      inline.always(butterfly(first, stride, 0, 0, STORE));
      for (let at = first + 32, turn = step; at < first + stride; at += 32, turn += step)
        inline.always(butterfly(at, stride, twiddles, turn, TURN));
    }
  }
  for (let at = work, to = powers; at < end; at += 128, to += 64) inline.always(butterfly(at, 32, to, 16, SQUARE));
}
