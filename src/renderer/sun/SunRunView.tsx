import { useMemo } from 'react';
import type { RunUpdate } from '../../shared/records/api.ts';
import { runWarnings } from '../../shared/records/run-warnings.ts';
import { linearityRows } from '../../shared/sun/describe.ts';
import type { SkyOffset } from '../../shared/sun/directions.ts';
import { analyzeSunRun, type SunResult } from '../../shared/sun/runs/analyze.ts';
import { modelOf } from '../../shared/sun/runs/expected.ts';
import { LineChart } from '../charts/LineChart.tsx';
import { RunWarnings } from '../analyze/RunWarnings.tsx';
import { Facts } from '../components/blocks.tsx';
import { useSolved } from '../solver/use-solved.ts';
import { FocusView } from './FocusView.tsx';
import { ReadingView } from './ReadingView.tsx';
import { ScanView } from './ScanView.tsx';

const TRACE_POINTS = 1500;

function Trace({ data: { samples } }: { data: RunUpdate }) {
  const stride = Math.ceil(samples.power.length / TRACE_POINTS);
  const points = samples.power
    .filter((_, i) => i % stride === 0)
    .map(({ timeS, powerDbm }) => ({ x: timeS / 60, y: powerDbm }));
  return (
    <LineChart
      description="The run's raw level against time"
      shape="low"
      series={[{ label: 'Level', points, color: 'trace1', style: 'solid' }]}
      x={{ title: 'Time in the run (min)', min: 0 }}
      y={{ title: 'Level (dBm)' }}
    />
  );
}

interface Props {
  data: RunUpdate;
  reload(): void;
  /** Offers a cross scan's offsets as the next runs' pointing correction. */
  onCorrect?(correction: SkyOffset): void;
}

export function SunRunView({ data, reload, onCorrect }: Props) {
  const { run } = data;
  const running = run.status === 'running';
  const { reading, scans, focus, linearity, warnings } = useMemo(
    (): SunResult => (running ? { warnings: runWarnings(data) } : analyzeSunRun(data)),
    [data, running],
  );
  const model = useSolved(scans || focus ? run.setup : null, modelOf).value;
  const [acrossDeg, upDeg] = (['azimuth', 'elevation'] as const).map(
    (axis) => scans?.find(({ kind }) => kind === axis)?.offsetDeg?.value,
  );
  return (
    <>
      <RunWarnings list={warnings} />
      {reading && <ReadingView run={run} result={reading} reload={reload} />}
      {scans && <ScanView scans={scans} beam={model?.curves?.beam} />}
      {focus && <FocusView focus={focus} predictedMm={model?.figures.dish.bestFocusMm} />}
      {linearity && <Facts numeric rows={linearityRows(linearity)} />}
      {onCorrect && acrossDeg !== undefined && upDeg !== undefined && (
        <button onClick={() => onCorrect({ acrossDeg: Number(acrossDeg.toFixed(2)), upDeg: Number(upDeg.toFixed(2)) })}>
          Correct the pointing by these offsets
        </button>
      )}
      {data.samples.power.length > 0 && (
        <details open={running || undefined}>
          <summary>Raw level</summary>
          <Trace data={data} />
        </details>
      )}
    </>
  );
}
