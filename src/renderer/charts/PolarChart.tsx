import type { Chart } from 'chart.js';
import { toRadians } from '../../shared/numerics/units.ts';
import type { Point, PolarChart as Props } from '../../shared/report/chart.ts';
import { Canvas, cssColor, datasetOf, type ScatterConfig } from './chart.tsx';

const EXTENT = 1.2;

function paintGrid({ ctx, scales }: Chart<'scatter'>, { floorDb, rimDeg, ticks = [] }: Props): void {
  if (!scales.x || !scales.y) return;
  const [centerX, centerY] = [scales.x.getPixelForValue(0), scales.y.getPixelForValue(0)];
  const radius = Math.max(0, scales.x.getPixelForValue(1) - centerX);
  const at = (angleDeg: number, share: number): [number, number] => [
    share * radius * Math.sin(toRadians(angleDeg)),
    -share * radius * Math.cos(toRadians(angleDeg)),
  ];
  const spoke = (angleDeg: number, share: number): void => {
    ctx.beginPath();
    ctx.moveTo(0, 0);
    ctx.lineTo(...at(angleDeg, share));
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
  for (let angleDeg = -150; angleDeg <= 180; angleDeg += 30) {
    spoke(angleDeg, 1);
    ctx.fillText(`${angleDeg}°`.replace('-', '−'), ...at(angleDeg, 1.11));
  }
  for (let levelDb = 0; levelDb > floorDb; levelDb -= 10) {
    ctx.beginPath();
    ctx.arc(0, 0, radius * (1 - levelDb / floorDb), 0, 2 * Math.PI);
    ctx.stroke();
    if (levelDb < 0) ctx.fillText(`−${-levelDb} dB`, ...at(180, 1 - levelDb / floorDb));
  }
  ctx.strokeStyle = cssColor('muted');
  for (const { x, y } of ticks) spoke(x, 1 - y / floorDb);
  ctx.restore();
}

/** Chart.js has no polar line chart, so this is a scatter chart over a grid of its own. */
export function PolarChart(props: Props) {
  const project = ({ x, y }: Point): Point => {
    const share = Math.max(0, 1 - y / props.floorDb);
    return { x: share * Math.sin(toRadians(x)), y: share * Math.cos(toRadians(x)) };
  };
  const hidden = { display: false, min: -EXTENT, max: EXTENT };
  const configure = (): ScatterConfig => ({
    data: { datasets: props.series.map((series) => datasetOf({ ...series, points: series.points.map(project) })) },
    options: { scales: { x: hidden, y: hidden }, layout: { autoPadding: false }, events: [] },
  });
  return <Canvas spec={props} shape="square" configure={configure} backdrop={(chart) => paintGrid(chart, props)} />;
}
