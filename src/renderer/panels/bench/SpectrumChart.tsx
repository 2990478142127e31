import type { Spectrum } from '../../../shared/radiometer/spectrum.ts';
import type { ChartPoint } from '../../../shared/report/chart.ts';
import { LineChart } from '../../charts/LineChart.tsx';

export function SpectrumChart({ spectrum: { startHz, stepHz, levelsDb, excluded } }: { spectrum: Spectrum }) {
  const isAudio = startHz >= 0 && startHz < 1000;
  const [unit, unitHz] = isAudio ? ['Hz', 1] : ['MHz', 1e6];
  const points = levelsDb.map((y, bin): ChartPoint => ({ x: (startHz + bin * stepHz) / unitHz, y }));
  return (
    <LineChart
      description="The radio's spectrum, with the bins that are left out marked"
      shape="low"
      series={[
        { label: 'Spectrum', points, color: 'trace1', style: 'solid' },
        { label: 'Left out', points: excluded.flatMap((bin) => points[bin] ?? []), color: 'trace2', style: 'points' },
      ]}
      x={{ title: `${unit}; orange is left out`, min: points[0]?.x, max: points.at(-1)?.x }}
      y={{ title: 'dB' }}
    />
  );
}
