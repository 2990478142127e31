import { keepPreviousData } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import type { RunUpdate } from '../../shared/records/api.ts';
import { levelChart, timeUnit } from '../../shared/report/level-chart.ts';
import { Problem } from '../components/blocks.tsx';
import { api, byId, ID } from '../state/api.ts';
import { useReply } from '../state/queries.ts';
import { LineChart } from './LineChart.tsx';
import { ZoomButtons, type Span } from './ZoomButtons.tsx';

/** A run's level against time. The service folds it to the chart's width, so a whole night zooms as fast as a minute. */
export function RawTrace({ data: { run, samples } }: { data: RunUpdate }) {
  const [spanS, setSpanS] = useState<Span | null>(null);
  const given = { ...byId(run.id), query: { fromS: spanS?.[0], toS: spanS?.[1] } };
  const { value: trace, error, reload } = useReply(api.runs[ID].trace, given, { placeholderData: keepPreviousData });
  useEffect(() => {
    void reload();
  }, [run.sampleCount, reload]);
  if (!trace) return <Problem text={error} />;
  const wholeS: Span = [0, Math.max(1, trace.endS)];
  const [unitS] = timeUnit(wholeS[1]);
  const levels = trace.points.flatMap(({ timeS, minDbm, maxDbm }) =>
    [...new Set([minDbm, maxDbm])].map((powerDbm) => ({ timeS, powerDbm })),
  );
  return (
    <>
      <LineChart
        {...levelChart(levels, samples.events, wholeS[1], spanS ?? wholeS)}
        onZoom={([from, to]) => setSpanS([from * unitS, to * unitS])}
      />
      <ZoomButtons span={spanS} whole={wholeS} onChange={setSpanS} />
    </>
  );
}
