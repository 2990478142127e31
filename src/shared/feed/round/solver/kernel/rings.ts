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

/** The integrals with the weights cos φ, cos² φ and sin² φ: real part, then imaginary part, with a lane a pair of rings. */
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
    const uu = mul(u, u);
    re0 = add(re0, re);
    re1 = mad(re, u, re1);
    re2 = mad(re, uu, re2);
    im0 = add(im0, im);
    im1 = mad(im, u, im1);
    im2 = mad(im, uu, im2);
    inverses = add(inverses, inverse);
    lengths = add(lengths, length);
  }
  const step = all(Mathf.PI / <f32>steps);
  re0 = mul(re0, step);
  re1 = mul(re1, step);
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
    re0 = add(re0, mad(missedLength, all(-0.5), missedInverse));
    re1 = add(re1, f32x4.div(sub(missedLength, mul(squaredGap, missedInverse)), spread));
  }
  keep(rings, re0, re1, mul(re2, step));
  const back = f32x4.neg(step);
  keep(rings + 16, mul(im0, back), mul(im1, back), mul(im2, back));
}

/** From the integrals with the weights 1, u and u². */
function keep(at: usize, plain: v128, once: v128, twice: v128): void {
  const sines = sub(add(once, once), twice);
  v128.store(at, sub(plain, once));
  v128.store(at, sub(plain, sines), 32);
  v128.store(at, sines, 64);
}
