import { all, cosine, halfTurnsOf, mad, mul, reduced, signOf, sine, total } from '../../../../numerics/kernel/lanes';
import { CELL_BYTES, POINTS, ROOFTOPS } from './cell';

/** A cell's current elements: by axis, then real and imaginary part, with a lane a point. */
export const CURRENT_BYTES: usize = 96;

export function loadCurrents(cells: usize, count: usize, termStarts: usize, x: usize, currents: usize): void {
  memory.fill(currents, 0, CURRENT_BYTES * count);
  for (let index: usize = 0; index < count; index++) {
    for (let term = load<usize>(termStarts + 4 * index); term < load<usize>(termStarts + 4 * index, 4); term += 16) {
      const rooftop = cells + CELL_BYTES * index + ROOFTOPS + 4 * load<usize>(term, 4);
      for (let row: usize = 0; row < 6; row++) {
        const amplitude = <f32>(load<f64>(term, 8) * load<f64>(x + 16 * load<usize>(term) + 8 * (row & 1)));
        const at = rooftop + 64 * (row >> 1);
        const shape = f32x4(load<f32>(at), load<f32>(at, 16), load<f32>(at, 32), load<f32>(at, 48));
        const to = currents + CURRENT_BYTES * index + 16 * row;
        v128.store(to, mad(shape, all(amplitude), v128.load(to)));
      }
    }
  }
}

/** Laid out like a cell's currents: the sums with cos(z·rz), then those with sin(z·rz). */
const sums = memory.data((2 * CURRENT_BYTES) as i32, 16);

function accumulate(sum: usize, current: usize, withCos: v128, withSin: v128): void {
  const re = v128.load(current);
  const im = v128.load(current, 16);
  v128.store(sum, mad(re, withCos, v128.load(sum)));
  v128.store(sum, mad(im, withCos, v128.load(sum, 16)), 16);
  v128.store(sum, mad(re, withSin, v128.load(sum, CURRENT_BYTES)), CURRENT_BYTES);
  v128.store(sum, mad(im, withSin, v128.load(sum, CURRENT_BYTES + 16)), CURRENT_BYTES + 16);
}

/**
 * Writes the radiation vector ∫ J·e^{j r̂·r} / 4 of all four quarters as six f64 (x, y and z, real part first), and then
 * that toward (rx, ry, −rz), which takes the same sines and cosines.
 */
export function radiate(cells: usize, count: usize, currents: usize, rx: f32, ry: f32, rz: f32, out: usize): void {
  memory.fill(sums, 0, 2 * CURRENT_BYTES);
  for (let index: usize = 0; index < count; index++) {
    const cell = cells + CELL_BYTES * index;
    const current = currents + CURRENT_BYTES * index;
    let x = mul(v128.load(cell, POINTS), all(rx));
    let y = mul(v128.load(cell, POINTS + 16), all(ry));
    let z = mul(v128.load(cell, POINTS + 32), all(rz));
    const turnsX = inline.always(halfTurnsOf(x));
    const turnsY = inline.always(halfTurnsOf(y));
    const turnsZ = inline.always(halfTurnsOf(z));
    x = inline.always(reduced(x, turnsX));
    y = inline.always(reduced(y, turnsY));
    z = inline.always(reduced(z, turnsZ));
    // Every product below has one factor of each axis, so all three signs go into z's.
    const sign = inline.always(signOf(f32x4.add(f32x4.add(turnsX, turnsY), turnsZ)));
    const cosZ = v128.xor(inline.always(cosine(z)), sign);
    const sinZ = v128.xor(inline.always(sine(z)), sign);
    const cosX = inline.always(cosine(x));
    const sinY = inline.always(sine(y));
    // With their images, Jx radiates as −sin·sin, Jy as cos·cos, and Jz as j·cos·sin.
    const ofX = f32x4.neg(mul(inline.always(sine(x)), sinY));
    const ofY = mul(cosX, inline.always(cosine(y)));
    const ofZ = mul(cosX, sinY);
    inline.always(accumulate(sums, current, mul(ofX, cosZ), mul(ofX, sinZ)));
    inline.always(accumulate(sums + 32, current + 32, mul(ofY, cosZ), mul(ofY, sinZ)));
    inline.always(accumulate(sums + 64, current + 64, mul(ofZ, cosZ), mul(ofZ, sinZ)));
  }
  for (let way: usize = 0; way < 2; way++) {
    const sign: f64 = way ? -1 : 1;
    for (let axis: usize = 0; axis < 3; axis++) {
      const sum = sums + 32 * axis;
      const re = total(v128.load(sum)) - sign * total(v128.load(sum, CURRENT_BYTES + 16));
      const im = total(v128.load(sum, 16)) + sign * total(v128.load(sum, CURRENT_BYTES));
      v128.store(out + 48 * way + 16 * axis, axis === 2 ? f64x2(-im, re) : f64x2(re, im));
    }
  }
}
