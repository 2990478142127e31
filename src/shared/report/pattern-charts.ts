import type { Edges, PlacedPoint } from '../analysis/cut/types.ts';
import type { CutFit, PhaseCenters } from '../analysis/fit/types.ts';
import type { AnalyzedRun } from '../analysis/pattern-runs/analyze-run.ts';
import { rounded } from '../base/text.ts';
import { angleDecimals } from '../numerics/estimate-text.ts';
import { maximum, minimum } from '../numerics/statistics.ts';
import { wrapDeg } from '../numerics/units.ts';
import type { Cut } from '../pattern/cut.ts';
import { TRACES, type LineChartSpec, type Mark, type ChartPoint, type PolarChartSpec, type Series } from './chart.ts';
import { cutTitle } from './text/fit-rows.ts';

const DEEPEST_DB = -50;

export const cutPoints = (cut: Cut): ChartPoint[] => cut.map(({ angleDeg, levelDb }) => ({ x: angleDeg, y: levelDb }));

const rimBand = (rimDeg: number): Mark => ({ kind: 'band', from: -rimDeg, to: rimDeg });

function angleAxis(anglesDeg: readonly number[]): LineChartSpec['x'] {
  const title = 'Angle (°)';
  if (new Set(anglesDeg).size < 2) return { title };
  const min = minimum(anglesDeg);
  const max = maximum(anglesDeg);
  return { title, min, max, step: max - min > 100 ? 30 : undefined };
}

export interface PatternView {
  /** The first sets the scales, unless they are given. */
  series: readonly Series[];
  /** The part that the dish sees is shaded. */
  rimDeg: number | null;
  widths?: readonly { levelDb: number; edgesDeg: Edges }[];
  spanDeg?: readonly [number, number];
  floorDb?: number;
}

/** The same cuts twice, rectangular and polar. */
export function patternCharts({
  series,
  rimDeg,
  widths = [],
  ...scales
}: PatternView): [LineChartSpec, PolarChartSpec] {
  const { points } = series[0]!;
  const lowestDb = minimum(points.map((point) => point.y).filter(Number.isFinite));
  const floorDb = scales.floorDb ?? Math.max(DEEPEST_DB, Math.min(-30, 10 * Math.floor(lowestDb / 10)));
  const marks = widths.map(({ levelDb, edgesDeg: [from, to] }): Mark => {
    return {
      kind: 'span',
      from,
      to,
      y: levelDb,
      label: `−${-levelDb} dB: ${(to - from).toFixed(angleDecimals(to - from, 1))}°`,
    };
  });
  if (rimDeg !== null) {
    marks.push(rimBand(rimDeg));
    for (const at of [-rimDeg, rimDeg]) marks.push({ kind: 'vertical', at, label: `rim ${rounded(rimDeg, 0)}°` });
  }
  const ticks = widths.flatMap(({ levelDb, edgesDeg }) => edgesDeg.map((x) => ({ x, y: levelDb })));
  const names = series.map(({ label }) => label).join(', ');
  return [
    {
      kind: 'line',
      description: `Rectangular pattern: ${names}`,
      series,
      x: angleAxis(scales.spanDeg ?? points.map(({ x }) => x)),
      y: { title: 'Level from the peak (dB)', min: floorDb, max: 2, step: floorDb < -30 ? 10 : 5 },
      marks,
    },
    { kind: 'polar', description: `Polar pattern: ${names}`, series, floorDb, rimDeg, ticks },
  ];
}

/** A cut's points by their use. One that is left out is held at the top of the chart, so that a slip can be seen. */
function pointSeries(
  label: string,
  points: readonly (ChartPoint & Pick<PlacedPoint, 'use'>)[],
  topY: number,
): Series[] {
  const having = (use: PlacedPoint['use']): ChartPoint[] =>
    points.filter((point) => point.use === use).map(({ x, y }) => ({ x, y: Math.min(y, topY) }));
  // The line breaks at a mask, so that no level is drawn where none was used.
  const used = points.filter(({ use }) => use !== 'wild').map(({ x, y, use }) => ({ x, y: use === 'used' ? y : NaN }));
  const leftOut: Series[] = [
    { label: 'Masked', points: having('masked'), color: 'muted', style: 'points' },
    { label: 'Wild', points: having('wild'), color: 'trace4', style: 'marker' },
  ];
  return [
    { label, points: used, color: 'trace1', style: 'measured' },
    ...leftOut.filter((one) => one.points.length > 0),
  ];
}

