import { useEffect, useRef, useState } from 'react';
import { averageLevels } from '../../../shared/pattern/average.ts';
import type { RunUpdate } from '../../../shared/records/api.ts';
import { Card, Problem } from '../../components/blocks.tsx';
import { ConnectCard } from '../../panels/bench/ConnectCard.tsx';
import { LastRunCard } from '../../panels/bench/LastRunCard.tsx';
import { RunControls } from '../../panels/bench/RunControls.tsx';
import { Welcome } from '../../panels/bench/Welcome.tsx';
import { WireLogCard } from '../../panels/bench/WireLogCard.tsx';
import { SunRunView } from '../../panels/results/SunRunView.tsx';
import { useAction } from '../../state/action.ts';
import { api } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';
import { useCatalog, withExistingRecords } from '../../state/catalog.ts';
import { skyEquipment, tryVirtualSky } from '../../state/demos.ts';
import { useDraft } from '../../state/draft.ts';
import { useRun } from '../../state/run.ts';
import { BenchCard } from './BenchCard.tsx';
import { PeakingCard } from './PeakingCard.tsx';
import { SkyCard } from './SkyCard.tsx';
import { initialTask, requestOf, stationEquipment, type TaskDraft } from './task-draft.ts';
import { TaskCard } from './TaskCard.tsx';
import { usePointing } from './use-pointing.ts';

function latestColdDbm({ samples }: RunUpdate): number | null {
  const cold = samples.events.findLast(({ kind, text }) => kind === 'segment' && /^(?:before|after) /.test(text));
  const levelsDbm = cold && samples.power.filter(({ step }) => step === cold.step).map(({ powerDbm }) => powerDbm);
  return levelsDbm?.length ? averageLevels(levelsDbm).levelDb : null;
}

/** In one column, a result lies below the controls. So it comes into view when its run ends, and they when one starts. */
function useResultInView(recording: boolean) {
  const result = useRef<HTMLDivElement>(null);
  const wasRecording = useRef(false);
  useEffect(() => {
    if (recording) scrollTo({ top: 0 });
    else if (wasRecording.current && result.current!.getBoundingClientRect().top > innerHeight / 2)
      result.current!.scrollIntoView();
    wasRecording.current = recording;
  }, [recording]);
  return result;
}

function Connected({ virtual }: { virtual: boolean }) {
  const catalog = useCatalog();
  const [stored, change] = useDraft(
    () => initialTask((virtual ? skyEquipment : stationEquipment)(catalog)),
    `${virtual ? 'virtual ' : ''}Sun task ${catalog.station.feedId} ${catalog.station.dishId}`,
  );
  const { correction, correct, error: unsaved } = usePointing(virtual);
  const draft = { ...withExistingRecords(stored, catalog), correction };
  const meterSpec = useBench((state) => state.connection?.meter.spec);
  const recording = useBench((state) => state.run !== null);
  const { data: last, error } = useRun(useBench((state) => state.lastRun?.id ?? null));
  const data = last?.run.setup.sun ? last : null;
  const action = useAction();
  const start = async (task: TaskDraft['task'], target = draft.target): Promise<unknown> => {
    change({ task, target });
    scrollTo({ top: 0 });
    return api.sun.runs.$post({ json: await requestOf({ ...draft, task, target }, catalog) });
  };
  const result = useResultInView(recording);
  return (
    <div className="workbench at-the-dish">
      <div className="stack">
        {recording ? (
          <Card>
            <RunControls />
          </Card>
        ) : (
          <TaskCard
            draft={draft}
            change={change}
            onCorrect={correct}
            action={action}
            onStart={() => start(draft.task)}
          />
        )}
        <PeakingCard
          draft={draft}
          guidedDbm={data && data.run.setup.meter?.spec === meterSpec ? latestColdDbm(data) : null}
        />
      </div>
      <div className="stack" ref={result}>
        <Problem text={error ?? unsaved} />
        {data && (
          <LastRunCard data={data} withControls={false}>
            <SunRunView
              key={data.run.id}
              data={data}
              onCorrect={correct}
              onNext={({ task, target }) => action.run(() => start(task, target))}
            />
          </LastRunCard>
        )}
        <SkyCard />
        <BenchCard virtual={virtual} />
      </div>
    </div>
  );
}

export function AtTheDish() {
  const catalog = useCatalog();
  const connected = useBench((state) => state.connection !== null);
  const virtual = useBench((state) => state.connection?.virtual ?? null);
  const isChanging = useBench((state) => state.connecting);
  const action = useAction();
  const isUsable = connected && (virtual === null || virtual === 'sky');
  // Giving the virtual station a fault connects it anew, which must not clear the screen meanwhile.
  const [isVirtual, setVirtual] = useState(virtual === 'sky');
  if (!isChanging && isVirtual !== (virtual === 'sky')) setVirtual(!isVirtual);
  return (
    <>
      <Problem text={action.error} />
      {isUsable || isVirtual ? (
        <Connected key={String(isVirtual)} virtual={isVirtual} />
      ) : (
        <>
          <Welcome
            title="Prove a feed on the Sun"
            button="Try the virtual sky"
            action={action}
            onTry={() => tryVirtualSky(catalog)}
          >
            Measure Sun noise, G/T, the beam and the focus, and learn where missing decibels went. The virtual sky needs
            no instruments.
          </Welcome>
          <SkyCard />
          <ConnectCard />
        </>
      )}
      <WireLogCard />
    </>
  );
}
