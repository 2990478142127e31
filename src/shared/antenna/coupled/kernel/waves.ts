// Spherical vector waves with real angular parts of unit norm. With P = Pₙᵐ(cos θ), τ = dP/dθ, π = m·P/sin θ,
// T = cos mφ or sin mφ, and U = (dT/dφ)/m, the two waves of a mode are these, over √(n(n + 1)):
//   TM = n(n + 1)·z/r·P·T r̂ + (r·z)′/r·(τ·T θ̂ + π·U φ̂),   TE = z·(π·T θ̂ + τ·U φ̂).
// The table of modes is f32, four a record. It begins with the degree and the count of families. A family is m, whether T
// is a sine, and Pₘᵐ/sinᵐθ; and then, for each n from m, the recurrence's two factors, 1/√(n(n + 1)), and √(n(n + 1)).
// A mode's amplitudes are four f32: TM and then TE, each real and imaginary.
import { add, all, mad, mul, sub } from '../../../numerics/kernel/lanes';
import { angles, gathered, locate, radial } from './place';

/** P·√(n(n + 1))/r, then τ and π over that root, for each degree of one family. */
const legendre = memory.data(48 * 162, 16);
/** T and U. */
const azimuth = memory.data(32, 16);
/** A vector's r, θ and φ parts, each real and imaginary. */
const vector = memory.data(96, 16);
const spill = memory.data(48, 16);

function tabulateFamily(family: usize, count: i32): void {
  const m = <i32>load<f32>(family);
  const cosTheta = v128.load(angles);
  const sinTheta = v128.load(angles, 16);
  let cos = all(1);
  let sin = all(0);
  let p = v128.load32_splat(family, 8);
  let pi = all(0);
  for (let i = 0; i < m; i++) {
    const turned = sub(mul(cos, v128.load(angles, 32)), mul(sin, v128.load(angles, 48)));
    sin = mad(cos, v128.load(angles, 48), mul(sin, v128.load(angles, 32)));
    cos = turned;
    pi = mul(p, all(<f32>m));
    p = mul(p, sinTheta);
  }
  const isSine = load<f32>(family, 4) > 0;
  v128.store(azimuth, isSine ? sin : cos);
  v128.store(azimuth, isSine ? cos : f32x4.neg(sin), 16);
  let tau = mul(pi, cosTheta);
  let pBefore = all(0);
  let tauBefore = all(0);
  let piBefore = all(0);
  for (let at = legendre, mode = family + 16; at < legendre + 48 * count; at += 48, mode += 16) {
    v128.store(at, mul(mul(p, v128.load32_splat(mode, 12)), v128.load(angles, 64)));
    v128.store(at, mul(tau, v128.load32_splat(mode, 8)), 16);
    v128.store(at, mul(pi, v128.load32_splat(mode, 8)), 32);
    const rise = v128.load32_splat(mode);
    const fall = v128.load32_splat(mode, 4);
    const factor = mul(rise, cosTheta);
    const tauNext = sub(mul(factor, tau), mad(mul(rise, sinTheta), p, mul(fall, tauBefore)));
    const pNext = sub(mul(factor, p), mul(fall, pBefore));
    const piNext = sub(mul(factor, pi), mul(fall, piBefore));
    tauBefore = tau;
    pBefore = p;
    piBefore = pi;
    tau = tauNext;
    p = pNext;
    pi = piNext;
  }
}

/** The real and the imaginary part of the complex lanes at `at`, times re + j·im. */
function realOf(at: usize, re: v128, im: v128): v128 {
  return sub(mul(v128.load(at), re), mul(v128.load(at, 16), im));
}
function imaginaryOf(at: usize, re: v128, im: v128): v128 {
  return mad(v128.load(at), im, mul(v128.load(at, 16), re));
}

function addTo(at: usize, value: v128): void {
  v128.store(at, add(v128.load(at), value));
}

/** Adds a family to `vector`. The curl turns TM into TE and TE into −TM, with U for T and −T for U. */
function sumFamily(amplitudes: usize, first: usize, count: i32, isCurl: bool): void {
  const tm: usize = isCurl ? amplitudes + 8 : amplitudes;
  const te: usize = isCurl ? amplitudes : amplitudes + 8;
  const sign = all(isCurl ? -0.0 : 0.0);
  let outRe = all(0);
  let outIm = all(0);
  let downRe = all(0);
  let downIm = all(0);
  let aroundRe = all(0);
  let aroundIm = all(0);
  for (let i = 0; i < count; i++) {
    const z = first + 64 * i;
    const p = v128.load(legendre + 48 * i);
    const tau = v128.load(legendre + 48 * i, 16);
    const pi = v128.load(legendre + 48 * i, 32);
    const re = v128.xor(v128.load32_splat(tm + 16 * i), sign);
    const im = v128.xor(v128.load32_splat(tm + 16 * i, 4), sign);
    outRe = mad(inline.always(realOf(z, re, im)), p, outRe);
    outIm = mad(inline.always(imaginaryOf(z, re, im)), p, outIm);
    const teRe = v128.load32_splat(te + 16 * i);
    const teIm = v128.load32_splat(te + 16 * i, 4);
    let ofTm = inline.always(realOf(z + 32, re, im));
    let ofTe = inline.always(realOf(z, teRe, teIm));
    downRe = mad(ofTm, tau, mad(ofTe, pi, downRe));
    aroundRe = mad(ofTm, pi, mad(ofTe, tau, aroundRe));
    ofTm = inline.always(imaginaryOf(z + 32, re, im));
    ofTe = inline.always(imaginaryOf(z, teRe, teIm));
    downIm = mad(ofTm, tau, mad(ofTe, pi, downIm));
    aroundIm = mad(ofTm, pi, mad(ofTe, tau, aroundIm));
  }
  const t = isCurl ? v128.load(azimuth, 16) : v128.load(azimuth);
  const u = isCurl ? f32x4.neg(v128.load(azimuth)) : v128.load(azimuth, 16);
  addTo(vector, mul(outRe, t));
  addTo(vector + 16, mul(outIm, t));
  addTo(vector + 32, mul(downRe, t));
  addTo(vector + 48, mul(downIm, t));
  addTo(vector + 64, mul(aroundRe, u));
  addTo(vector + 80, mul(aroundIm, u));
}

