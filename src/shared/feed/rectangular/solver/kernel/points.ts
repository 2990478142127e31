// The cells' Gauss points as a plain list, laid out as feed/kind/scatterer.ts says.
import { all, mad } from '../../../../numerics/kernel/lanes';
import { CELL_BYTES, POINTS, ROOFTOPS } from './cell';
import { CURRENT_BYTES } from './radiate';

export function listPlaces(cells: usize, count: usize, mouthZ: f32, out: usize): void {
  for (let point: usize = 0; point < 4 * count; point++, out += 12) {
    const at = cells + CELL_BYTES * (point >> 2) + 4 * (point & 3);
    store<f32>(out, load<f32>(at, POINTS));
    store<f32>(out, load<f32>(at, POINTS + 16), 4);
    store<f32>(out, load<f32>(at, POINTS + 32) - mouthZ, 8);
  }
}

/** From what `loadCurrents` wrote, times re + j·im. */
export function listCurrents(currents: usize, count: usize, re: f32, im: f32, out: usize): void {
  for (let point: usize = 0; point < 4 * count; point++, out += 24) {
    for (let axis: usize = 0; axis < 3; axis++) {
      const at = currents + CURRENT_BYTES * (point >> 2) + 4 * (point & 3) + 32 * axis;
      store<f32>(out + 4 * axis, load<f32>(at) * re - load<f32>(at, 16) * im);
      store<f32>(out + 4 * axis, load<f32>(at) * im + load<f32>(at, 16) * re, 12);
    }
  }
}

const byEdge = memory.data(32, 16);

/** Adds each unknown's reaction with a field to x. */
export function testField(cells: usize, count: usize, termStarts: usize, field: usize, x: usize): void {
  for (let index: usize = 0; index < count; index++) {
    let re = all(0);
    let im = all(0);
    for (let point: usize = 0; point < 4; point++, field += 24) {
      for (let axis: usize = 0; axis < 3; axis++) {
        const rooftops = v128.load(cells + CELL_BYTES * index + 64 * axis + 16 * point, ROOFTOPS);
        re = mad(rooftops, v128.load32_splat(field + 4 * axis), re);
        im = mad(rooftops, v128.load32_splat(field + 4 * axis, 12), im);
      }
    }
    v128.store(byEdge, re);
    v128.store(byEdge, im, 16);
    for (let term = load<usize>(termStarts + 4 * index); term < load<usize>(termStarts + 4 * index, 4); term += 16) {
      const edge = byEdge + 4 * load<usize>(term, 4);
      const reaction = f64x2.mul(f64x2(load<f32>(edge), load<f32>(edge, 16)), v128.load64_splat(term, 8));
      const to = x + 16 * load<usize>(term);
      v128.store(to, f64x2.add(v128.load(to), reaction));
    }
  }
}
