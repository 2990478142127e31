import { useMemo, useState } from 'react';
import { analyzeSunRun, type SunResult } from '../../../shared/analysis/sun-runs/analyze.ts';
import { modelOf } from '../../../shared/analysis/sun-runs/expected.ts';
import { peakOf } from '../../../shared/analysis/verdict/gain-findings.ts';
import { rounded } from '../../../shared/base/text.ts';
import type { RunUpdate } from '../../../shared/records/api.ts';
import { runWarnings } from '../../../shared/records/run-warnings.ts';
import { linearityRows } from '../../../shared/report/text/sun-rows.ts';
import type { SkyOffset } from '../../../shared/sky/position/directions.ts';
import { RawTrace } from '../../charts/RawTrace.tsx';
import { Answer, Facts } from '../../components/blocks.tsx';
import { Foldout } from '../../components/Foldout.tsx';
import { useSolved } from '../../workers/use-solved.ts';
import { FocusView } from './FocusView.tsx';
import { MapView } from './MapView.tsx';
import { ReadingView } from './ReadingView.tsx';
import { RunWarnings } from './RunWarnings.tsx';
import { ScanView } from './ScanView.tsx';
import { RevisedVerdict, type TakeNext } from './SunVerdict.tsx';

interface Props {
  data: RunUpdate;
  reload(): void;
  /** Offers a map's or a cross scan's offsets as the next runs' pointing correction. */
  onCorrect?(correction: SkyOffset): void;
  onNext?: TakeNext;
}

export function SunRunView({ data, reload, onCorrect, onNext }: Props) {
  const { run } = data;
  const running = run.status === 'running';
  const { reading, scans, map, focus, linearity, warnings } = useMemo(
    (): SunResult => (running ? { warnings: runWarnings(data) } : analyzeSunRun(data)),
    [data, running],
  );
  // A scan that was imported by angle has no times.
  const hasTimes = (data.samples.power.at(-1)?.timeS ?? 0) > 0;
  const model = useSolved(scans || focus ? run.setup : null, modelOf).value;
  const peak = peakOf({ map, scans });
  const [isCorrected, setCorrected] = useState(false);
  const correct = ({ acrossDeg, upDeg }: NonNullable<typeof peak>): void => {
    onCorrect?.({ acrossDeg: Number(acrossDeg.value.toFixed(2)), upDeg: Number(upDeg.value.toFixed(2)) });
    setCorrected(true);
  };
  const isMap = run.kind === 'sun-map';
  return (
    <>
      <RunWarnings list={warnings} />
      {reading && <ReadingView run={run} result={reading} reload={reload} onNext={onNext} />}
      {isMap && <MapView data={data} map={map} />}
      {scans && <ScanView scans={scans} beam={model?.curves?.beam} />}
      {focus && <FocusView focus={focus} predictedMm={model?.figures.dish.bestFocusMm} />}
      {linearity && (
        <>
          <Answer
            tone={linearity.linear ? 'good' : 'warning'}
            sentence={`The receiver is ${linearity.linear ? '' : 'not '}linear: it is off by up to ${rounded(linearity.worstErrorDb, 2)} dB over ${linearity.rangeDb} dB.`}
          />
          <Foldout title="Each step">
            <Facts numeric rows={linearityRows(linearity).slice(1)} />
          </Foldout>
        </>
      )}
      {onCorrect && peak && (
        <button disabled={isCorrected} onClick={() => correct(peak)}>
          {isCorrected ? 'The next runs use this pointing correction' : 'Correct the pointing by these offsets'}
        </button>
      )}
      {run.status === 'complete' && <RevisedVerdict check={run} onNext={onNext} />}
      {(running && !isMap) || run.kind === 'sun-log' ? (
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
