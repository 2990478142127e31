// Four places in spherical coordinates, a lane each, and the radial functions there.
import { all, cosine, halfTurnsOf, mad, mul, reduced, signOf, sine, sub } from '../../../numerics/kernel/lanes';

/** The kinds of wave: finite at the center, outgoing, and the outgoing wave's limit times r·e^{jr}. */
const REGULAR = 0;
const OUTGOING = 1;

const MAX_DEGREE = 160;

/** cos θ, sin θ, cos φ, sin φ and 1/r. */
export const angles = memory.data(80, 16);
/** For each degree, z(r) and (r·z)′/r, each real and then imaginary. */
export const radial = memory.data(64 * (MAX_DEGREE + 2), 16);
/** The cosine, then the sine. */
const wave = memory.data(32, 16);

function turn(angle: v128): void {
  const turns = inline.always(halfTurnsOf(angle));
  const rest = inline.always(reduced(angle, turns));
  const sign = inline.always(signOf(turns));
  v128.store(wave, v128.xor(inline.always(cosine(rest)), sign));
  v128.store(wave, v128.xor(inline.always(sine(rest)), sign), 16);
}

/** One number of each of four records. */
export function gathered(at: usize, stride: usize): v128 {
  return f32x4(load<f32>(at), load<f32>(at + stride), load<f32>(at + 2 * stride), load<f32>(at + 3 * stride));
}

/** jₙ(r), by the ratios of neighbors, which are stable downward. It starts from the larger of j₀ and j₁. */
function regular(r: v128, inverse: v128, degree: i32): void {
  let ratio = all(0);
  for (let n = degree + 10; n > 0; n--) {
    const below = sub(all(2 * <f32>n + 1), mul(r, ratio));
    ratio = f32x4.div(r, f32x4.add(below, all(1e-12)));
    if (n <= degree) v128.store(radial + 64 * n, ratio);
  }
  const zeroth = mul(v128.load(wave, 16), inverse);
  const first = mul(sub(zeroth, v128.load(wave)), inverse);
  let value = v128.bitselect(mul(zeroth, ratio), first, f32x4.gt(f32x4.abs(zeroth), f32x4.abs(first)));
  v128.store(radial, zeroth);
  v128.store(radial, all(0), 16);
  for (let at = radial + 64; at <= radial + 64 * degree; at += 64) {
    v128.store(at, value);
    v128.store(at, all(0), 16);
    value = mul(value, v128.load(at, 64));
  }
}

/** hₙ⁽²⁾(r), upward from h₋₁ = e^{−jr}/r and h₀ = j·h₋₁. */
function outgoing(inverse: v128, degree: i32): void {
  let beforeRe = mul(v128.load(wave), inverse);
  let re = mul(v128.load(wave, 16), inverse);
  let beforeIm = f32x4.neg(re);
  let im = beforeRe;
  for (let n = 0; n <= degree; n++) {
    v128.store(radial + 64 * n, re);
    v128.store(radial + 64 * n, im, 16);
    const factor = mul(all(2 * <f32>n + 1), inverse);
    const nextRe = sub(mul(factor, re), beforeRe);
    const nextIm = sub(mul(factor, im), beforeIm);
    beforeRe = re;
    beforeIm = im;
    re = nextRe;
    im = nextIm;
  }
}

/** jⁿ⁺¹, times the phase in `wave`. */
function distant(degree: i32): void {
  let re = v128.load(wave);
  let im = v128.load(wave, 16);
  for (let at = radial; at <= radial + 64 * degree; at += 64) {
    const turned = f32x4.neg(im);
    im = re;
    re = turned;
    v128.store(at, re);
    v128.store(at, im, 16);
  }
}

/** For waves about the point `centerZ` on the axis. A far field's places are unit vectors. */
export function locate(places: usize, centerZ: f32, kind: i32, degree: i32): void {
  const isNear = kind === REGULAR || kind === OUTGOING;
  // The small addition gives a place on the axis an azimuth.
  const x = f32x4.add(inline.always(gathered(places, 12)), all(1e-9));
  const y = inline.always(gathered(places + 4, 12));
  const z = sub(inline.always(gathered(places + 8, 12)), all(isNear ? centerZ : 0));
  const squared = mad(x, x, mul(y, y));
  const across = f32x4.sqrt(squared);
  const r = f32x4.sqrt(mad(z, z, squared));
  v128.store(angles, f32x4.div(z, r));
  v128.store(angles, f32x4.div(across, r), 16);
  v128.store(angles, f32x4.div(x, across), 32);
  v128.store(angles, f32x4.div(y, across), 48);
  const kept = f32x4.pmax(r, all(1e-3));
  const inverse = isNear ? f32x4.div(all(1), kept) : all(0);
  v128.store(angles, inverse, 64);
  turn(isNear ? kept : mul(z, all(centerZ)));
  if (kind === REGULAR) regular(kept, inverse, degree);
  else if (kind === OUTGOING) outgoing(inverse, degree);
  else distant(degree);
  for (let n = 1; n <= degree; n++) {
    const at = radial + 64 * n;
    const share = mul(all(<f32>n), inverse);
    v128.store(at, sub(v128.load(at - 64), mul(share, v128.load(at))), 32);
    v128.store(at, sub(v128.load(at - 48), mul(share, v128.load(at, 16))), 48);
  }
}
