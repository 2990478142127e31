import { rounded } from '../../shared/base/text.ts';
import type { LineChart as LineSpec, Mark, PolarChart as PolarSpec, Series } from '../../shared/report/chart.ts';
import { Legend } from './chart.tsx';
import { LineChart } from './LineChart.tsx';
import { PolarChart } from './PolarChart.tsx';

export interface WidthMark {
  levelDb: number;
  edgesDeg: readonly [number, number];
}

interface Props {
  series: readonly Series[];
  rimDeg: number | null;
  widths?: readonly WidthMark[];
  /** The rectangular chart's range. */
  spanDeg: readonly [number, number];
  floorDb: number;
}

/** The same cuts twice, polar and rectangular, with the part that the dish sees shaded. */
export function PatternCharts({ series, rimDeg, widths = [], spanDeg: [min, max], floorDb }: Props) {
  const marks = widths.map(({ levelDb, edgesDeg: [from, to] }): Mark => {
    return { kind: 'span', from, to, y: levelDb, label: `−${-levelDb} dB: ${(to - from).toFixed(1)}°` };
  });
  if (rimDeg !== null) {
    marks.push({ kind: 'band', from: -rimDeg, to: rimDeg });
    for (const at of [-rimDeg, rimDeg]) marks.push({ kind: 'vertical', at, label: `rim ${rounded(rimDeg, 0)}°` });
  }
  const ticks = widths.flatMap(({ levelDb, edgesDeg }) => edgesDeg.map((x) => ({ x, y: levelDb })));
  const names = series.map(({ label }) => label).join(', ');
  const line: LineSpec = {
    description: `Rectangular pattern: ${names}`,
    series,
    marks,
    x: { title: 'Angle (°)', min, max, step: max - min > 100 ? 30 : undefined },
    y: { title: 'Level from the peak (dB)', min: floorDb, max: 2, step: floorDb < -30 ? 10 : 5 },
  };
  return <ChartPair line={line} polar={{ description: `Polar pattern: ${names}`, series, floorDb, rimDeg, ticks }} />;
}

export function ChartPair({ line, polar }: { line: LineSpec; polar: PolarSpec }) {
  return (
    <div className="patterns">
      <div className="pattern-charts">
        <LineChart {...line} />
        <PolarChart {...polar} />
      </div>
      <Legend series={line.series} />
    </div>
  );
}
