import { useMemo } from 'react';
import { analyzeSunRun, type SunResult } from '../../../shared/analysis/sun-runs/analyze.ts';
import { modelOf } from '../../../shared/analysis/sun-runs/expected.ts';
import { peakOf } from '../../../shared/analysis/verdict/gain-findings.ts';
import { rounded } from '../../../shared/base/text.ts';
import type { RunUpdate } from '../../../shared/records/api.ts';
import { runWarnings } from '../../../shared/records/run-warnings.ts';
import { linearityRows } from '../../../shared/report/text/sun-rows.ts';
import { RawTrace } from '../../charts/RawTrace.tsx';
import { Answer, Facts } from '../../components/blocks.tsx';
import { Foldout } from '../../components/Foldout.tsx';
import { useSolved } from '../../workers/use-solved.ts';
import { CorrectPointing, type TakeCorrection } from './CorrectPointing.tsx';
import { LevelsByAngle } from '../scan/LevelsByAngle.tsx';
import { ScanView } from '../scan/ScanView.tsx';
import { FocusView } from './FocusView.tsx';
import { MapView } from './MapView.tsx';
import { ReadingView } from './ReadingView.tsx';
import { RunWarnings } from './RunWarnings.tsx';
import { RevisedVerdict, type TakeNext } from './SunVerdict.tsx';

interface Props {
  data: RunUpdate;
  onCorrect?: TakeCorrection;
  onNext?: TakeNext;
}

export function SunRunView({ data, onCorrect, onNext }: Props) {
  const { run } = data;
  const running = run.status === 'running';
  const isMap = run.kind === 'sun-map';
  const { reading, scans, focus, linearity, warnings } = useMemo(
    (): SunResult => (running || isMap ? { warnings: runWarnings(data) } : analyzeSunRun(data)),
    [data, running, isMap],
  );
  // A scan that was imported by angle has no times.
  const hasTimes = (data.samples.power.at(-1)?.timeS ?? 0) > 0;
  const model = useSolved(scans || focus ? run.setup : null, modelOf).value;
  return (
    <>
      <RunWarnings list={warnings} />
      {reading && <ReadingView run={run} result={reading} onNext={onNext} />}
      {isMap && <MapView data={data} onCorrect={onCorrect} />}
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
      <CorrectPointing peak={peakOf({ scans })} onCorrect={onCorrect} />
      {run.status === 'complete' && <RevisedVerdict check={run} onNext={onNext} />}
      {(running && !isMap) || run.kind === 'sun-log' ? (
        <RawTrace data={data} />
      ) : (
        (hasTimes || run.setup.sun?.task.kind === 'imported') && (
          <Foldout title="Raw level">{hasTimes ? <RawTrace data={data} /> : <LevelsByAngle data={data} />}</Foldout>
        )
      )}
    </>
  );
}