type DrawnCut = Pick<AnalyzedRun['measured'], 'points' | 'sidelobes' | 'figures' | 'edges3dbDeg' | 'edges10dbDeg'>;

/** A run by itself. Its beam's axis is drawn at `axisDeg`, and its peak at `peakDb`. */
export function runView({ measured }: { measured: DrawnCut }, label: string, axisDeg: number, peakDb = 0) {
  const points = measured.points
    .map(({ offAxisDeg, levelDb, use }) => ({ x: offAxisDeg + axisDeg, y: levelDb + peakDb, use }))
    .map((point) => ({ ...point, x: Math.abs(point.x) > 180 ? wrapDeg(point.x) : point.x }))
    .sort((a, b) => a.x - b.x);
  const lobes = measured.sidelobes.map((lobe) => ({ x: wrapDeg(lobe.offAxisDeg + axisDeg), y: lobe.levelDb.value }));
  const shiftDeg = wrapDeg(axisDeg) - (measured.figures.axisDeg?.value ?? 0);
  const width = (levelDb: number, edgesDeg: Edges | null) =>
    edgesDeg ? [{ levelDb, edgesDeg: edgesDeg.map((deg) => deg + shiftDeg) as Edges }] : [];
  return {
    series: [
      ...pointSeries(label, points, 1),
      { label: 'Sidelobes', points: lobes, color: 'text', style: 'marker' } as const,
    ],
    widths: [...width(-3, measured.edges3dbDeg), ...width(-10, measured.edges10dbDeg)],
  };
}

export function fitCharts(cut: CutFit, rimDeg: number): [LineChartSpec, PolarChartSpec] {
  const points = cut.points.map(({ offAxisDeg, levelDb, use }) => ({ x: offAxisDeg, y: levelDb, use }));
  const width = (levelDb: number, widthDeg: number | undefined) =>
    widthDeg === undefined ? [] : [{ levelDb, edgesDeg: [-widthDeg / 2, widthDeg / 2] as Edges }];
  return patternCharts({
    series: [
      ...pointSeries('Measured', points, 1),
      { label: 'Model, fitted', points: cutPoints(cut.fitted), color: 'trace2', style: 'dashed' },
    ],
    rimDeg: cut.undetermined ? null : rimDeg,
    widths: [...width(-3, cut.width3dbDeg.measured?.value), ...width(-10, cut.width10dbDeg.measured?.value)],
  });
}

/** Scaled to the part that the dish sees: residuals in the nulls run off the chart. */
export function residualChart(cut: CutFit, rimDeg: number): LineChartSpec {
  const points = cut.points.map(({ offAxisDeg, residualDb, use }) => ({ x: offAxisDeg, y: residualDb ?? NaN, use }));
  const lit = points.filter(({ x, y, use }) => use === 'used' && Math.abs(x) <= rimDeg && Number.isFinite(y));
  const reachDb = Math.max(1, Math.ceil(1.3 * maximum(lit.map(({ y }) => Math.abs(y)))));
  return {
    kind: 'line',
    description: 'Measured less fitted level',
    series: pointSeries('Measured', points, 0.9 * reachDb),
    x: angleAxis(points.map(({ x }) => x)),
    y: { title: 'Residual (dB)', min: -reachDb, max: reachDb },
    marks: [rimBand(rimDeg), { kind: 'horizontal', at: 0, label: '' }],
    shape: 'low',
  };
}

export const phaseChart = ({ planes }: PhaseCenters): LineChartSpec => ({
  kind: 'line',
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
