// The far field of currents on rings, by Jacobi's series: e^{jx·cos(φ − Φ)} = Σ εₘ·jᵐ·Jₘ(x)·cos m(φ − Φ).
// A harmonic is four vectors with x, y and z in their lanes: the part in cos mφ, real and imaginary, and that in sin mφ.
import { all, cosine, dot, halfTurnsOf, mad, mul, reduced, signOf, sine, sub } from '../../../numerics/kernel/lanes';

/** Linear interpolation at this many rows a radian is good to 5 parts in 10,000. */
const ROWS_PER_RADIAN: f32 = 16;

/** Writes a row of the table of J₀, J₁ and so on, by Miller's recurrence from beyond the argument. */
export function tabulateBessel(table: usize, orders: i32, row: i32): void {
  const x = max(<f64>row / ROWS_PER_RADIAN, 1e-3);
  const at = table + 4 * orders * row;
  const twice = 2 / x;
  let above: f64 = 0;
  let value: f64 = 1;
  let sum: f64 = 0;
  // Orders beyond the start are too small to count, and stay zero.
  const start = <i32>(x + 4 * Math.sqrt(Math.sqrt(x)) * Math.sqrt(Math.sqrt(Math.sqrt(x))) + 4);
  for (let m = start; m >= 0; m--) {
    if (m < orders) store<f32>(at + 4 * m, <f32>value);
    if (!(m & 1)) sum += m ? 2 * value : value;
    const below = <f64>m * twice * value - above;
    above = value;
    value = below;
  }
  for (let m = 0; m < orders; m++) store<f32>(at + 4 * m, m > start ? 0 : <f32>(load<f32>(at + 4 * m) / sum));
}

/**
 * The harmonics of one ring's currents. `turns` has, for each current, the phase factor that smooths it, and then
 * cos φ and sin φ. With `isQuarter` the currents are a quarter of those for E along y, with two mirror planes.
 */
export function ringHarmonics(
  currents: usize,
  turns: usize,
  count: i32,
  orders: i32,
  isQuarter: bool,
  out: usize,
): void {
  memory.fill(out, 0, 64 * orders);
  for (let i = 0; i < count; i++, currents += 24, turns += 16) {
    const turnRe = v128.load32_splat(turns);
    const turnIm = v128.load32_splat(turns, 4);
    const re = sub(mul(v128.load(currents), turnRe), mul(v128.load(currents, 12), turnIm));
    const im = mad(v128.load(currents), turnIm, mul(v128.load(currents, 12), turnRe));
    let cos: f32 = 1;
    let sin: f32 = 0;
    for (let m = 0; m < orders; m++) {
      const at = out + 64 * m;
      // By the mirrors, Jx has even sines, Jy even cosines, and Jz odd sines.
      const ofCos = mul(all(cos), isQuarter ? (m & 1 ? all(0) : f32x4(0, 4, 0, 0)) : f32x4(1, 1, 1, 0));
      const ofSin = mul(all(sin), isQuarter ? (m & 1 ? f32x4(0, 0, 4, 0) : f32x4(4, 0, 0, 0)) : f32x4(1, 1, 1, 0));
      v128.store(at, mad(re, ofCos, v128.load(at)));
      v128.store(at, mad(im, ofCos, v128.load(at, 16)), 16);
      v128.store(at, mad(re, ofSin, v128.load(at, 32)), 32);
      v128.store(at, mad(im, ofSin, v128.load(at, 48)), 48);
      const turned = cos * load<f32>(turns, 8) - sin * load<f32>(turns, 12);
      sin = cos * load<f32>(turns, 12) + sin * load<f32>(turns, 8);
      cos = turned;
    }
  }
}

const sums = memory.data(64 * 64, 16);

