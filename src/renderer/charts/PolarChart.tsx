import type { Chart } from 'chart.js';
import { toRadians } from '../../shared/numerics/units.ts';
import type { ChartPoint, PolarChartSpec } from '../../shared/report/chart.ts';
import { onDial, polarGrid, projected } from '../../shared/report/polar-grid.ts';
import { ChartCanvas, cssColor, datasetOf, HIDDEN_SCALE, type ScatterConfig } from './chart.tsx';

const EXTENT = 1.2;

function paintGrid({ ctx, scales }: Chart<'scatter'>, chart: PolarChartSpec): void {
  if (!scales.x || !scales.y) return;
  const { floorDb, rimDeg, ticks = [] } = chart;
  const { spokes, ringShares, ringLabels } = polarGrid(chart);
  const centerX = scales.x.getPixelForValue(0);
  const centerY = scales.y.getPixelForValue(0);
  const radius = Math.max(0, scales.x.getPixelForValue(1) - centerX);
  const pixel = ({ x, y }: ChartPoint): [number, number] => [radius * x, -radius * y];
  const spoke = (end: ChartPoint): void => {
    ctx.beginPath();
    ctx.moveTo(0, 0);
    ctx.lineTo(...pixel(end));
    ctx.stroke();
  };
  ctx.save();
  ctx.translate(centerX, centerY);
  if (rimDeg !== null) {
    ctx.fillStyle = cssColor('shade');
    ctx.beginPath();
    ctx.moveTo(0, 0);
    ctx.arc(0, 0, radius, toRadians(-90 - rimDeg), toRadians(-90 + rimDeg));
    ctx.fill();
  }
  Object.assign(ctx, { strokeStyle: cssColor('line'), fillStyle: cssColor('muted'), lineWidth: 1 });
  Object.assign(ctx, { font: '12px system-ui, sans-serif', textAlign: 'center', textBaseline: 'middle' });
  for (const { angleDeg, text } of spokes) {
    spoke(onDial(angleDeg, 1));
    ctx.fillText(text, ...pixel(onDial(angleDeg, 1.11)));
  }
  for (const share of ringShares) {
    ctx.beginPath();
    ctx.arc(0, 0, radius * share, 0, 2 * Math.PI);
    ctx.stroke();
  }
  ctx.strokeStyle = cssColor('muted');
  for (const tick of ticks) spoke(projected(tick, floorDb));
  for (const { at, text } of ringLabels) ctx.fillText(text, ...pixel(at));
  ctx.restore();
}

/** Chart.js has no polar line chart, so this is a scatter chart over a grid of its own. */
export function PolarChart(props: PolarChartSpec) {
  const hidden = { ...HIDDEN_SCALE, min: -EXTENT, max: EXTENT };
  const configure = (): ScatterConfig => ({
    data: {
      datasets: props.series.map((series) =>
        datasetOf({ ...series, points: series.points.map((point) => projected(point, props.floorDb)) }),
      ),
    },
    options: { scales: { x: hidden, y: hidden }, layout: { autoPadding: false }, events: [] },
  });
  return (
    <ChartCanvas spec={props} shape="square" configure={configure} backdrop={(chart) => paintGrid(chart, props)} />
  );
}
