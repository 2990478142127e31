// Arithmetic on four single-precision lanes.

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}
export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}
export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}
export function all(value: f32): v128 {
  return f32x4.splat(value);
}
/** a·b + c */
export function mad(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}
export function total(a: v128): f32 {
  const pairs = f32x4.add(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}
export function dot(a: v128, b: v128): f32 {
  return inline.always(total(mul(a, b)));
}
export function squares(x: v128, y: v128, z: v128): v128 {
  return mad(x, x, mad(y, y, mul(z, z)));
}

/** The angle less its nearest multiple of π, which `halfTurns` counts. */
export function reduced(angle: v128, halfTurns: v128): v128 {
  // π in two parts, so that the first product is exact.
  return sub(sub(angle, mul(halfTurns, all(3.140625))), mul(halfTurns, all(9.67653589793e-4)));
}
export function halfTurnsOf(angle: v128): v128 {
  return f32x4.nearest(mul(angle, all(1 / Mathf.PI)));
}
/** The sign bit where `halfTurns` is odd. Adding 1.5·2²³ moves the integer into the low bits. */
export function signOf(halfTurns: v128): v128 {
  return i32x4.shl(add(halfTurns, all(12582912)), 31);
}

/** Taylor series, good to 1e-7 within ±π/2. */
export function sine(x: v128): v128 {
  const s = mul(x, x);
  const tail = mad(mad(s, all(-1.0 / 39916800), all(1.0 / 362880)), s, all(-1.0 / 5040));
  return mul(x, mad(mad(mad(tail, s, all(1.0 / 120)), s, all(-1.0 / 6)), s, all(1)));
}
export function cosine(x: v128): v128 {
  const s = mul(x, x);
  const tail = mad(mad(mad(s, all(1.0 / 479001600), all(-1.0 / 3628800)), s, all(1.0 / 40320)), s, all(-1.0 / 720));
  return mad(mad(mad(tail, s, all(1.0 / 24)), s, all(-0.5)), s, all(1));
}

/** Natural logarithm: the exponent's bits, and 2·atanh((m − 1)/(m + 1)) for the mantissa m in [√½, √2). */
export function logarithm(x: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(x, all(Mathf.SQRT1_2)), 23);
  const m = i32x4.sub(x, i32x4.shl(exponent, 23));
  const t = f32x4.div(sub(m, all(1)), add(m, all(1)));
  const s = mul(t, t);
  const series = mad(mad(mad(s, all(2.0 / 7), all(2.0 / 5)), s, all(2.0 / 3)), s, all(2));
  return mad(f32x4.convert_i32x4_s(exponent), all(Mathf.LN2), mul(t, series));
}
