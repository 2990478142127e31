import { add, all, cosine, halfTurnsOf, mad, mul, reduced, signOf, sine, sub } from '../../../../numerics/kernel/lanes';
import { versinesOf } from './rings';
import { EARLY, endOfTerms, firstTerm, LATE, SEGMENT_BYTES, TERM_BYTES } from './segment';

/** A ring of current at a Gauss point, as f32: radius and z, then the radial, axial and circling parts, each complex. */
const RING_BYTES: usize = 32;

export function loadRings(segments: usize, count: usize, x: usize, out: usize): void {
  for (let segment = segments; segment < segments + SEGMENT_BYTES * count; segment += SEGMENT_BYTES) {
    const start = v128.load(segment);
    const span = f64x2.sub(v128.load(segment, 16), start);
    for (let point = 0; point < 2; point++, out += RING_BYTES) {
      const share: f64 = point ? LATE : EARLY;
      const at = f64x2.add(start, f64x2.mul(span, f64x2.splat(share)));
      let along = f64x2.splat(0);
      let around = f64x2.splat(0);
      for (let term = firstTerm(segment); term < endOfTerms(segment); term += TERM_BYTES) {
        const shape = load<usize>(term, 4);
        const current = f64x2.mul(v128.load(x + 16 * load<usize>(term)), f64x2.splat(load<f64>(term, 8) / 2));
        if (shape === 2) around = f64x2.add(around, current);
        else along = f64x2.add(along, f64x2.mul(current, f64x2.splat(shape ? share : 1 - share)));
      }
      keep(out, at, 1);
      keep(out + 8, along, f64x2.extract_lane(span, 0));
      keep(out + 16, along, f64x2.extract_lane(span, 1));
      keep(out + 24, around, f64x2.extract_lane(at, 0));
    }
  }
}

function keep(at: usize, pair: v128, factor: f64): void {
  v128.store64_lane(at, f32x4.demote_f64x2_zero(f64x2.mul(pair, f64x2.splat(factor))), 0);
}

/** Adds (re + j·im)·e^{j·angle} to a sum. */
function accumulate(sum: usize, re: v128, im: v128, cos: v128, sin: v128): void {
  v128.store(sum, sub(mad(re, cos, v128.load(sum)), mul(im, sin)));
  v128.store(sum, mad(re, sin, mad(im, cos, v128.load(sum, 16))), 16);
}

/**
 * The radiation integrals over 2π at four angles θ, from `first` steps on. Writes 16 f32: the E-plane's real and
 * imaginary parts, then the H-plane's.
 */
export function radiate(rings: usize, count: usize, first: f32, stepRad: f32, out: usize): void {
  const elevation = mad(add(all(first), f32x4(0, 1, 2, 3)), all(-stepRad), all(Mathf.PI / 2));
  const cosTheta = sine(elevation);
  const sinTheta = cosine(elevation);
  memory.fill(out, 0, 64);
  for (let ring = rings; ring < rings + RING_BYTES * count; ring += RING_BYTES) {
    // The means of cos²ψ·cos(x cos ψ), cos(x cos ψ) and cos ψ·sin(x cos ψ) over a quarter turn are Bessel functions.
    const steps = <i32>(0.33 * load<f32>(ring) + 3.3);
    const row = versinesOf(2 * steps);
    const x = mul(sinTheta, v128.load32_splat(ring));
    let squares = all(0);
    let plain = all(0);
    let odd = all(0);
    for (let at = row; at < row + 4 * steps; at += 4) {
      const c = sub(all(1), v128.load32_splat(at));
      const turns = inline.always(halfTurnsOf(mul(x, c)));
      const angle = inline.always(reduced(mul(x, c), turns));
      const share = v128.xor(all(1 / <f32>steps), inline.always(signOf(turns)));
      const even = mul(inline.always(cosine(angle)), share);
      plain = add(plain, even);
      squares = mad(even, mul(c, c), squares);
      odd = mad(mul(inline.always(sine(angle)), share), c, odd);
    }
    const rest = sub(plain, squares);
    const phase = mul(cosTheta, v128.load32_splat(ring, 4));
    const halfTurns = inline.always(halfTurnsOf(phase));
    const sign = inline.always(signOf(halfTurns));
    const cos = v128.xor(inline.always(cosine(reduced(phase, halfTurns))), sign);
    const sin = v128.xor(inline.always(sine(reduced(phase, halfTurns))), sign);
    const radialRe = v128.load32_splat(ring, 8);
    const radialIm = v128.load32_splat(ring, 12);
    const circlingRe = v128.load32_splat(ring, 24);
    const circlingIm = v128.load32_splat(ring, 28);
    const axial = mul(odd, sinTheta);
    const re = mad(cosTheta, mad(radialRe, squares, mul(circlingRe, rest)), mul(axial, v128.load32_splat(ring, 20)));
    const im = sub(
      mul(cosTheta, mad(radialIm, squares, mul(circlingIm, rest))),
      mul(axial, v128.load32_splat(ring, 16)),
    );
    inline.always(accumulate(out, re, im, cos, sin));
    inline.always(
      accumulate(
        out + 32,
        mad(radialRe, rest, mul(circlingRe, squares)),
        mad(radialIm, rest, mul(circlingIm, squares)),
        cos,
        sin,
      ),
    );
  }
}
