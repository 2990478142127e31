import type { LengthUnits } from '../base/length-units.ts';
import { inWords } from '../base/notice.ts';
import { label, partBounds, shifted, type Shape } from '../feed/sheet/drawing.ts';
import type { Point } from '../numerics/plane.ts';
import { maximum } from '../numerics/statistics.ts';
import type { Sheet } from './feed-drawing.ts';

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

/** Everything on one canvas, with the origin at its lower left. */
export interface Canvas {
  widthMm: number;
  heightMm: number;
  shapes: Shape[];
}

const MIN_WIDTH_MM = 180;
const EMS_ACROSS = 64;
/** At half an em each, which prose stays under. */
const LINE_CHARACTERS = 2 * EMS_ACROSS;

/** Neither SVG nor DXF's TEXT wraps by itself. A word longer than a line is broken. */
function wrap(text: string, characters: number): string[] {
  return text.match(new RegExp(`\\S.{0,${characters - 1}}(?= |$)|\\S{${characters}}`, 'gu')) ?? [];
}

/** Stacks title, parts, scale bar and notes. The text grows with the parts, to stay legible when all fits a screen. */
export function compose(drawing: Sheet): Canvas {
  const contentMm = maximum([MIN_WIDTH_MM, ...drawing.parts.map((part) => partBounds(part).widthMm)]);
  const emMm = contentMm / EMS_ACROSS;
  const marginMm = 2 * emMm;
  const shapes: Shape[] = [];
  let y = -emMm;
  const write = (text: string, scale: number): void => {
    for (const line of wrap(text, Math.floor(LINE_CHARACTERS / scale))) {
      y -= 1.4 * emMm * scale;
      shapes.push({ ...label(line, { x: marginMm, y }, emMm * scale), anchor: 'start' });
    }
  };

  write(drawing.title, 1.8);
  for (const part of drawing.parts) {
    const { leftMm, bottomMm, heightMm } = partBounds(part);
    y -= marginMm + heightMm;
    shapes.push(...part.shapes.map((shape) => shifted(shape, { x: marginMm - leftMm, y: y - bottomMm })));
  }
  y -= marginMm + emMm;
  shapes.push(...scaleBar({ x: marginMm, y }, emMm, drawing.units));
  for (const { heading, lines } of drawing.notes) {
    y -= emMm;
    write(heading, 1.3);
    for (const line of lines) write(inWords(line), 1);
  }

  const heightMm = Math.ceil(marginMm - y);
  return {
    widthMm: Math.ceil(contentMm + 2 * marginMm),
    heightMm,
    shapes: shapes.map((shape) => shifted(shape, { x: 0, y: heightMm })),
  };
}
