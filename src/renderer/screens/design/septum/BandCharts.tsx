import { maximum } from '../../../../shared/numerics/statistics.ts';
import type { FeedGeometry } from '../../../../shared/feed/kinds.ts';
import type { SeptumResponse } from '../../../../shared/feed/septum/service.ts';
import type { Series } from '../../../../shared/report/chart.ts';
import { PORT_FLOOR_DB, predictedPortSeries } from '../../../../shared/report/polarizer-views.ts';
import { Legend } from '../../../charts/chart.tsx';
import { LineChart } from '../../../charts/LineChart.tsx';
import { useMeasured } from './use-measured.ts';

/**
 * The septum over its band, under what was measured on this feed. With probes, the ports' levels are those that a
 * network analyzer reads at the connectors.
 */
export function BandCharts({ response, geometry }: { response: SeptumResponse; geometry: FeedGeometry }) {
  const { points, frequencyMhz } = response;
  const measured = useMeasured(geometry);
  const ports = [...predictedPortSeries(points), ...measured.ports];
  const curve = points.map((point) => ({ x: point.frequencyMhz, y: point.axialRatioDb }));
  const ratio: Series[] = [
    { label: 'Axial ratio, predicted', color: 'trace3', style: 'dashed', points: curve },
    ...measured.ratio,
  ];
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
            max: Math.ceil(
              maximum(ratio.flatMap((series) => series.points.map(({ y, reach = 0 }) => y + reach))) + 0.01,
            ),
          }}
        />
        <Legend series={ratio} />
      </div>
      <div>
        <LineChart
          {...common}
          description="Reflection and coupling over the band"
          series={ports}
          y={{ title: 'Level (dB)', min: PORT_FLOOR_DB, max: 0 }}
        />
        <Legend series={ports} />
      </div>
    </div>
  );
}
