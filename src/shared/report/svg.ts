import { groupBy } from '../base/collections.ts';
import { rounded } from '../base/text.ts';
import { COLORS, type Chart, type ChartPoint, type HeatChartSpec, type PolarChartSpec } from './chart.ts';
import { heatAxes, heatCells, SHADES } from './heat.ts';
import { markup, printed, type Markup } from './markup.ts';
import { onDial, polarGrid, projected } from './polar-grid.ts';
import { lineSvg } from './svg-line.ts';
import { framed, svgLabel, svgLine, trace, type Pixel } from './svg-parts.ts';

const SHADE_WIDTH = 4;

function heatSvg(chart: HeatChartSpec): Markup {
  const { title, min, max } = chart.scale;
  return lineSvg(
    { ...chart, ...heatAxes(chart), kind: 'line' },
    {
      picture: (x, y) =>
        [...groupBy(heatCells(chart), (cell) => cell.color)].map(([color, cells]) => {
          const path = cells.map(
            ({ left, right, bottom, top }) => markup`M${x(left)} ${y(top)}H${x(right)}V${y(bottom)}H${x(left)}z`,
          );
          return markup`<path fill="${color}" stroke="${color}" stroke-width="0.5" d="${path}"/>`;
        }),
      key(width, top) {
        const left = (width - SHADE_WIDTH * SHADES.length) / 2;
        return [
          SHADES.map(
            (color, i) =>
              markup`<rect x="${left + SHADE_WIDTH * i}" y="${top + 3}" width="${SHADE_WIDTH + 0.5}" height="10" fill="${color}"/>`,
          ),
          svgLabel([left - 6, top + 8], rounded(min).replace('-', '−'), 'end'),
          svgLabel([width - left + 6, top + 8], rounded(max).replace('-', '−'), 'start'),
          svgLabel([width / 2, top + 24], title),
        ];
      },
      keyHeight: 36,
    },
  );
}

const LABEL_ROOM = 30;

function polarSvg(chart: PolarChartSpec): Markup {
  const { floorDb, rimDeg } = chart;
  const { width, height } = chart.size ?? { width: 400, height: 400 };
  const radius = Math.min(width, height) / 2 - LABEL_ROOM;
  const pixel = ({ x, y }: ChartPoint): Pixel => [width / 2 + radius * x, height / 2 - radius * y];
  const at = (angleDeg: number, share: number): Pixel => pixel(onDial(angleDeg, share));
  const project = (point: ChartPoint): Pixel => pixel(projected(point, floorDb));
  const pair = ([x, y]: Pixel): Markup => markup`${x} ${y}`;
  const center = at(0, 0);
  const { spokes, ringShares, ringLabels } = polarGrid(chart);
  return framed(chart, width, height, [
    rimDeg !== null &&
      markup`<path d="M${pair(center)}L${pair(at(-rimDeg, 1))}A${radius} ${radius} 0 ${rimDeg > 90 ? 1 : 0} 1 ${pair(at(rimDeg, 1))}z" fill="${COLORS.shade}"/>`,
    spokes.map(({ angleDeg, text }) => [
      svgLine(center, at(angleDeg, 1), 'line'),
      svgLabel(at(angleDeg, 1 + 16 / radius), text),
    ]),
    ringShares.map(
      (share) => markup`<circle cx="${center[0]}" cy="${center[1]}" r="${radius * share}" stroke="${COLORS.line}"/>`,
    ),
    chart.ticks?.map((tick) => svgLine(center, project(tick), 'muted')),
    chart.series.map((series) => trace(series, series.points.map(project))),
    ringLabels.map((one) => svgLabel(pixel(one.at), one.text)),
  ]);
}

export function chartMarkup(chart: Chart): Markup {
  switch (chart.kind) {
    case 'line':
      return lineSvg(chart);
    case 'heat':
      return heatSvg(chart);
    case 'polar':
      return polarSvg(chart);
  }
}

/** A chart as a file of its own, with its legend, on white. */
export const chartSvg = (chart: Chart): string => `${printed(chartMarkup(chart))}\n`;
