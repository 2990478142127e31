// Galerkin's matrix for the electric field, Z = ∫∫ (J·J′ − div J·div J′)·e^{−jR}/R, for currents T(t)/ρ·sin mφ along
// the profile and P·cos mφ around it. T is a rooftop, and P is one over the segment's length.
import { entry } from '../../../../numerics/kernel/factor';
import { add, all, logarithm, mad, mul, sub } from '../../../../numerics/kernel/lanes';
import { fittedLogarithm } from './near';
import { integrateRings, MAX_STEPS, order, rings } from './rings';
import { EARLY, endOfTerms, firstTerm, LATE, SEGMENT_BYTES, TERM_BYTES } from './segment';

/** The reactions between the three shapes of one segment and those of another, as complex f64. */
export const block = memory.data(144, 16);

function least(a: v128): f32 {
  const pairs = f32x4.pmin(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return min(f32x4.extract_lane(pairs, 0), f32x4.extract_lane(pairs, 1));
}

/** The weighted sum over the lanes, as one complex f64. */
function summed(weight: v128, re: v128, im: v128): v128 {
  const a = mul(weight, re);
  const b = mul(weight, im);
  const pairs = add(v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(a, b, 2, 6, 3, 7));
  return f64x2.promote_low_f32x4(add(pairs, v128.shuffle<f32>(pairs, pairs, 2, 3, 0, 1)));
}

export function fillBlock(a: usize, b: usize): void {
  const s = f32x4(EARLY, LATE, EARLY, LATE);
  const t = f32x4(EARLY, EARLY, LATE, LATE);
  const drA = <f32>(load<f64>(a, 16) - load<f64>(a));
  const dzA = <f32>(load<f64>(a, 24) - load<f64>(a, 8));
  const drB = <f32>(load<f64>(b, 16) - load<f64>(b));
  const dzB = <f32>(load<f64>(b, 24) - load<f64>(b, 8));
  const radiusA = mad(s, all(drA), all(<f32>load<f64>(a)));
  const radiusB = mad(t, all(drB), all(<f32>load<f64>(b)));
  // Differences come first and in double precision, so that short segments far from the origin keep their digits.
  const dr = add(all(<f32>(load<f64>(a) - load<f64>(b))), sub(mul(s, all(drA)), mul(t, all(drB))));
  const dz = add(all(<f32>(load<f64>(a, 8) - load<f64>(b, 8))), sub(mul(s, all(dzA)), mul(t, all(dzB))));
  const squaredSize = max(drA * drA + dzA * dzA, drB * drB + dzB * dzB);
  const squaredGap = f32x4.pmax(mad(dr, dr, mul(dz, dz)), all(1e-10 * squaredSize));
  const product = mul(radiusA, radiusB);

  // The rule is exact up to harmonic 2·steps − 1. Harmonics die away beyond the rings' mean radius, and the faster
  // the farther the rings are apart.
  const nearest = least(squaredGap);
  const widest = -least(f32x4.neg(product));
  const radius = Mathf.sqrt(widest);
  const reach = Mathf.sqrt(widest + (130 * widest) / nearest);
  // Around a ring, the distance to another changes no faster than the smaller radius, nor than ρρ′/d.
  const gap = Mathf.sqrt(nearest);
  const pace = min(-least(f32x4.neg(f32x4.pmin(radiusA, radiusB))), widest / gap);
  const smoothSteps = min(max(0.5 * reach + 2, 0.6 * radius + 4), 0.6 * pace + 5 + (5.7 * radius) / gap);
  const peakedSteps = 3.0 * radius + 7;
  const steps = min(MAX_STEPS, <i32>min(smoothSteps, peakedSteps) + 2 * max(order - 1, 0));
  integrateRings(squaredGap, product, steps, smoothSteps > peakedSteps);

  let cosRe = v128.load(rings);
  let squareRe = v128.load(rings, 32);
  if (nearest < 4 * squaredSize) {
    const misfit = mad(logarithm(squaredGap), all(-0.5), fittedLogarithm(a, b));
    const change = f32x4.div(add(misfit, misfit), f32x4.sqrt(mad(product, all(4), squaredGap)));
    cosRe = sub(cosRe, change);
    squareRe = sub(squareRe, change);
  }
  const cosIm = v128.load(rings, 16);
  const squareIm = v128.load(rings, 48);
  const sineRe = v128.load(rings, 64);
  const sineIm = v128.load(rings, 80);
  const alongRe = mad(all(drA * drB), squareRe, mul(all(dzA * dzB), cosRe));
  const alongIm = mad(all(drA * drB), squareIm, mul(all(dzA * dzB), cosIm));

  // The shapes' charges are −1, 1 and −m. They share one potential, so a loop of current has no charge at all.
  const potential = inline.always(summed(all(1), cosRe, cosIm));
  const m = f64x2.splat(<f64>order);
  const aroundA = mul(radiusA, all(drB));
  const aroundB = mul(radiusB, all(drA));
  for (let i: usize = 0; i < 2; i++) {
    const shapeA = i ? s : sub(all(1), s);
    const shapeB = i ? t : sub(all(1), t);
    const charge = i ? potential : f64x2.neg(potential);
    const mixed = f64x2.mul(charge, m);
    const row = block + 48 * i;
    v128.store(row, f64x2.add(inline.always(summed(mul(shapeA, sub(all(1), t)), alongRe, alongIm)), charge));
    v128.store(row, f64x2.sub(inline.always(summed(mul(shapeA, t), alongRe, alongIm)), charge), 16);
    v128.store(row, f64x2.add(inline.always(summed(mul(shapeA, aroundB), sineRe, sineIm)), mixed), 32);
    v128.store(block + 16 * i, f64x2.add(inline.always(summed(mul(shapeB, aroundA), sineRe, sineIm)), mixed), 96);
  }
  const circling = f64x2.mul(potential, f64x2.mul(m, m));
  v128.store(block, f64x2.sub(inline.always(summed(product, squareRe, squareIm)), circling), 128);
}

/** Adds a segment's own loss to its block: −2πj·R·∫ |J|²·ρ dt. */
function addLoss(a: usize): void {
  const s = f32x4(EARLY, LATE, EARLY, LATE);
  const dr = <f32>(load<f64>(a, 16) - load<f64>(a));
  const dz = <f32>(load<f64>(a, 24) - load<f64>(a, 8));
  const length = Mathf.sqrt(dr * dr + dz * dz);
  const radius = mad(s, all(dr), all(<f32>load<f64>(a)));
  const loss = all(load<f32>(a, 40) * Mathf.PI * -2);
  for (let pair: usize = 0; pair < 5; pair++) {
    const shapes = mul(pair & 1 ? s : sub(all(1), s), pair & 2 ? s : sub(all(1), s));
    const weight = pair < 4 ? f32x4.div(mul(shapes, all(length)), radius) : f32x4.div(radius, all(length));
    const at = block + (pair < 4 ? 16 * (pair & 1) + 24 * (pair & 2) : 128);
    v128.store(at, f64x2.add(v128.load(at), summed(weight, all(0), loss)));
  }
}

/** Adds the reactions of a segment with itself and with all before it. */
export function fillSegment(matrix: usize, segments: usize, index: usize): void {
  const a = segments + SEGMENT_BYTES * index;
  for (let b = segments; b <= a; b += SEGMENT_BYTES) {
    fillBlock(a, b);
    if (a === b) addLoss(a);
    for (let p = firstTerm(a); p < endOfTerms(a); p += TERM_BYTES) {
      const row = load<usize>(p);
      const shapes = block + 48 * load<usize>(p, 4);
      for (let q = firstTerm(b); q < endOfTerms(b); q += TERM_BYTES) {
        const column = load<usize>(q);
        if (a === b && column > row) continue;
        // Each of the four pairs of Gauss points weighs a quarter. Two segments of one unknown react both ways.
        const weight = load<f64>(p, 8) * load<f64>(q, 8) * (a !== b && column === row ? 0.5 : 0.25);
        const at = inline.always(entry(matrix, max(row, column), min(row, column)));
        v128.store(
          at,
          f64x2.add(v128.load(at), f64x2.mul(v128.load(shapes + 16 * load<usize>(q, 4)), f64x2.splat(weight))),
        );
      }
    }
  }
}
