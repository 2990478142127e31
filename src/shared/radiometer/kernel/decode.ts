// Each turns `count` stored values, a multiple of 16, into floats times `scale`.
import { all, mul, sub } from '../../numerics/kernel/lanes';

function storeEight(to: usize, shorts: v128, zero: v128, scale: v128): void {
  v128.store(to, mul(sub(f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(shorts)), zero), scale));
  v128.store(to, mul(sub(f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_s(shorts)), zero), scale), 16);
}

export function decodeU8(from: usize, to: usize, count: usize, scale: f32): void {
  for (let i: usize = 0; i < count; i += 8)
    inline.always(storeEight(to + 4 * i, v128.load8x8_u(from + i), all(127.5), all(scale)));
}

export function decodeI8(from: usize, to: usize, count: usize, scale: f32): void {
  for (let i: usize = 0; i < count; i += 8)
    inline.always(storeEight(to + 4 * i, v128.load8x8_s(from + i), all(0), all(scale)));
}

export function decodeI16(from: usize, to: usize, count: usize, scale: f32): void {
  for (let i: usize = 0; i < count; i += 8)
    inline.always(storeEight(to + 4 * i, v128.load(from + 2 * i), all(0), all(scale)));
}

/** What lies beyond full scale, or is no number, becomes full scale and so counts as clipped. */
export function decodeF32(from: usize, to: usize, count: usize, scale: f32): void {
  for (let i: usize = 0; i < 4 * count; i += 16)
    v128.store(to + i, f32x4.pmax(all(-1), f32x4.pmin(all(1), mul(v128.load(from + i), all(scale)))));
}
