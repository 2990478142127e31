import { toRadians } from '../numerics/units.ts';
import { COLORS, type Point, type PolarChart } from './chart.ts';
import { markup, type Markup } from './markup.ts';
import { framed, label, line, trace, type Pixel } from './svg-parts.ts';

const LABEL_ROOM = 30;
const RING_DB = 10;

export function polarSvg(chart: PolarChart): Markup {
  const { floorDb, rimDeg } = chart;
  const { width, height } = chart.size ?? { width: 400, height: 400 };
  const radius = Math.min(width, height) / 2 - LABEL_ROOM;
  const at = (angleDeg: number, distance: number): Pixel => [
    width / 2 + distance * Math.sin(toRadians(angleDeg)),
    height / 2 - distance * Math.cos(toRadians(angleDeg)),
  ];
  const distanceOf = (levelDb: number): number => radius * Math.max(0, 1 - levelDb / floorDb);
  const project = ({ x, y }: Point): Pixel => at(x, distanceOf(y));
  const pair = ([x, y]: Pixel): Markup => markup`${x} ${y}`;
  const center = at(0, 0);
  const spokesDeg = Array.from({ length: 12 }, (_, i) => 30 * i - 150);
  const ringsDb = Array.from({ length: Math.ceil(-floorDb / RING_DB) }, (_, i) => -RING_DB * i);
  return framed(chart, width, height, [
    rimDeg !== null &&
      markup`<path d="M${pair(center)}L${pair(at(-rimDeg, radius))}A${radius} ${radius} 0 ${rimDeg > 90 ? 1 : 0} 1 ${pair(at(rimDeg, radius))}z" fill="${COLORS.shade}"/>`,
    spokesDeg.map((deg) => [
      line(center, at(deg, radius), 'line'),
      label(at(deg, radius + 16), `${deg}°`.replace('-', '−')),
    ]),
    ringsDb.map(
      (db) => markup`<circle cx="${center[0]}" cy="${center[1]}" r="${distanceOf(db)}" stroke="${COLORS.line}"/>`,
    ),
    chart.ticks?.map((tick) => line(center, project(tick), 'muted')),
    chart.series.map((series) => trace(series, series.points.map(project))),
    ringsDb.slice(1).map((db) => label(at(0, distanceOf(db)), `−${-db} dB`)),
  ]);
}
