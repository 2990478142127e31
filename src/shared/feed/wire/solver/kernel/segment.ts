import { all, mad, mul, sub } from '../../../../numerics/kernel/lanes';
import {
  CENTER,
  CORNERS,
  distance,
  LONGEST_EDGE,
  POINTS,
  RADIUS,
  ROOFTOPS,
} from '../../../rectangular/solver/kernel/cell';
import { GAUSS4 } from '../../../rectangular/solver/kernel/rules';

// A segment of wire is laid out as a cell is, with four Gauss points along it. Its corners are its two ends, and then its
// radius. In place of rooftops it has three shapes of current: (1 − t)², 2t(1 − t) and t².

export const WIRE_RADIUS: usize = CORNERS + 32;
/** From its first end to its second. */
export const SPAN: usize = CORNERS + 48;

/** The shapes and their slopes times the Gauss weights: a row a point, and a lane a shape. */
export const SHAPES = memory.data(64, 16);
export const SLOPES = memory.data(64, 16);

for (let point: usize = 0; point < 4; point++) {
  const t = load<f32>(GAUSS4 + 4 * point);
  const weight = all(load<f32>(GAUSS4 + 4 * point, 16));
  v128.store(SHAPES + 16 * point, mul(f32x4((1 - t) * (1 - t), 2 * t * (1 - t), t * t, 0), weight));
  v128.store(SLOPES + 16 * point, mul(f32x4(2 * t - 2, 2 - 4 * t, 2 * t, 0), weight));
}

export function prepareSegment(cell: usize): void {
  const from = v128.load(cell, CORNERS);
  const to = v128.load(cell, CORNERS + 16);
  v128.store(cell, sub(to, from), SPAN);
  for (let axis: usize = 0; axis < 3; axis++) {
    const span = v128.load32_splat(cell + 4 * axis, SPAN);
    const start = v128.load32_splat(cell + 4 * axis, CORNERS);
    const nodes = f32x4(load<f32>(GAUSS4), load<f32>(GAUSS4, 4), load<f32>(GAUSS4, 8), load<f32>(GAUSS4, 12));
    v128.store(cell + 16 * axis, mad(span, nodes, start), POINTS);
    for (let row: usize = 0; row < 64; row += 16) {
      v128.store(cell + 64 * axis + row, mul(span, v128.load(SHAPES + row)), ROOFTOPS);
    }
  }
  v128.store(cell, mad(sub(to, from), all(0.5), from), CENTER);
  store<f32>(cell, distance(from, to) / 2, RADIUS);
  store<f32>(cell, distance(from, to), LONGEST_EDGE);
}
