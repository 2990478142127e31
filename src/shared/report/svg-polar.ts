import { COLORS, type ChartPoint, type PolarChartSpec } from './chart.ts';
import { markup, type Markup } from './markup.ts';
import { onDial, polarGrid, projected } from './polar-grid.ts';
import { framed, svgLabel, svgLine, trace, type Pixel } from './svg-parts.ts';

const LABEL_ROOM = 30;

export function polarSvg(chart: PolarChartSpec): Markup {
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
