import type { Chart } from 'chart.js';
import { rounded } from '../../shared/base/text.ts';
import type { HeatChartSpec } from '../../shared/report/chart.ts';
import { heatAxes, heatCells, SHADES } from '../../shared/report/heat.ts';
import './heat.css';
import { LineChart, useShownChart, type Pointer } from './LineChart.tsx';

function paintCells({ ctx, scales: { x, y }, chartArea: area }: Chart<'scatter'>, chart: HeatChartSpec): void {
  if (!x || !y) return;
  ctx.save();
  ctx.beginPath();
  ctx.rect(area.left, area.top, area.width, area.height);
  ctx.clip();
  for (const { left, right, bottom, top, color } of heatCells(chart)) {
    // Whole pixels leave no seam between cells.
    const fromX = Math.floor(x.getPixelForValue(left));
    const fromY = Math.floor(y.getPixelForValue(top));
    const toX = Math.ceil(x.getPixelForValue(right));
    const toY = Math.ceil(y.getPixelForValue(bottom));
    ctx.fillStyle = color;
    ctx.fillRect(fromX, fromY, toX - fromX, toY - fromY);
  }
  ctx.restore();
}

export function HeatChart({ onPoint, onZoom, ...given }: HeatChartSpec & Pointer) {
  const [chart, pointer] = useShownChart(given, { onPoint, onZoom });
  const { title, min, max } = chart.scale;
  return (
    <div>
      <LineChart
        {...chart}
        {...heatAxes(chart)}
        {...pointer}
        heat={{ chart, paint: (drawn) => paintCells(drawn, chart) }}
      />
      <div className="heat-key muted">
        <span>{title}</span>
        <span>
          {rounded(min).replace('-', '−')}
          <i style={{ background: `linear-gradient(to right, ${SHADES.join()})` }} />
          {rounded(max).replace('-', '−')}
        </span>
      </div>
    </div>
  );
}
