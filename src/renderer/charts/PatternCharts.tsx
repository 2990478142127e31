import type { LineChartSpec, PolarChartSpec } from '../../shared/report/chart.ts';
import { patternCharts, type PatternView } from '../../shared/report/pattern-charts.ts';
import { Legend } from './chart.tsx';
import { ChartView } from './ChartView.tsx';

export const PatternCharts = (view: PatternView) => <ChartPair charts={patternCharts(view)} />;

export function ChartPair({ charts: [line, polar] }: { charts: [LineChartSpec, PolarChartSpec] }) {
  return (
    <div className="patterns">
      <div className="pattern-charts">
        <ChartView chart={line} />
        <ChartView chart={polar} />
      </div>
      <Legend series={line.series} />
    </div>
  );
}
