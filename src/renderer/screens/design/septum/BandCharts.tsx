import type { SeptumPoint, SeptumResponse } from '../../../../shared/feed/septum/service.ts';
import { maximum } from '../../../../shared/numerics/statistics.ts';
import type { Series } from '../../../../shared/report/chart.ts';
import { Legend } from '../../../charts/chart.tsx';
import { LineChart } from '../../../charts/LineChart.tsx';

/** Below this, neither the model nor a simple network analyzer can be trusted. */
const FLOOR_DB = -50;

/** The septum over its band. With probes, the ports' levels are those that a network analyzer reads at the connectors. */
export function BandCharts({ response: { points, frequencyMhz } }: { response: SeptumResponse }) {
  const curve = (label: string, color: Series['color'], value: (point: SeptumPoint) => number): Series => ({
    label,
    color,
    style: 'solid',
    points: points.map((point) => ({ x: point.frequencyMhz, y: value(point) })),
  });
  const ports = [
    curve('Reflection', 'trace1', (point) => (point.connectors ?? point).reflectionDb),
    curve('Coupling between the ports', 'trace2', (point) => (point.connectors ?? point).couplingDb),
  ];
  const ratio = [curve('Axial ratio', 'trace3', (point) => point.axialRatioDb)];
  const common = {
    shape: 'low',
    x: { title: 'Frequency (MHz)', min: points[0]?.frequencyMhz, max: points.at(-1)?.frequencyMhz },
    marks: [{ kind: 'vertical', at: frequencyMhz, label: '' }],
  } as const;
  return (
    <div className="halves">
      <div>
        <LineChart
          {...common}
          description="Axial ratio over the band"
          series={ratio}
          y={{
            title: 'Axial ratio (dB)',
            min: 0,
            max: Math.ceil(maximum(points.map((point) => point.axialRatioDb)) + 0.01),
          }}
        />
        <Legend series={ratio} />
      </div>
      <div>
        <LineChart
          {...common}
          description="Reflection and coupling over the band"
          series={ports}
          y={{ title: 'Level (dB)', min: FLOOR_DB, max: 0 }}
        />
        <Legend series={ports} />
      </div>
    </div>
  );
}