function sumRings(harmonics: usize, radii: usize, rings: i32, orders: i32, table: usize, rate: f32, curve: f32): void {
  memory.fill(sums, 0, 64 * orders);
  for (let ring = 0; ring < rings; ring++) {
    const radius = load<f32>(radii + 4 * ring);
    const angle = all(curve * radius * radius);
    const turns = inline.always(halfTurnsOf(angle));
    const rest = inline.always(reduced(angle, turns));
    const cos = v128.xor(inline.always(cosine(rest)), inline.always(signOf(turns)));
    const sin = v128.xor(inline.always(sine(rest)), inline.always(signOf(turns)));
    const place = rate * radius * ROWS_PER_RADIAN;
    const share = place - floor(place);
    let row = table + 4 * orders * <usize>place;
    for (let at = sums; at < sums + 64 * orders; at += 64, harmonics += 64, row += 4) {
      const bessel = all(load<f32>(row) + share * (load<f32>(row + 4 * orders) - load<f32>(row)));
      const re = mul(bessel, cos);
      const im = mul(bessel, sin);
      const a = v128.load(harmonics);
      const b = v128.load(harmonics, 16);
      const c = v128.load(harmonics, 32);
      const d = v128.load(harmonics, 48);
      v128.store(at, sub(mad(a, re, v128.load(at)), mul(b, im)));
      v128.store(at, mad(a, im, mad(b, re, v128.load(at, 16))), 16);
      v128.store(at, sub(mad(c, re, v128.load(at, 32)), mul(d, im)), 32);
      v128.store(at, mad(c, im, mad(d, re, v128.load(at, 48))), 48);
    }
  }
}

const spill = memory.data(32, 16);

/**
 * Adds factor·Σ J·e^{j·(rate·ρ·cos(φ − Φ) + curve·ρ²)} to the fields toward four directions. Each direction is six f32:
 * rate, curve, cos Φ, sin Φ, and the complex factor. Neighbors with the same rate and curve share their sums.
 */
export function radiateRings(
  harmonics: usize,
  radii: usize,
  rings: i32,
  orders: i32,
  table: usize,
  directions: usize,
  out: usize,
): void {
  for (let to = directions; to < directions + 96; to += 24, out += 24) {
    const isSame = to > directions && load<u64>(to) === load<u64>(to - 24);
    if (!isSame) sumRings(harmonics, radii, rings, orders, table, load<f32>(to), load<f32>(to, 4));
    let re = all(0);
    let im = all(0);
    let cos: f32 = 1;
    let sin: f32 = 0;
    let factorRe = load<f32>(to, 16);
    let factorIm = load<f32>(to, 20);
    for (let m = 0; m < orders; m++) {
      const at = sums + 64 * m;
      const partRe = mad(v128.load(at), all(cos), mul(v128.load(at, 32), all(sin)));
      const partIm = mad(v128.load(at, 16), all(cos), mul(v128.load(at, 48), all(sin)));
      re = sub(mad(partRe, all(factorRe), re), mul(partIm, all(factorIm)));
      im = mad(partRe, all(factorIm), mad(partIm, all(factorRe), im));
      const weight: f32 = m ? 1 : 2;
      const nextRe = -factorIm * weight;
      factorIm = factorRe * weight;
      factorRe = nextRe;
      const turned = cos * load<f32>(to, 8) - sin * load<f32>(to, 12);
      sin = cos * load<f32>(to, 12) + sin * load<f32>(to, 8);
      cos = turned;
    }
    v128.store(spill, re);
    v128.store(spill, im, 12);
    for (let at: usize = 0; at < 24; at += 4) store<f32>(out + at, load<f32>(out + at) + load<f32>(spill + at));
  }
}

/** Writes 4π·|E|² for each field, without its part along its direction. */
export function gainsOf(fields: usize, directions: usize, count: i32, out: usize): void {
  const xyz = i32x4(-1, -1, -1, 0);
  for (let i = 0; i < count; i++, fields += 24, directions += 12) {
    const unit = v128.and(v128.load(directions), xyz);
    const re = v128.and(v128.load(fields), xyz);
    const im = v128.and(v128.load(fields, 12), xyz);
    const outwardRe = dot(re, unit);
    const outwardIm = dot(im, unit);
    const squared = dot(re, re) + dot(im, im) - outwardRe * outwardRe - outwardIm * outwardIm;
    store<f32>(out + 4 * i, 4 * Mathf.PI * squared);
  }
}
