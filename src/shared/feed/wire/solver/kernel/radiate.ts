import { cosine, halfTurnsOf, mad, mul, reduced, signOf, sine, all, total } from '../../../../numerics/kernel/lanes';
import { CELL_BYTES, POINTS } from '../../../rectangular/solver/kernel/cell';
import { CURRENT_BYTES } from '../../../rectangular/solver/kernel/radiate';

/** Laid out like a cell's currents. */
const withCosine = memory.data(CURRENT_BYTES as i32, 16);
const withSine = memory.data(CURRENT_BYTES as i32, 16);

/** Writes ∫ J·e^{j r̂·r} as six f64 (x, y and z, real part first), and then that toward −r̂, which takes the same sines. */
export function radiate(cells: usize, count: usize, currents: usize, rx: f32, ry: f32, rz: f32, out: usize): void {
  memory.fill(withCosine, 0, CURRENT_BYTES);
  memory.fill(withSine, 0, CURRENT_BYTES);
  for (let cell = cells; cell < cells + CELL_BYTES * count; cell += CELL_BYTES, currents += CURRENT_BYTES) {
    const level = mad(v128.load(cell, POINTS), all(rx), mul(v128.load(cell, POINTS + 16), all(ry)));
    const phase = mad(v128.load(cell, POINTS + 32), all(rz), level);
    const halfTurns = inline.always(halfTurnsOf(phase));
    const rest = inline.always(reduced(phase, halfTurns));
    const cos = v128.xor(inline.always(cosine(rest)), inline.always(signOf(halfTurns)));
    const sin = v128.xor(inline.always(sine(rest)), inline.always(signOf(halfTurns)));
    for (let row: usize = 0; row < CURRENT_BYTES; row += 16) {
      v128.store(withCosine + row, mad(v128.load(currents + row), cos, v128.load(withCosine + row)));
      v128.store(withSine + row, mad(v128.load(currents + row), sin, v128.load(withSine + row)));
    }
  }
  for (let row: usize = 0; row < CURRENT_BYTES; row += 32, out += 16) {
    const even = f64x2(total(v128.load(withCosine + row)), total(v128.load(withCosine + row, 16)));
    const odd = f64x2(-total(v128.load(withSine + row, 16)), total(v128.load(withSine + row)));
    v128.store(out, f64x2.add(even, odd));
    v128.store(out, f64x2.sub(even, odd), 48);
  }
}
