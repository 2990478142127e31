import {
  Chart,
  LinearScale,
  LineElement,
  PointElement,
  ScatterController,
  Tooltip,
  type ChartConfiguration,
  type ChartDataset,
} from 'chart.js';
import annotation from 'chartjs-plugin-annotation';
import zoom from 'chartjs-plugin-zoom';
import { useEffect, useRef } from 'react';
import type { Chart as ChartSpec, Color, Series } from '../../shared/report/chart.ts';
import { useTheme } from '../state/theme.ts';
import { SaveChart } from './SaveChart.tsx';

const waiting = new Map<object, () => void>();
let isTaking = false;

function takeTurn(): void {
  const [next] = waiting;
  isTaking = next !== undefined;
  if (!next) return;
  requestAnimationFrame(takeTurn);
  waiting.delete(next[0]);
  next[1]();
}

/** Does one job a frame, so that a screen full of charts is not one long frame. An owner's newer job takes its place in line. */
function inTurn(owner: object, job: () => void): void {
  waiting.set(owner, job);
  if (!isTaking) requestAnimationFrame(takeTurn);
  isTaking = true;
}

Chart.register(ScatterController, LinearScale, LineElement, PointElement, Tooltip, annotation, zoom);
Chart.defaults.font = { ...Chart.defaults.font, family: 'system-ui, sans-serif', size: 13 };
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;

export const cssColor = (color: Color): string =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${color}`).trim();

/** Chart.js labels even a hidden scale, and its own number format is slow to load. */
export const HIDDEN_SCALE = { display: false, ticks: { callback: String } };

const DASHES: Partial<Record<Series['style'], number[]>> = { dashed: [8, 5], dotted: [2, 4] };

export function datasetOf({ label, points, color, style }: Series): ChartDataset<'scatter'> {
  const radius =
    { measured: points.length > 200 ? 0 : 2.2, points: points.length > 30 ? 2 : 4, marker: 6 }[style as string] ?? 0;
  return {
    label,
    data: [...points],
    showLine: style !== 'marker' && style !== 'points',
    borderColor: cssColor(color),
    backgroundColor: cssColor(color),
    borderWidth: style === 'marker' ? 0 : 2,
    borderDash: DASHES[style],
    pointStyle: style === 'marker' ? 'triangle' : 'circle',
    pointRadius: radius,
  };
}

export type ScatterConfig = Pick<ChartConfiguration<'scatter'>, 'data' | 'options'>;

interface Props {
  spec: ChartSpec;
  shape: 'square' | 'wide' | 'low';
  /** Called after every render, and again when the theme changes. */
  configure(): ScatterConfig;
  /** Paints under the traces. */
  backdrop?(chart: Chart<'scatter'>): void;
}

function blankChart(canvas: HTMLCanvasElement, beforeDraw: (chart: Chart<'scatter'>) => void): Chart<'scatter'> {
  const options = { scales: { x: HIDDEN_SCALE, y: HIDDEN_SCALE } };
  return new Chart(canvas, {
    type: 'scatter',
    data: { datasets: [] },
    options,
    plugins: [{ id: 'backdrop', beforeDraw }],
  });
}

export function ChartCanvas({ spec, shape, configure, backdrop }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<Chart<'scatter'>>(null);
  const paint = useRef<Props['backdrop']>(undefined);
  useTheme();
  useEffect(
    () => () => {
      chart.current?.destroy();
      chart.current = null;
    },
    [],
  );
  useEffect(() => {
    const draw = (): void => {
      if (!canvas.current) return;
      if (chart.current) {
        paint.current = backdrop;
        Object.assign(chart.current, configure()).update();
      } else {
        // Making the first chart takes as long as drawing it.
        chart.current = blankChart(canvas.current, (drawn) => paint.current?.(drawn));
        inTurn(canvas, draw);
      }
    };
    inTurn(canvas, draw);
  });
  return (
    <div className={`chart ${shape}`}>
      <canvas ref={canvas} role="img" aria-label={spec.description} />
      <SaveChart chart={spec} />
    </div>
  );
}

export function Legend({ series }: { series: readonly Series[] }) {
  return (
    <ul className="legend">
      {series
        .filter(({ points }) => points.length > 0)
        .map(({ label, color, style }, index) => (
          <li key={index}>
            <span className={`key ${style}`} style={{ color: `var(--${color})` }} />
            {label}
          </li>
        ))}
    </ul>
  );
}
