import type { CutFit, FittedPoint, PhaseCenters } from '../analysis/fit/types.ts';
import { rounded } from '../base/text.ts';
import { maximum, minimum } from '../numerics/statistics.ts';
import type { Cut } from '../pattern/cut.ts';
import { TRACES, type LineChart, type Mark, type Point, type PolarChart, type Series } from './chart.ts';
import { cutTitle } from './text/fit-rows.ts';

const DEEPEST_DB = -50;

export const cutPoints = (cut: Cut, peakDb = 0): Point[] =>
  cut.map(({ angleDeg, levelDb }) => ({ x: angleDeg, y: levelDb - peakDb }));

const rimMarks = (rimDeg: number | null): Mark[] =>
  rimDeg === null ? [] : [{ kind: 'band', from: -rimDeg, to: rimDeg }];

function angleAxis(points: readonly Point[], title: string): LineChart['x'] {
  const anglesDeg = points.map((point) => point.x);
  if (anglesDeg.length < 2) return { title };
  const [min, max] = [minimum(anglesDeg), maximum(anglesDeg)];
  return { title, min, max, step: max - min > 250 ? 60 : max - min > 100 ? 30 : undefined };
}

/** The same cuts twice. The first series sets the scales, and the part that the dish sees is shaded. */
export function patternCharts(series: Series[], rimDeg: number | null, marks: Mark[] = []): [LineChart, PolarChart] {
  const { points } = series[0]!;
  const lowestDb = minimum(points.map((point) => point.y).filter(Number.isFinite));
  const floorDb = Math.max(DEEPEST_DB, Math.min(-20, 10 * Math.floor(lowestDb / 10)));
  const names = series.map(({ label }) => label).join(', ');
  return [
    {
      description: `Rectangular pattern: ${names}`,
      series,
      x: angleAxis(points, 'Angle (°)'),
      y: { title: 'Level from the peak (dB)', min: floorDb, max: 2 },
      marks: [...rimMarks(rimDeg), ...marks],
    },
    { description: `Polar pattern: ${names}`, series, floorDb, rimDeg },
  ];
}

function pointSeries({ points }: CutFit, yOf: (point: FittedPoint) => number): Series[] {
  const having = (use: FittedPoint['use']): Point[] =>
    points.filter((point) => point.use === use).map((point) => ({ x: point.offAxisDeg, y: yOf(point) }));
  // The line breaks at a mask, so that no level is drawn where none was used.
  const used = points
    .filter(({ use }) => use !== 'wild')
    .map((point) => ({ x: point.offAxisDeg, y: point.use === 'used' ? yOf(point) : NaN }));
  return [
    { label: 'Measured', points: used, color: 'trace1', style: 'measured' },
    { label: 'Masked', points: having('masked'), color: 'muted', style: 'points' },
    { label: 'Wild', points: having('wild'), color: 'trace4', style: 'marker' },
  ];
}

export function fitCharts(cut: CutFit, rimDeg: number): [LineChart, PolarChart] {
  const widths = [[3, cut.width3dbDeg.measured] as const, [10, cut.width10dbDeg.measured] as const];
  const marks = widths.flatMap(([dropDb, width]): Mark[] =>
    width
      ? [{ kind: 'span', from: -width.value / 2, to: width.value / 2, y: -dropDb, label: `${rounded(width.value)}°` }]
      : [],
  );
  const model: Series = { label: 'Model, fitted', points: cutPoints(cut.fitted), color: 'trace2', style: 'dashed' };
  return patternCharts([...pointSeries(cut, (point) => point.levelDb), model], cut.undetermined ? null : rimDeg, marks);
}

/** Scaled to the part that the dish sees: residuals in the nulls run off the chart. */
export function residualChart(cut: CutFit, rimDeg: number): LineChart {
  const series = pointSeries(cut, (point) => point.residualDb ?? NaN);
  const lit = series[0]!.points.filter(({ x, y }) => Math.abs(x) <= rimDeg && Number.isFinite(y));
  const reachDb = Math.max(1, Math.ceil(1.3 * maximum(lit.map(({ y }) => Math.abs(y)))));
  return {
    description: 'Measured less fitted level',
    series,
    x: angleAxis(series[0]!.points, 'Angle (°)'),
    y: { title: 'Residual (dB)', min: -reachDb, max: reachDb },
    marks: [...rimMarks(rimDeg), { kind: 'horizontal', at: 0, label: '' }],
    shape: 'low',
  };
}

export const phaseChart = ({ planes }: PhaseCenters): LineChart => ({
  description: 'Measured phase less that of a point source at the phase center',
  series: planes.map((plane, i) => ({
    label: cutTitle(plane),
    points: plane.residuals.map(({ offAxisDeg, phaseDeg }) => ({ x: offAxisDeg, y: phaseDeg })),
    color: TRACES[i % TRACES.length]!,
    style: (['solid', 'dashed', 'dotted'] as const)[i % 3]!,
  })),
  x: { title: 'Angle (°)' },
  y: { title: 'Phase residual (°)' },
  shape: 'low',
});
