import { useMemo } from 'react';
import { analyzeSunRun, type SunResult } from '../../../shared/analysis/sun-runs/analyze.ts';
import { modelOf } from '../../../shared/analysis/sun-runs/expected.ts';
import type { RunUpdate } from '../../../shared/records/api.ts';
import { runWarnings } from '../../../shared/records/run-warnings.ts';
import { linearityRows } from '../../../shared/report/text/sun-rows.ts';
import type { SkyOffset } from '../../../shared/sky/position/directions.ts';
import { RawTrace } from '../../charts/RawTrace.tsx';
import { Facts } from '../../components/blocks.tsx';
import { Foldout } from '../../components/Foldout.tsx';
import { useSolved } from '../../workers/use-solved.ts';
import { FocusView } from './FocusView.tsx';
import { ReadingView } from './ReadingView.tsx';
import { RunWarnings } from './RunWarnings.tsx';
import { ScanView } from './ScanView.tsx';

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
  // A scan that was imported by angle has no times.
  const hasTimes = (data.samples.power.at(-1)?.timeS ?? 0) > 0;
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
      {running || run.kind === 'sun-log' ? (
        <RawTrace data={data} />
      ) : (
        hasTimes && (
          <Foldout title="Raw level">
            <RawTrace data={data} />
          </Foldout>
        )
      )}
    </>
  );
}