/** Writes the waves' field, or its curl, at four places. */
export function sumWaves(
  table: usize,
  amplitudes: usize,
  places: usize,
  centerZ: f32,
  kind: i32,
  isCurl: bool,
  out: usize,
): void {
  const degree = <i32>load<f32>(table);
  locate(places, centerZ, kind, degree);
  memory.fill(vector, 0, 96);
  for (let left = <i32>load<f32>(table, 4), family = table + 16; left > 0; left--) {
    const m = <i32>load<f32>(family);
    const count = degree - m + 1;
    tabulateFamily(family, count);
    sumFamily(amplitudes, radial + 64 * m, count, isCurl);
    amplitudes += 16 * count;
    family += 16 * count + 16;
  }
  for (let part: usize = 0; part < 2; part++) {
    const outward = v128.load(vector + 16 * part);
    const down = v128.load(vector + 16 * part, 32);
    const around = v128.load(vector + 16 * part, 64);
    const across = mad(outward, v128.load(angles, 16), mul(down, v128.load(angles)));
    v128.store(spill, sub(mul(across, v128.load(angles, 32)), mul(around, v128.load(angles, 48))));
    v128.store(spill, mad(across, v128.load(angles, 48), mul(around, v128.load(angles, 32))), 16);
    v128.store(spill, sub(mul(outward, v128.load(angles)), mul(down, v128.load(angles, 16))), 32);
    for (let lane: usize = 0; lane < 4; lane++) {
      const to = out + 24 * lane + 12 * part;
      store<f32>(to, load<f32>(spill + 4 * lane));
      store<f32>(to, load<f32>(spill + 4 * lane, 16), 4);
      store<f32>(to, load<f32>(spill + 4 * lane, 32), 8);
    }
  }
}

function projectFamily(amplitudes: usize, first: usize, count: i32): void {
  const t = v128.load(azimuth);
  const u = v128.load(azimuth, 16);
  const outRe = mul(v128.load(vector), t);
  const outIm = mul(v128.load(vector, 16), t);
  const downRe = mul(v128.load(vector, 32), t);
  const downIm = mul(v128.load(vector, 48), t);
  const aroundRe = mul(v128.load(vector, 64), u);
  const aroundIm = mul(v128.load(vector, 80), u);
  for (let i = 0; i < count; i++) {
    const z = first + 64 * i;
    const p = v128.load(legendre + 48 * i);
    const tau = v128.load(legendre + 48 * i, 16);
    const pi = v128.load(legendre + 48 * i, 32);
    let re = mad(downRe, tau, mul(aroundRe, pi));
    let im = mad(downIm, tau, mul(aroundIm, pi));
    const a = mad(inline.always(realOf(z, outRe, outIm)), p, inline.always(realOf(z + 32, re, im)));
    const b = mad(inline.always(imaginaryOf(z, outRe, outIm)), p, inline.always(imaginaryOf(z + 32, re, im)));
    re = mad(downRe, pi, mul(aroundRe, tau));
    im = mad(downIm, pi, mul(aroundIm, tau));
    const c = inline.always(realOf(z, re, im));
    const d = inline.always(imaginaryOf(z, re, im));
    // The sums over the lanes of a, b, c and d, side by side.
    const ab = add(v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(a, b, 2, 6, 3, 7));
    const cd = add(v128.shuffle<f32>(c, d, 0, 4, 1, 5), v128.shuffle<f32>(c, d, 2, 6, 3, 7));
    addTo(amplitudes + 16 * i, add(v128.shuffle<f32>(ab, cd, 0, 1, 4, 5), v128.shuffle<f32>(ab, cd, 2, 3, 6, 7)));
  }
}

/** Adds to each amplitude its wave's field at four places, dotted with the currents there. */
export function projectOnWaves(
  table: usize,
  amplitudes: usize,
  places: usize,
  centerZ: f32,
  kind: i32,
  currents: usize,
): void {
  const degree = <i32>load<f32>(table);
  locate(places, centerZ, kind, degree);
  for (let part: usize = 0; part < 2; part++) {
    const x = inline.always(gathered(currents + 12 * part, 24));
    const y = inline.always(gathered(currents + 12 * part + 4, 24));
    const z = inline.always(gathered(currents + 12 * part + 8, 24));
    const across = mad(x, v128.load(angles, 32), mul(y, v128.load(angles, 48)));
    v128.store(vector + 16 * part, mad(across, v128.load(angles, 16), mul(z, v128.load(angles))));
    v128.store(vector + 16 * part, sub(mul(across, v128.load(angles)), mul(z, v128.load(angles, 16))), 32);
    v128.store(vector + 16 * part, sub(mul(y, v128.load(angles, 32)), mul(x, v128.load(angles, 48))), 64);
  }
  for (let left = <i32>load<f32>(table, 4), family = table + 16; left > 0; left--) {
    const m = <i32>load<f32>(family);
    const count = degree - m + 1;
    tabulateFamily(family, count);
    projectFamily(amplitudes, radial + 64 * m, count);
    amplitudes += 16 * count;
    family += 16 * count + 16;
  }
}
