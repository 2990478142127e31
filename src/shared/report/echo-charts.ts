import type { EchoStudy } from '../analysis/echoes/study.ts';
import type { AnalyzedRun } from '../analysis/pattern-runs/analyze-run.ts';
import { maximum, minimum } from '../numerics/statistics.ts';
import type { Cut } from '../pattern/cut.ts';
import type { Gate } from '../records/analysis.ts';
import type { HeatChartSpec, LineChartSpec, ChartPoint, Series } from './chart.ts';
import { cutPoints, patternCharts } from './pattern-charts.ts';

/** Level against path and angle, out to a little beyond the gate and the last echo. */
export function echoMap(
  { pathsM, anglesDeg, levelsDb, echoes, resolutionM }: EchoStudy,
  gate: Gate | null,
): HeatChartSpec {
  const marksM = [...echoes.map(({ extraPathM }) => extraPathM), ...(gate ? [gate.fromM, gate.toM] : [])];
  const fromM = minimum([-3 * resolutionM, ...marksM]) - resolutionM;
  const toM = maximum([4 * resolutionM, ...marksM]) + 4 * resolutionM;
  const isShown = (_: unknown, k: number): boolean => pathsM[k]! >= fromM && pathsM[k]! <= toM;
  // An angle that was swept twice is drawn once.
  const isNew = (_: unknown, row: number): boolean => anglesDeg[row] !== anglesDeg[row - 1];
  const edges = (at: Gate): ChartPoint[] =>
    [at.fromM, at.toM].flatMap((x) => [anglesDeg[0]!, anglesDeg.at(-1)!, NaN].map((y) => ({ x, y })));
  return {
    kind: 'heat',
    description: 'Level against extra path and angle',
    series: gate ? [{ label: 'Gate', points: edges(gate), color: 'trace2', style: 'solid' }] : [],
    columns: pathsM.filter(isShown),
    rows: anglesDeg.filter(isNew),
    levels: levelsDb.filter(isNew).map((row) => row.filter(isShown)),
    scale: { title: 'Level from the peak (dB)', min: -50, max: 0 },
    x: { title: 'Path beyond the direct one', unit: 'm' },
    y: { title: 'Angle (°)' },
    marks: gate
      ? [
          { kind: 'vertical', at: gate.fromM, label: 'gate start' },
          { kind: 'vertical', at: gate.toM, label: 'gate end' },
        ]
      : [],
  };
}

/** The cut that the figures are from, over the sweeps with their echoes, each from its own peak. */
export function cleanedChart(
  { points }: AnalyzedRun,
  label: string,
  rough: { label: string; cuts: Cut[] },
): LineChartSpec {
  const drawn = (cut: Cut): ChartPoint[] => {
    const peakDb = maximum(cut.map(({ levelDb }) => levelDb));
    return cutPoints(cut)
      .map(({ x, y }) => ({ x, y: y - peakDb }))
      .sort((a, b) => a.x - b.x);
  };
  const series: Series[] = [
    { label, points: drawn(points), color: 'trace1', style: 'measured' },
    {
      label: rough.label,
      points: rough.cuts.flatMap((cut) => [...drawn(cut), { x: cut[0]?.angleDeg ?? 0, y: NaN }]),
      color: 'trace4',
      style: 'dotted',
    },
  ];
  return patternCharts({ series, rimDeg: null })[0];
}

export const positionsChart = (analyzed: AnalyzedRun): LineChartSpec =>
  cleanedChart(analyzed, 'Combined', { label: 'Each position', cuts: analyzed.positions });
