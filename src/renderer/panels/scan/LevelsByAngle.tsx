import type { RunUpdate } from '../../../shared/records/api.ts';
import { TRACES } from '../../../shared/report/chart.ts';
import { ChartView } from '../../charts/ChartView.tsx';

/** The readings of scans that were imported by angle, as they were read: before cold sky is taken off or a peak is found. */
export function LevelsByAngle({ data: { run, samples } }: { data: RunUpdate }) {
  const task = run.setup.sun?.task;
  const scans = task?.kind === 'imported' ? task.scans : [];
  const points = samples.power.map(({ powerDbm }, i) => ({ x: samples.angle[i]!.commandedAzimuthDeg, y: powerDbm }));
  return (
    <ChartView
      chart={{
        kind: 'line',
        description: 'The levels of the file against angle',
        series: scans.map(({ firstStep }, i) => ({
          label: `Scan ${i + 1}`,
          points: points.slice(firstStep, scans[i + 1]?.firstStep),
          color: TRACES[i % TRACES.length]!,
          style: 'measured',
        })),
        x: { title: 'Angle on the sky (°)' },
        y: { title: 'Level (dB)' },
      }}
    />
  );
}
