import { maximum } from '../numerics/statistics.ts';
import { toRadians } from '../numerics/units.ts';
import type { ChartPoint, PolarChartSpec } from './chart.ts';

const RING_DB = 10;
const SPOKES_DEG = Array.from({ length: 12 }, (_, i) => 30 * i - 150);
/** Between the spokes, in order of preference. */
const LABEL_ANGLES_DEG = [15, 45, 75, 105, 135, 165].flatMap((deg) => [deg, -deg]);
/** Half a label's size, in radii. */
const LABEL_REACH = { x: 0.17, y: 0.07 };
const MAX_POINTS = 360;

/** In radii from the center: x to the right and y up. */
export const onDial = (angleDeg: number, share: number): ChartPoint => ({
  x: share * Math.sin(toRadians(angleDeg)),
  y: share * Math.cos(toRadians(angleDeg)),
});

export const projected = ({ x, y }: ChartPoint, floorDb: number): ChartPoint => onDial(x, Math.max(0, 1 - y / floorDb));

/** Places along the traces, close enough together that none passes through a label unseen. */
function inkOf({ series, floorDb }: PolarChartSpec): ChartPoint[] {
  return series.flatMap(({ points }) => {
    const stride = Math.ceil(points.length / MAX_POINTS);
    const places = points.filter((_, i) => i % stride === 0).map((point) => projected(point, floorDb));
    return places.slice(1).flatMap((to, i) => {
      const from = places[i]!;
      const count = Math.ceil(Math.min(2, Math.hypot(to.x - from.x, to.y - from.y)) / LABEL_REACH.y) || 0;
      return Array.from({ length: count }, (_, k) => ({
        x: from.x + ((to.x - from.x) * k) / count,
        y: from.y + ((to.y - from.y) * k) / count,
      }));
    });
  });
}

/** A polar chart's grid and labels, for screen and paper. The rings are labeled where the traces leave most room. */
export function polarGrid(chart: PolarChartSpec) {
  const ringsDb = Array.from({ length: Math.ceil(-chart.floorDb / RING_DB) }, (_, i) => -RING_DB * i);
  const labelsAt = (angleDeg: number) =>
    ringsDb.slice(1).map((y) => ({ at: projected({ x: angleDeg, y }, chart.floorDb), text: `−${-y} dB` }));
  const ink = inkOf(chart);
  const covers = (at: ChartPoint, other: ChartPoint): boolean =>
    Math.abs(at.x - other.x) < LABEL_REACH.x && Math.abs(at.y - other.y) < LABEL_REACH.y;
  const clearCounts = LABEL_ANGLES_DEG.map((angleDeg) => {
    const places = labelsAt(angleDeg).map(({ at }) => at);
    // Side by side, the labels may also run into each other.
    const edges = places.map(({ x, y }) => [-1, 1].map((side) => ({ x: x + side * LABEL_REACH.x, y })));
    return places.filter((at, i) => ![...ink, ...(edges[i + 1] ?? [])].some((other) => covers(at, other))).length;
  });
  return {
    ringShares: ringsDb.map((levelDb) => 1 - levelDb / chart.floorDb),
    spokes: SPOKES_DEG.map((angleDeg) => ({ angleDeg, text: `${angleDeg}°`.replace('-', '−') })),
    ringLabels: labelsAt(LABEL_ANGLES_DEG[clearCounts.indexOf(maximum(clearCounts))]!),
  };
}
