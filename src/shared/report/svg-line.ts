import { rounded } from '../base/text.ts';
import { maximum, minimum } from '../numerics/statistics.ts';
import { COLORS, type Axis, type LineChartSpec, type Mark } from './chart.ts';
import { markup, type Content, type Markup } from './markup.ts';
import { framed, svgLabel, svgLine, trace, type Pixel } from './svg-parts.ts';

const MARGIN = { left: 56, right: 14, top: 10, bottom: 42 };

interface Scale {
  pixel(value: number): number;
  ticks: { at: number; text: string }[];
}

/** One, two or five times a power of ten. */
function roundStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
}

function scaleOf(axis: Axis, values: number[], fromPixel: number, toPixel: number, tickPixels: number): Scale {
  const finite = values.filter(Number.isFinite);
  const [low, high] = finite.length > 0 ? [minimum(finite), maximum(finite)] : [0, 1];
  const margin = (high - low) / 20 || 1;
  const min = axis.min ?? low - margin;
  const wantedMax = axis.max ?? high + margin;
  const max = wantedMax > min ? wantedMax : min + 1;
  const least = ((max - min) * tickPixels) / Math.abs(toPixel - fromPixel);
  // A stated step is kept while its labels have room, and otherwise multiplied.
  const step = axis.step ? axis.step * Math.ceil((0.7 * least) / axis.step) : roundStep(least);
  const pixel = (value: number): number => fromPixel + ((value - min) / (max - min)) * (toPixel - fromPixel);
  const first = Math.ceil(min / step - 1e-9);
  const ticks = Array.from({ length: Math.floor(max / step + 1e-9) - first + 1 }, (_, i) => {
    const value = (first + i) * step;
    return { at: pixel(value), text: axis.format?.(value) ?? rounded(value, 6).replace('-', '−') };
  });
  return { pixel, ticks };
}

function markOf(mark: Mark, x: Scale, y: Scale, [right, bottom]: Pixel): Content {
  const { left, top } = MARGIN;
  if (mark.kind === 'band') {
    const from = x.pixel(mark.from);
    const to = x.pixel(mark.to);
    return markup`<path d="M${from} ${top}H${to}V${bottom}H${from}z" fill="${COLORS.shade}"/>`;
  }
  if (mark.kind === 'span') {
    const from = x.pixel(mark.from);
    const to = x.pixel(mark.to);
    const level = y.pixel(mark.y);
    const ends = [from, to].map((end) => svgLine([end, level - 4], [end, level + 4], 'muted'));
    return [svgLine([from, level], [to, level], 'muted'), ends, svgLabel([(from + to) / 2, level + 9], mark.label)];
  }
  if (mark.kind === 'vertical') {
    const at = x.pixel(mark.at);
    return [svgLine([at, top], [at, bottom], 'muted', '4 4'), svgLabel([at, bottom - 10], mark.label)];
  }
  const at = y.pixel(mark.at);
  return [svgLine([left, at], [right, at], 'muted', '4 4'), svgLabel([left + 6, at - 9], mark.label, 'start')];
}

const SIZES = {
  wide: { width: 700, height: 320 },
  low: { width: 700, height: 170 },
  square: { width: 430, height: 412 },
};

/** What another kind of chart adds: a picture in place of the grid, and a key of this height below the axes. */
export interface Underlay {
  picture(x: Scale['pixel'], y: Scale['pixel']): Content;
  key(width: number, top: number): Content;
  keyHeight: number;
}

export function lineSvg(chart: LineChartSpec, underlay?: Underlay): Markup {
  const { width, height } = chart.size ?? SIZES[chart.shape ?? 'wide'];
  const { left, top } = MARGIN;
  const right = width - MARGIN.right;
  const bottom = height - MARGIN.bottom;
  const points = chart.series.flatMap((series) => series.points);
  const xs = points.map((point) => point.x);
  const ys = points.flatMap(({ y, reach = 0 }) => [y - reach, y + reach]);
  const x = scaleOf(chart.x, xs, left, right, 50);
  const y = scaleOf(chart.y, ys, bottom, top, 24);
  const marks = (areBands: boolean): Content =>
    chart.marks?.map((mark) => (mark.kind === 'band') === areBands && markOf(mark, x, y, [right, bottom]));
  const traces = chart.series.map((series) => [
    series.points.map(({ x: at, y: level, reach }) =>
      reach && Number.isFinite(at + level + reach)
        ? svgLine([x.pixel(at), y.pixel(level - reach)], [x.pixel(at), y.pixel(level + reach)], series.color)
        : null,
    ),
    trace(
      series,
      series.points.map((point) => [x.pixel(point.x), y.pixel(point.y)]),
    ),
  ]);
  const grid = underlay?.picture(x.pixel, y.pixel) ?? [
    x.ticks.map(({ at }) => svgLine([at, top], [at, bottom], 'line')),
    y.ticks.map(({ at }) => svgLine([left, at], [right, at], 'line')),
  ];
  const box = markup`x="${left}" y="${top}" width="${right - left}" height="${bottom - top}"`;
  return framed(chart, width, height + (underlay?.keyHeight ?? 0), [
    underlay?.key(width, height),
    // An inner viewport clips, and needs no id as a clip path would.
    markup`<svg ${box} viewBox="${left} ${top} ${right - left} ${bottom - top}">${marks(true)}${grid}${traces}${marks(false)}</svg>`,
    markup`<rect ${box} stroke="${COLORS.muted}"/>`,
    x.ticks.map(({ at, text }) => svgLabel([at, bottom + 12], text)),
    y.ticks.map(({ at, text }) => svgLabel([left - 6, at], text, 'end')),
    svgLabel([(left + right) / 2, bottom + 30], chart.x.title),
    markup`<g transform="rotate(-90)">${svgLabel([-(top + bottom) / 2, 10], chart.y.title)}</g>`,
  ]);
}
