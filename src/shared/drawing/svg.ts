import { inWords } from '../base/notice.ts';
import { rounded, xmlText } from '../base/text.ts';
import { LAYERS, type Shape } from '../feed/sheet/drawing.ts';
import type { Point } from '../numerics/plane.ts';
import { compose } from './compose.ts';
import type { Sheet } from './feed-drawing.ts';

const number = (value: number): string => rounded(value, 3);

function element(shape: Shape, heightMm: number): string {
  // SVG's y runs downward. Flipping each point, and not the canvas, keeps the text upright.
  const x = (point: Point): string => number(point.x);
  const y = (point: Point): string => number(heightMm - point.y);
  switch (shape.kind) {
    case 'outline':
      return `<polygon points="${shape.points.map((point) => `${x(point)},${y(point)}`).join(' ')}"/>`;
    case 'line':
      return `<line x1="${x(shape.from)}" y1="${y(shape.from)}" x2="${x(shape.to)}" y2="${y(shape.to)}"/>`;
    case 'circle':
      return `<circle cx="${x(shape.center)}" cy="${y(shape.center)}" r="${number(shape.radiusMm)}"/>`;
    case 'text':
      return (
        `<text transform="translate(${x(shape.at)} ${y(shape.at)}) rotate(${number(-shape.angleDeg)})" ` +
        `font-size="${number(shape.sizeMm)}" text-anchor="${shape.anchor}" fill="${LAYERS[shape.layer].color}" ` +
        `stroke="none">${xmlText(inWords(shape.text))}</text>`
      );
  }
}

/** Full size, one group a layer. It has no style sheet, script or link, so it shows under any content security policy. */
export function toSvg(drawing: Sheet): string {
  const { widthMm, heightMm, shapes } = compose(drawing);
  // About a pixel wide when the whole drawing is on a screen.
  const strokeMm = Math.max(0.25, widthMm / 1000);
  const groups = Object.entries(LAYERS).flatMap(([layer, { color, dashesMm }]) => {
    const dashes = dashesMm.map((dashMm) => number(dashMm * Math.max(1, 2 * strokeMm))).join(' ') || 'none';
    return [
      `<g id="${layer}" stroke="${color}" stroke-dasharray="${dashes}">`,
      ...shapes.filter((shape) => shape.layer === layer).map((shape) => element(shape, heightMm)),
      '</g>',
    ];
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${widthMm}mm" height="${heightMm}mm" ` +
      `viewBox="0 0 ${widthMm} ${heightMm}" fill="none" stroke-width="${number(strokeMm)}" stroke-linejoin="round" ` +
      'font-family="Helvetica, Arial, sans-serif">',
    `<title>${xmlText(drawing.title)}</title>`,
    `<rect width="${widthMm}" height="${heightMm}" fill="#ffffff"/>`,
    ...groups,
    '</svg>\n',
  ].join('\n');
}
