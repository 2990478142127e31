// The field of one ring of current on another: integrals of e^{−jR}/R over the angle φ between their points, from 0
// to π, by the midpoint rule. R² = d² + 2ρρ′·u, with u = 1 − cos φ.
import {
  add,
  all,
  cosine,
  halfTurnsOf,
  logarithm,
  mad,
  mul,
  reduced,
  signOf,
  sine,
  sub,
} from '../../../../numerics/kernel/lanes';

/** Enough for the rim of a dish of 60 wavelengths. */
export const MAX_STEPS = 600;
const versines = memory.data(2 * MAX_STEPS * (MAX_STEPS + 1) + 16, 16);

/** u at the midpoints of `steps` steps. Each row is filled when it is first needed. */
export function versinesOf(steps: i32): usize {
  const row = versines + 2 * steps * (steps - 1);
  if (load<f32>(row) === 0) {
    for (let i = 0; i < steps; i++) {
      const half = f32x4.extract_lane(sine(all(((<f32>i + 0.5) * Mathf.PI) / 2 / <f32>steps)), 0);
      store<f32>(row + 4 * i, 2 * half * half);
    }
  }
  return row;
}

/** The currents' azimuthal order m. */
export let order: i32 = 1;

export function setOrder(m: i32): void {
  order = m;
}

/**
 * The integrals with the weights cos mφ, cos φ·cos mφ and sin φ·sin mφ: real part, then imaginary part, with a lane a
 * pair of rings.
 */
export const rings = memory.data(96, 16);

function quartic(x: v128, c0: f32, c1: f32, c2: f32, c3: f32, c4: f32): v128 {
  return mad(mad(mad(mad(x, all(c4), all(c3)), x, all(c2)), x, all(c1)), x, all(c0));
}

/** With `isPeaked`, the rule's error in the terms 1/R and R is taken out by their elliptic integrals. */
export function integrateRings(squaredGap: v128, product: v128, steps: i32, isPeaked: bool): void {
  const spread = add(product, product);
  let re0 = all(0);
  let re1 = all(0);
  let re2 = all(0);
  let im0 = all(0);
  let im1 = all(0);
  let im2 = all(0);
  let inverses = all(0);
  let lengths = all(0);
  const row = versinesOf(steps);
  for (let at = row; at < row + 4 * steps; at += 4) {
    const u = v128.load32_splat(at);
    const length = f32x4.sqrt(mad(spread, u, squaredGap));
    const inverse = f32x4.div(all(1), length);
    const turns = inline.always(halfTurnsOf(length));
    const angle = inline.always(reduced(length, turns));
    const size = v128.xor(inverse, inline.always(signOf(turns)));
    const re = mul(inline.always(cosine(angle)), size);
    const im = mul(inline.always(sine(angle)), size);
    // Chebyshev's recurrences, for cos mφ and sin φ·sin mφ.
    const cos = sub(all(1), u);
    let plain = order ? cos : all(1);
    let sines = order ? mul(u, add(cos, all(1))) : all(0);
    let plainBefore = all(1);
    let sinesBefore = all(0);
    for (let m = 1; m < order; m++) {
      const plainNext = sub(mul(add(cos, cos), plain), plainBefore);
      const sinesNext = sub(mul(add(cos, cos), sines), sinesBefore);
      plainBefore = plain;
      sinesBefore = sines;
      plain = plainNext;
      sines = sinesNext;
    }
    const cosines = mul(cos, plain);
    re0 = mad(re, plain, re0);
    re1 = mad(re, cosines, re1);
    re2 = mad(re, sines, re2);
    im0 = mad(im, plain, im0);
    im1 = mad(im, cosines, im1);
    im2 = mad(im, sines, im2);
    inverses = add(inverses, inverse);
    lengths = add(lengths, length);
  }
  const step = all(Mathf.PI / <f32>steps);
  re0 = mul(re0, step);
  re1 = mul(re1, step);
  re2 = mul(re2, step);
  if (isPeaked) {
    // K and E by Abramowitz and Stegun, 17.3.34 and 17.3.36.
    const squaredSpan = mad(spread, all(2), squaredGap);
    const span = f32x4.sqrt(squaredSpan);
    const m = f32x4.div(squaredGap, squaredSpan);
    const log = logarithm(m);
    const first = sub(
      quartic(m, 1.38629436112, 0.09666344259, 0.03590092383, 0.03742563713, 0.01451196212),
      mul(log, quartic(m, 0.5, 0.12498593597, 0.06880248576, 0.03328355346, 0.00441787012)),
    );
    const second = sub(
      quartic(m, 1, 0.44325141463, 0.0626060122, 0.04757383546, 0.01736506451),
      mul(log, quartic(m, 0, 0.2499836831, 0.09200180037, 0.04069697526, 0.00526449639)),
    );
    const missedInverse = sub(f32x4.div(add(first, first), span), mul(inverses, step));
    const missedLength = sub(mul(add(second, second), span), mul(lengths, step));
    // Near φ = 0 the weights are 1 − m²·u, 1 − (m² + 1)·u and 2m·u.
    const missedWithU = f32x4.div(sub(missedLength, mul(squaredGap, missedInverse)), spread);
    const missed = mad(missedWithU, all(<f32>-order * <f32>order), mad(missedLength, all(-0.5), missedInverse));
    re0 = add(re0, missed);
    re1 = add(re1, sub(missed, missedWithU));
    re2 = mad(missedWithU, all(2 * <f32>order), re2);
  }
  keep(rings, re0, re1, re2);
  const back = f32x4.neg(step);
  keep(rings + 16, mul(im0, back), mul(im1, back), mul(im2, back));
}

function keep(at: usize, plain: v128, cosines: v128, sines: v128): void {
  v128.store(at, plain);
  v128.store(at, cosines, 32);
  v128.store(at, sines, 64);
}
