import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { rounded } from '../../../shared/base/text.ts';
import type { RunUpdate } from '../../../shared/records/api.ts';
import { runWarnings } from '../../../shared/records/run.ts';
import { linearityRows } from '../../../shared/report/text/sun-rows.ts';
import { RawTrace } from '../../charts/RawTrace.tsx';
import { Answer, Facts, Foldout, Problem } from '../../components/blocks.tsx';
import { api, byId, ID, replyTo } from '../../state/api.ts';
import { inWorker } from '../../workers/workers.ts';
import { LevelsByAngle } from '../scan/LevelsByAngle.tsx';
import { ScanView } from '../scan/ScanView.tsx';
import { CorrectPointing, type TakeCorrection } from './CorrectPointing.tsx';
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

/** What a finished run means. It is asked again whenever the logbook changes, for another run may bear on this one. */
function useExplanation(data: RunUpdate) {
  const { run } = data;
  return useQuery({
    queryKey: ['explanation', run],
    enabled: run.status !== 'running',
    async queryFn() {
      const others = await replyTo(api.sun.related[ID].$get(byId(run.id)));
      return inWorker('quick', (service) => service.explainSunRun({ run: data, others }));
    },
    // A corrected value or a new flux must not fold up the form that it was typed in.
    placeholderData: keepPreviousData,
  });
}

export function SunRunView({ data, onCorrect, onNext }: Props) {
  const { run } = data;
  const running = run.status === 'running';
  const isMap = run.kind === 'sun-map';
  const { data: answer, error, isLoading } = useExplanation(data);
  const { reading, scans, map, focus, linearity, revised } = answer ?? {};
  // A scan that was imported by angle has no times.
  const hasTimes = (data.samples.power.at(-1)?.timeS ?? 0) > 0;
  return (
    <>
      <RunWarnings list={answer?.warnings ?? runWarnings(data)} />
      <Problem text={error?.message} />
      {isLoading && <output className="muted">Working out the result…</output>}
      {reading && <ReadingView run={run} result={reading} onNext={onNext} />}
      {isMap && <MapView data={data} map={map} onCorrect={onCorrect} />}
      {scans && <ScanView scans={scans} beam={answer?.predictedBeam} />}
      {focus && <FocusView focus={focus} predictedMm={answer?.predictedPhaseCenterMm} />}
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
      {scans && <CorrectPointing peak={answer?.peak} onCorrect={onCorrect} />}
      {revised && <RevisedVerdict revised={revised} checkId={run.id} onNext={onNext} />}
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
