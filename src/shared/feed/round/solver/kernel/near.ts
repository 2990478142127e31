// A ring's field grows as −ln d at a distance d from it. For segments that are close, ln d at the Gauss points is
// replaced by the values that make the rule exact for ln d times any bilinear function. Points of the profile's
// plane are complex numbers here, which gives those integrals in closed form.
import { times } from '../../../../numerics/kernel/factor';

function re(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}
function im(a: v128): f64 {
  return f64x2.extract_lane(a, 1);
}
function scaled(a: v128, factor: f64): v128 {
  return f64x2.mul(a, f64x2.splat(factor));
}
function squared(a: v128): f64 {
  return re(a) * re(a) + im(a) * im(a);
}
function inverse(a: v128): v128 {
  return scaled(f64x2(re(a), -im(a)), 1 / squared(a));
}

/** The bilinear function nearest to ln d, at the four pairs of Gauss points, from its mean and its moments. */
function atGaussPoints(mean: f64, alongA: f64, alongB: f64, alongBoth: f64): v128 {
  const a = alongA * Math.sqrt(12);
  const b = alongB * Math.sqrt(12);
  const ab = alongBoth * 12;
  return f32x4(<f32>(mean - a - b + ab), <f32>(mean + a - b - ab), <f32>(mean - a + b - ab), <f32>(mean + a + b + ab));
}

export function fittedLogarithm(a: usize, b: usize): v128 {
  const u = f64x2.sub(v128.load(a, 16), v128.load(a));
  if (a === b) return atGaussPoints(Math.log(squared(u)) / 2 - 1.5, 0, 0, -1.0 / 16);
  const v = f64x2.sub(v128.load(b), v128.load(b, 16));
  // The distance is |center + s·u + t·v|, for s and t within ±½. Turning the center onto the real axis keeps
  // the logarithm's cut away, because the segments do not cross.
  const center = f64x2.add(f64x2.sub(v128.load(a), v128.load(b)), scaled(f64x2.add(u, v), 0.5));
  const turn = inverse(center);
  const p = times(u, turn);
  const q = times(v, turn);
  const overP = inverse(p);
  const overQ = inverse(q);
  const overBoth = times(overP, overQ);
  let mean: f64 = 0;
  let alongA: f64 = 0;
  let alongB: f64 = 0;
  let alongBoth: f64 = 0;
  for (let corner = 0; corner < 4; corner++) {
    const s: f64 = (corner & 1) - 0.5;
    const t: f64 = (corner >> 1) - 0.5;
    const w = f64x2.add(f64x2(1, 0), f64x2.add(scaled(p, s), scaled(q, t)));
    if (squared(w) < 1e-18) continue;
    const logarithm = f64x2(Math.log(squared(w)) / 2, Math.atan2(im(w), re(w)));
    // The second, third and fourth antiderivatives of ln w, with the corner's sign; then integration by parts.
    const square = scaled(times(times(w, w), overBoth), 4 * s * t);
    const cube = times(square, w);
    const second = re(times(square, f64x2.sub(logarithm, f64x2(1.5, 0)))) / 2;
    const third = scaled(times(cube, f64x2.sub(logarithm, f64x2(11.0 / 6, 0))), 1.0 / 6);
    const fourth = re(times(times(times(cube, w), overBoth), f64x2.sub(logarithm, f64x2(25.0 / 12, 0)))) / 24;
    const byS = re(times(third, overP));
    const byT = re(times(third, overQ));
    mean += second;
    alongA += s * second - byS;
    alongB += t * second - byT;
    alongBoth += s * t * second - t * byS - s * byT + fourth;
  }
  return atGaussPoints(mean + Math.log(squared(center)) / 2, alongA, alongB, alongBoth);
}
