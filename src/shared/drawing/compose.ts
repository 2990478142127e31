import { inWords } from '../base/notice.ts';
import { label, partBounds, shifted, type Shape } from '../feed/shop/drawing.ts';
import { maximum } from '../numerics/statistics.ts';
import type { Sheet } from './feed-drawing.ts';
import { scaleBar } from './scale-bar.ts';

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
