import { useState } from 'react';
import type { RunUpdate, Trace } from '../../shared/records/api.ts';
import type { Mark } from '../../shared/report/chart.ts';
import { Problem } from '../components/blocks.tsx';
import { useResource } from '../state/resource.ts';
import { LineChart } from './LineChart.tsx';
import { ZoomButtons, type Span } from './ZoomButtons.tsx';

/** A run's level against time. The service folds it to the chart's width, so a whole night zooms as fast as a minute. */
export function RawTrace({ data: { run, samples } }: { data: RunUpdate }) {
  const [spanS, setSpanS] = useState<Span | null>(null);
  const { value: trace, error } = useResource<Trace>(
    `/runs/${run.id}/trace${spanS ? `?fromS=${spanS[0]}&toS=${spanS[1]}` : ''}`,
    run.sampleCount,
  );
  if (!trace) return <Problem text={error} />;
  const wholeS: Span = [0, Math.max(1, trace.endS)];
  const [fromS, toS] = spanS ?? wholeS;
  const [unitS, unit] = wholeS[1] > 7200 ? [3600, 'h'] : wholeS[1] > 300 ? [60, 'min'] : [1, 's'];
  const points = trace.points.flatMap(({ timeS, minDbm, maxDbm }) =>
    [...new Set([minDbm, maxDbm])].map((y) => ({ x: timeS / unitS, y })),
  );
  const gaps = samples.events
    .filter(({ kind }) => kind === 'gap')
    .map(({ timeS }): Mark => ({ kind: 'vertical', at: timeS / unitS, label: 'gap' }));
  return (
    <>
      <LineChart
        description="The run's raw level against time"
        shape="low"
        series={[{ label: 'Level', points, color: 'trace1', style: 'solid' }]}
        marks={gaps}
        x={{ title: `Time in the run (${unit})`, min: fromS / unitS, max: toS / unitS }}
        y={{ title: 'Meter level (dB)' }}
        onZoom={([from, to]) => setSpanS([from * unitS, to * unitS])}
      />
      <ZoomButtons span={spanS} whole={wholeS} onChange={setSpanS} />
    </>
  );
}
