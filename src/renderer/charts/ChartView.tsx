import type { ReactElement } from 'react';
import type { Chart } from '../../shared/report/chart.ts';
import { HeatChart } from './HeatChart.tsx';
import { LineChart } from './LineChart.tsx';
import { PolarChart } from './PolarChart.tsx';

/** Draws any chart on the screen, as `chartMarkup` does on paper. */
export function ChartView({ chart }: { chart: Chart }): ReactElement {
  switch (chart.kind) {
    case 'line':
      return <LineChart {...chart} />;
    case 'heat':
      return <HeatChart {...chart} />;
    case 'polar':
      return <PolarChart {...chart} />;
  }
}
