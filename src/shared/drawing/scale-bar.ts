import type { LengthUnits } from '../base/length-units.ts';
import { label, shifted, type Shape } from '../feed/shop/drawing.ts';
import type { Point } from '../numerics/plane.ts';

/** Each is about as long as the other, and has a tall tick at every `tall`-th division. */
const BARS = {
  metric: { name: '100 mm', lengthMm: 100, divisions: 10, tall: 5 },
  inch: { name: '4 in', lengthMm: 101.6, divisions: 16, tall: 4 },
};

/** A bar from `start` to the right, with its length beside it. */
export function scaleBar(start: Point, textSizeMm: number, units: LengthUnits = 'metric'): Shape[] {
  const { name, lengthMm, divisions, tall } = BARS[units];
  const line = (from: Point, to: Point): Shape => ({ kind: 'line', layer: 'NOTES', from, to });
  const ticks = Array.from({ length: divisions + 1 }, (_, i) => {
    const x = (lengthMm * i) / divisions;
    return line({ x, y: 0 }, { x, y: textSizeMm * (i % tall === 0 ? 1 : 0.5) });
  });
  const caption = label(name, { x: lengthMm + textSizeMm / 2, y: 0 }, textSizeMm);
  const shapes: Shape[] = [line({ x: 0, y: 0 }, { x: lengthMm, y: 0 }), ...ticks, { ...caption, anchor: 'start' }];
  return shapes.map((shape) => shifted(shape, start));
}
