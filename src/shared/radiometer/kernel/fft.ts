// Radix-4 decimation in frequency. A point is 32 bytes: four real parts, then four imaginary ones.
import { add, mad, mul, sub } from '../../horn/solver/kernel/lanes';

function put(at: usize, re: v128, im: v128, twiddle: usize, turned: bool): void {
  if (turned) {
    const cos = v128.load32_splat(twiddle);
    const sin = v128.load32_splat(twiddle, 4);
    v128.store(at, sub(mul(re, cos), mul(im, sin)));
    v128.store(at, mad(re, sin, mul(im, cos)), 16);
  } else {
    v128.store(at, re);
    v128.store(at, im, 16);
  }
}

/** `turn` is the offset of the first twiddle factor; at zero all three are 1. */
function butterfly(a: usize, stride: usize, twiddles: usize, turn: usize, turned: bool): void {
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
  inline.always(put(a, add(acSumRe, bdSumRe), add(acSumIm, bdSumIm), 0, false));
  inline.always(put(b, add(acDiffRe, bdDiffIm), sub(acDiffIm, bdDiffRe), twiddles + turn, turned));
  inline.always(put(c, sub(acSumRe, bdSumRe), sub(acSumIm, bdSumIm), twiddles + 2 * turn, turned));
  inline.always(put(d, sub(acDiffRe, bdDiffIm), add(acDiffIm, bdDiffRe), twiddles + 3 * turn, turned));
}

/** Transforms `work`, of 4ⁿ points, and stores |X|² with the base-4 digits of each bin's number reversed. */
export function powerSpectra(work: usize, size: usize, twiddles: usize, powers: usize): void {
  const end = work + 32 * size;
  for (let stride = 8 * size, step: usize = 8; stride >= 32; stride >>= 2, step <<= 2) {
    for (let first = work; first < end; first += 4 * stride) {
      inline.always(butterfly(first, stride, twiddles, 0, false));
      for (let at = first + 32, turn = step; at < first + stride; at += 32, turn += step)
        inline.always(butterfly(at, stride, twiddles, turn, true));
    }
  }
  for (let at = work, to = powers; at < end; at += 32, to += 16) {
    const re = v128.load(at);
    const im = v128.load(at, 16);
    v128.store(to, mad(re, re, mul(im, im)));
  }
}
