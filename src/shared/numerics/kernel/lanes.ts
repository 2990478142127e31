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

// The engine takes up to five instructions to build a constant vector, and one to load it. So constants lie in tables.
const HALF_TURN = memory.data<f32>([0.318309886, 3.140625, 9.67653589793e-4, 12582912]);
/** Least-squares polynomials in x², highest power first: sin x / x and cos x, good to 2e-7 within ±π/2. */
const SINE = memory.data<f32>([2.59927819e-6, -0.00019806202, 0.00833301033, -0.166666567, 1]);
const COSINE = memory.data<f32>([2.31890533e-5, -0.00138556588, 0.0416639475, -0.499999303, 1]);
const LOGARITHM = memory.data<f32>([0.285714286, 0.4, 0.666666667, 2, 1, 0.707106781, 0.693147181]);

function term(table: usize, index: usize): v128 {
  return v128.load32_splat(table + 4 * index);
}
function cubic(table: usize, s: v128): v128 {
  return mad(mad(mad(term(table, 0), s, term(table, 1)), s, term(table, 2)), s, term(table, 3));
}

/** The angle less its nearest multiple of π, which `halfTurns` counts. */
export function reduced(angle: v128, halfTurns: v128): v128 {
  // π in two parts, so that the first product is exact.
  return sub(sub(angle, mul(halfTurns, term(HALF_TURN, 1))), mul(halfTurns, term(HALF_TURN, 2)));
}
export function halfTurnsOf(angle: v128): v128 {
  return f32x4.nearest(mul(angle, term(HALF_TURN, 0)));
}
/** The sign bit where `halfTurns` is odd. Adding 1.5·2²³ moves the integer into the low bits. */
export function signOf(halfTurns: v128): v128 {
  return i32x4.shl(add(halfTurns, term(HALF_TURN, 3)), 31);
}

export function sine(x: v128): v128 {
  const s = mul(x, x);
  return mul(x, mad(inline.always(cubic(SINE, s)), s, term(SINE, 4)));
}
export function cosine(x: v128): v128 {
  const s = mul(x, x);
  return mad(inline.always(cubic(COSINE, s)), s, term(COSINE, 4));
}

/** Natural logarithm: the exponent's bits, and 2·atanh((m − 1)/(m + 1)) for the mantissa m in [√½, √2). */
export function logarithm(x: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(x, term(LOGARITHM, 5)), 23);
  const m = i32x4.sub(x, i32x4.shl(exponent, 23));
  const one = term(LOGARITHM, 4);
  const t = f32x4.div(sub(m, one), add(m, one));
  const series = inline.always(cubic(LOGARITHM, mul(t, t)));
  return mad(f32x4.convert_i32x4_s(exponent), term(LOGARITHM, 6), mul(t, series));
}
