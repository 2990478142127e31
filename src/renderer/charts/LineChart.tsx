import type { Chart } from 'chart.js';
import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import { inWords } from '../../shared/base/notice.ts';
import { rounded } from '../../shared/base/text.ts';
import {
  withLengthAxisIn,
  type Axis,
  type HeatChartSpec,
  type Mark,
  type Series,
  type LineChartSpec,
} from '../../shared/report/chart.ts';
import { useUnits } from '../state/station.ts';
import { ChartCanvas, cssColor, datasetOf, type ScatterConfig } from './chart.tsx';

function annotationOf(mark: Mark): AnnotationOptions {
  if (mark.kind === 'band') {
    const fill = { backgroundColor: cssColor('shade'), borderWidth: 0 };
    return { type: 'box', xMin: mark.from, xMax: mark.to, drawTime: 'beforeDraw', adjustScaleRange: false, ...fill };
  }
  const label = {
    display: mark.label !== '',
    content: inWords(mark.label),
    color: cssColor('text'),
    backgroundColor: cssColor('surface'),
    padding: 2,
  };
  const line = { type: 'line', borderColor: cssColor('muted'), borderWidth: 1, adjustScaleRange: false } as const;
  const font = { size: 12, weight: 'normal' } as const;
  if (mark.kind === 'span') {
    const head = { display: true, length: 6, width: 3 };
    const ends = { xMin: mark.from, xMax: mark.to, yMin: mark.y, yMax: mark.y };
    return { ...line, ...ends, arrowHeads: { start: head, end: head }, label: { ...label, font, yAdjust: 11 } };
  }
  const scaleID = mark.kind === 'vertical' ? 'x' : 'y';
  return { ...line, scaleID, value: mark.at, borderDash: [4, 4], label: { ...label, font, position: 'start' } };
}

function errorBars({ points, color }: Series): AnnotationOptions[] {
  return points.flatMap(({ x, y, reach }) =>
    reach
      ? [
          {
            type: 'line',
            xMin: x,
            xMax: x,
            yMin: y - reach,
            yMax: y + reach,
            borderColor: cssColor(color),
            borderWidth: 1.5,
          },
        ]
      : [],
  );
}

function scaleOf({ title, min, max, step, format }: Axis, withGrid: boolean) {
  const color = cssColor('muted');
  const callback = (value: string | number): string =>
    format?.(Number(value)) ?? rounded(Number(value), 4).replace('-', '−');
  // Chart.js may count steps from the minimum, so an odd one would give odd ticks.
  const stepSize = Number.isInteger(min ?? 0) ? step : undefined;
  return {
    min,
    max,
    title: { display: true, text: title, color },
    ticks: { color, stepSize, maxRotation: 0, autoSkipPadding: stepSize ? 10 : 3, includeBounds: false, callback },
    grid: { color: cssColor('line'), drawOnChartArea: withGrid },
  };
}

export interface Pointer {
  /** Told the x under the pointer. */
  onPoint?(x: number): void;
  /** Lets the user drag across a range of x, which the owner may then set as the axis. */
  onZoom?(span: [number, number]): void;
}

interface Props extends Omit<LineChartSpec, 'kind'>, Pointer {
  /** A heat map's description, and its painter, which takes the place of the grid. */
  heat?: { chart: HeatChartSpec; paint(drawn: Chart<'scatter'>): void };
}

/** A chart with its length axis, if it has one, in the user's units. Its owner hears of the pointer in its own. */
export function useShownChart<T extends Omit<LineChartSpec, 'kind'>>(
  given: T,
  { onPoint, onZoom }: Pointer,
): [T, Pointer] {
  const { chart, factor } = withLengthAxisIn(given, useUnits());
  const pointer: Pointer = {
    onPoint: onPoint && ((x) => onPoint(x / factor)),
    onZoom: onZoom && (([from, to]) => onZoom([from / factor, to / factor])),
  };
  return [chart, pointer];
}

export function LineChart({ onZoom: zoom, onPoint: point, heat, ...given }: Props) {
  const [spec, { onZoom, onPoint }] = useShownChart(given, { onZoom: zoom, onPoint: point });
  const { series, x, y, marks = [], shape = 'wide' } = spec;
  const configure = (): ScatterConfig => ({
    data: { datasets: series.map(datasetOf) },
    options: {
      scales: { x: scaleOf(x, !heat), y: scaleOf(y, !heat) },
      onHover: ({ x: pixel }, _, chart) => onPoint?.(chart.scales.x!.getValueForPixel(pixel ?? 0) ?? 0),
      interaction: { mode: 'nearest', intersect: false },
      plugins: {
        zoom: {
          zoom: {
            mode: 'x',
            drag: { enabled: Boolean(onZoom), threshold: 8 },
            onZoomComplete: ({ chart }) => onZoom?.([chart.scales.x!.min, chart.scales.x!.max]),
          },
        },
        annotation: { annotations: [...marks.map(annotationOf), ...series.flatMap(errorBars)] },
      },
    },
  });
  return (
    <ChartCanvas
      spec={heat?.chart ?? { ...spec, kind: 'line' }}
      shape={shape}
      configure={configure}
      backdrop={heat?.paint}
    />
  );
}
