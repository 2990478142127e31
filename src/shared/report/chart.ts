import { shownUnit, type LengthUnits } from '../base/length-units.ts';
import { inWords, type Phrase } from '../base/notice.ts';
import { unitRatio } from '../base/typed-quantity.ts';

type Plot = Pick<LineChartSpec, 'x' | 'series' | 'marks'> & { columns?: readonly number[] };

/** A chart whose x axis is a length, in the user's units, and the factor that its x has been given. */
export function withLengthAxisIn<T extends Plot>(chart: T, units: LengthUnits): { chart: T; factor: number } {
  const { title, unit } = chart.x;
  if (!unit) return { chart, factor: 1 };
  const shown = shownUnit(unit, units);
  const factor = unitRatio(unit, shown)!;
  const scaled = (value: number | undefined): number | undefined => value && value * factor;
  const moved = (mark: Mark): Mark => {
    if ('from' in mark) return { ...mark, from: mark.from * factor, to: mark.to * factor };
    return mark.kind === 'vertical' ? { ...mark, at: mark.at * factor, label: inWords(mark.label, { units }) } : mark;
  };
  const parts: Plot = {
    x: { title: `${title} (${shown})`, min: scaled(chart.x.min), max: scaled(chart.x.max) },
    series: chart.series.map((one) => ({ ...one, points: one.points.map((at) => ({ ...at, x: at.x * factor })) })),
    marks: chart.marks?.map(moved),
    columns: chart.columns?.map((x) => x * factor),
  };
  return { chart: { ...chart, ...parts }, factor };
}

/** The screen's light theme, which is also safe for color-blind eyes. */
export const COLORS = {
  trace1: '#0067a6',
  trace2: '#cf5600',
  trace3: '#008862',
  trace4: '#b0508a',
  text: '#16202b',
  muted: '#485564',
  line: '#d6dce4',
  shade: '#eef4f9',
  surface: '#ffffff',
} as const;
export type Color = keyof typeof COLORS;
export const TRACES = ['trace1', 'trace3', 'trace4', 'muted'] as const;

export interface ChartPoint {
  x: number;
  /** NaN breaks the line. */
  y: number;
  /** Half the length of its error bar, in a line chart. */
  reach?: number;
}

export interface Series {
  label: string;
  points: readonly ChartPoint[];
  color: Color;
  style: 'solid' | 'dashed' | 'dotted' | 'measured' | 'points' | 'marker';
}

export interface Axis {
  title: string;
  /** Of a length, which is drawn in the user's units. */
  unit?: 'mm' | 'm';
  min?: number;
  max?: number;
  step?: number;
  format?(value: number): string;
}

export type Mark =
  | { kind: 'vertical' | 'horizontal'; at: number; label: Phrase }
  | { kind: 'band'; from: number; to: number }
  | { kind: 'span'; from: number; to: number; y: number; label: string };

interface ChartBase {
  /** For those who cannot see it. */
  description: string;
  series: readonly Series[];
  /** Printed on the chart itself, so that it survives copying: "Simulated". */
  stamp?: string;
  /** In pixels. The legend is added below. */
  size?: { width: number; height: number };
}

export interface LineChartSpec extends ChartBase {
  kind: 'line';
  x: Axis;
  y: Axis;
  marks?: readonly Mark[];
  shape?: 'wide' | 'low' | 'square';
}

/** Levels as colors, under a line chart's traces and marks. */
export interface HeatChartSpec extends Omit<LineChartSpec, 'kind'> {
  kind: 'heat';
  /** The cells' centers along x and along y, ascending, and at least two of each. */
  columns: readonly number[];
  rows: readonly number[];
  /** By row, then by column. NaN leaves a cell empty. */
  levels: readonly (readonly number[])[];
  /** The levels at the two ends of the colors. */
  scale: { title: string; min: number; max: number };
}

/** Its points' x is the angle in degrees, clockwise from the top, and y the level in dB. */
export interface PolarChartSpec extends ChartBase {
  kind: 'polar';
  /** The level at the center. */
  floorDb: number;
  rimDeg: number | null;
  /** Directions to tick, each at its level. */
  ticks?: readonly ChartPoint[];
}

/**
 * What the screen and the report both draw. A new kind joins this union, and the compiler then asks for its two
 * painters: a case in `chartMarkup` for paper and saved files, and one in `ChartView` for the screen.
 */
export type Chart = LineChartSpec | PolarChartSpec | HeatChartSpec;
