import type { Phrase } from '../base/notice.ts';
import { COLORS, type Chart, type Color, type Series } from './chart.ts';
import { markup, type Content, type Markup } from './markup.ts';

export type Pixel = readonly [x: number, y: number];

const DASHES: Partial<Record<Series['style'], string>> = { dashed: '7 4', dotted: '1.5 3.5' };
const LEGEND_ROW = 17;
const LETTER_WIDTH = 6.3;
const KEY_WIDTH = 28;

export const svgLine = ([x1, y1]: Pixel, [x2, y2]: Pixel, color: Color, dashes = 'none'): Markup =>
  markup`<path d="M${x1} ${y1}L${x2} ${y2}" stroke="${COLORS[color]}" stroke-dasharray="${dashes}"/>`;

/** With a halo, so that it reads over lines. */
export const svgLabel = ([x, y]: Pixel, text: Phrase, anchor = 'middle', color: Color = 'muted'): Markup =>
  markup`<text x="${x}" y="${y + 4}" text-anchor="${anchor}" fill="${COLORS[color]}" stroke="${COLORS.surface}" stroke-width="3" paint-order="stroke">${text}</text>`;

/** Of a long trace, the first, lowest, highest and last point in each pixel's column, which look the same. */
function thinned(pixels: readonly Pixel[]): readonly Pixel[] {
  const columns: Pixel[][] = [];
  for (const pixel of pixels) {
    const column = columns.at(-1);
    if (column && Math.round(column[0]![0]) === Math.round(pixel[0])) column.push(pixel);
    else columns.push([pixel]);
  }
  return columns.flatMap((column) => {
    if (column.length <= 4) return column;
    const byHeight = column.toSorted((a, b) => a[1] - b[1]);
    return [column[0]!, byHeight[0]!, byHeight.at(-1)!, column.at(-1)!];
  });
}

export function trace({ color, style }: Pick<Series, 'color' | 'style'>, pixels: readonly Pixel[]): Markup {
  const stretches: Pixel[][] = [[]];
  for (const pixel of pixels) {
    if (pixel.every(Number.isFinite)) stretches.at(-1)!.push(pixel);
    else stretches.push([]);
  }
  const shown = stretches.flat();
  const paint = COLORS[color];
  if (style === 'marker') {
    return markup`<path fill="${paint}" d="${shown.map(([x, y]) => markup`M${x} ${y - 4}l4 7h-8z`)}"/>`;
  }
  const dots = (width: number): Markup =>
    markup`<path stroke="${paint}" stroke-width="${width}" stroke-linecap="round" d="${shown.map(([x, y]) => markup`M${x} ${y}h0`)}"/>`;
  if (style === 'points') return dots(shown.length > 60 ? 3 : 6);
  const path = stretches.map((stretch) => thinned(stretch).map(([x, y], i) => markup`${i ? 'L' : 'M'}${x} ${y}`));
  return markup`<path stroke="${paint}" stroke-width="1.5" stroke-dasharray="${DASHES[style] ?? 'none'}" d="${path}"/>${style === 'measured' && shown.length <= 100 && dots(3.5)}`;
}

function legend(series: readonly Series[], width: number, top: number): { keys: Markup[]; bottom: number } {
  const longest = Math.floor((width - KEY_WIDTH - 16) / LETTER_WIDTH);
  let x = 8;
  let y = top + LEGEND_ROW / 2;
  const keys = series.map((one) => {
    const text = one.label.length > longest ? `${one.label.slice(0, longest - 1)}…` : one.label;
    const length = KEY_WIDTH + LETTER_WIDTH * text.length;
    if (x > 8 && x + length > width) {
      x = 8;
      y = y + LEGEND_ROW;
    }
    const steps = one.style === 'points' || one.style === 'marker' ? [11] : [0, 22];
    const sample = steps.map((step): Pixel => [x + step, y]);
    const key = markup`${trace(one, sample)}${svgLabel([x + KEY_WIDTH, y], text, 'start', 'text')}`;
    x += length + 14;
    return key;
  });
  return { keys, bottom: keys.length > 0 ? y + LEGEND_ROW : top };
}

/** It has no style sheet, id, script or link, so it shows anywhere, and any number of them fit in one page. */
export function framed(chart: Chart, width: number, height: number, drawing: Content): Markup {
  const named = chart.series.filter((one) => one.label !== '' && one.points.length > 0);
  const { keys, bottom } = legend(named, width, height);
  const stamp = chart.stamp && svgLabel([width - 14, height - 12], chart.stamp.toUpperCase(), 'end', 'trace2');
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${width}" height="${bottom}" viewBox="0 0 ${width} ${bottom}" fill="none" stroke-linejoin="round" font-family="Helvetica, Arial, sans-serif" font-size="12"><title>${chart.description}</title><rect width="${width}" height="${bottom}" fill="${COLORS.surface}"/>${drawing}${keys}${stamp}</svg>`;
}
