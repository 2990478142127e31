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

/** What a ring's place gives its field at four angles: three Bessel terms, then the cosine and sine of its phase. */
const RAY_BYTES: usize = 80;
const ray = memory.data(80, 16);

function traceRay(ring: usize, cosTheta: v128, sinTheta: v128, greatestSine: f32, out: usize): void {
  // The means of cos²ψ·cos(x cos ψ), cos(x cos ψ) and cos ψ·sin(x cos ψ) over a quarter turn are Bessel functions.
  const steps = <i32>(0.33 * load<f32>(ring) * greatestSine + 3.3);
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
  const phase = mul(cosTheta, v128.load32_splat(ring, 4));
  const halfTurns = inline.always(halfTurnsOf(phase));
  const sign = inline.always(signOf(halfTurns));
  v128.store(out, squares);
  v128.store(out, sub(plain, squares), 16);
  v128.store(out, mul(odd, sinTheta), 32);
  v128.store(out, v128.xor(inline.always(cosine(reduced(phase, halfTurns))), sign), 48);
  v128.store(out, v128.xor(inline.always(sine(reduced(phase, halfTurns))), sign), 64);
}

function addRing(ring: usize, traced: usize, cosTheta: v128, out: usize): void {
  const squares = v128.load(traced);
  const rest = v128.load(traced, 16);
  const axial = v128.load(traced, 32);
  const cos = v128.load(traced, 48);
  const sin = v128.load(traced, 64);
  const radialRe = v128.load32_splat(ring, 8);
  const radialIm = v128.load32_splat(ring, 12);
  const circlingRe = v128.load32_splat(ring, 24);
  const circlingIm = v128.load32_splat(ring, 28);
  const eRe = mad(cosTheta, mad(radialRe, squares, mul(circlingRe, rest)), mul(axial, v128.load32_splat(ring, 20)));
  const eIm = sub(
    mul(cosTheta, mad(radialIm, squares, mul(circlingIm, rest))),
    mul(axial, v128.load32_splat(ring, 16)),
  );
  const hRe = mad(radialRe, rest, mul(circlingRe, squares));
  const hIm = mad(radialIm, rest, mul(circlingIm, squares));
  inline.always(accumulate(out, eRe, eIm, cos, sin));
  inline.always(accumulate(out + 32, hRe, hIm, cos, sin));
}

/** 90° − θ at four angles, from `first` steps on. */
function elevationsOf(first: f32, stepRad: f32): v128 {
  return mad(add(all(first), f32x4(0, 1, 2, 3)), all(-stepRad), all(Mathf.PI / 2));
}

function greatest(a: v128): f32 {
  const pairs = f32x4.pmax(f32x4.abs(a), f32x4.abs(v128.shuffle<f32>(a, a, 2, 3, 0, 1)));
  return max(f32x4.extract_lane(pairs, 0), f32x4.extract_lane(pairs, 1));
}

/**
 * The radiation integrals over 2π at four angles θ, from `first` steps on. Writes 16 f32: the E-plane's real and
 * imaginary parts, then the H-plane's.
 */
export function radiate(rings: usize, count: usize, first: f32, stepRad: f32, out: usize): void {
  const cosTheta = sine(elevationsOf(first, stepRad));
  const sinTheta = cosine(elevationsOf(first, stepRad));
  const greatestSine = greatest(sinTheta);
  memory.fill(out, 0, 64);
  for (let ring = rings; ring < rings + RING_BYTES * count; ring += RING_BYTES) {
    traceRay(ring, cosTheta, sinTheta, greatestSine, ray);
    inline.always(addRing(ring, ray, cosTheta, out));
  }
}

/** Keeps the part of `radiate` that does not depend on the currents, for a body that radiates many times. */
export function traceRays(rings: usize, count: usize, first: f32, stepRad: f32, rays: usize): void {
  const cosTheta = sine(elevationsOf(first, stepRad));
  const sinTheta = cosine(elevationsOf(first, stepRad));
  const greatestSine = greatest(sinTheta);
  for (let i: usize = 0; i < count; i++) {
    traceRay(rings + RING_BYTES * i, cosTheta, sinTheta, greatestSine, rays + RAY_BYTES * i);
  }
}

/** Adds to `out` what `radiate` would write there, from the rays that `traceRays` kept. */
export function addTraced(rings: usize, count: usize, first: f32, stepRad: f32, rays: usize, out: usize): void {
  const cosTheta = sine(elevationsOf(first, stepRad));
  for (let i: usize = 0; i < count; i++) {
    inline.always(addRing(rings + RING_BYTES * i, rays + RAY_BYTES * i, cosTheta, out));
  }
}
