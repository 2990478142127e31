import type { LoggedReading } from '../../../shared/analysis/sun-runs/logged.ts';
import { averageLevels } from '../../../shared/pattern/average.ts';
import type { RunUpdate } from '../../../shared/records/api.ts';
import { Card, Problem } from '../../components/blocks.tsx';
import { Tabs } from '../../components/Tabs.tsx';
import { ConnectCard } from '../../panels/bench/ConnectCard.tsx';
import { InstrumentsCard } from '../../panels/bench/InstrumentsCard.tsx';
import { LastRunCard } from '../../panels/bench/LastRunCard.tsx';
import { Welcome } from '../../panels/bench/Welcome.tsx';
import { WireLogCard } from '../../panels/bench/WireLogCard.tsx';
import { ImportCard } from '../../panels/import/ImportCard.tsx';
import { SunRunView } from '../../panels/results/SunRunView.tsx';
import { useAction } from '../../state/action.ts';
import { post } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';
import { useCatalog, withExistingRecords } from '../../state/catalog.ts';
import { useDraft } from '../../state/draft.ts';
import { useResource } from '../../state/resource.ts';
import { useRun } from '../../state/run.ts';
import { FluxCard } from './FluxCard.tsx';
import { HistoryCard } from './HistoryCard.tsx';
import { NoiseMeter } from './NoiseMeter.tsx';
import { OldReadingCard } from './OldReadingCard.tsx';
import { SkyFacts } from './SkyFacts.tsx';
import { initialTask } from './task-draft.ts';
import { TaskCard } from './TaskCard.tsx';

const TABS = ['At the dish', 'History and flux', 'Scan files'] as const;

function latestColdDbm({ samples }: RunUpdate): number | null {
  const cold = samples.events.findLast(({ kind, text }) => kind === 'segment' && /^(?:before|after) /.test(text));
  const levelsDbm = cold && samples.power.filter(({ step }) => step === cold.step).map(({ powerDbm }) => powerDbm);
  return levelsDbm?.length ? averageLevels(levelsDbm).levelDb : null;
}

function Connected({ virtual }: { virtual: boolean }) {
  const catalog = useCatalog();
  const [stored, change] = useDraft(() => initialTask(catalog, virtual), virtual ? 'virtual Sun task' : 'Sun task');
  const draft = withExistingRecords(stored, catalog);
  const meterSpec = useBench((state) => state.connection?.meter.spec);
  const { data: last, error, reload } = useRun(useBench((state) => state.lastRun?.id ?? null));
  const data = last?.run.setup.sun ? last : null;
  return (
    <div className="workbench result-first">
      <div className="stack">
        <TaskCard draft={draft} change={change} />
        <Card title="Sky">
          <SkyFacts correction={draft} />
        </Card>
        <InstrumentsCard withElevation />
      </div>
      <div className="stack">
        <NoiseMeter guidedDbm={data && data.run.setup.meter?.spec === meterSpec ? latestColdDbm(data) : null} />
        <Problem text={error} />
        {data && (
          <LastRunCard data={data}>
            <SunRunView key={data.run.id} data={data} reload={reload} onCorrect={change} />
          </LastRunCard>
        )}
      </div>
    </div>
  );
}

function AtTheDish() {
  const catalog = useCatalog();
  const connected = useBench((state) => state.connection !== null);
  const virtual = useBench((state) => state.connection?.virtual ?? null);
  const action = useAction();
  const demonstrate = async (): Promise<void> => {
    await post('/bench/connect', { virtual: 'sky' });
    await post('/sun/runs', { ...initialTask(catalog, true), task: { kind: 'reading' } });
  };
  return (
    <>
      <Problem text={action.error} />
      {connected && (virtual === null || virtual === 'sky') ? (
        <Connected key={virtual} virtual={virtual !== null} />
      ) : (
        <>
          <Welcome title="Prove a feed on the Sun" button="Try the virtual sky" action={action} onTry={demonstrate}>
            Read G/T, the dish&rsquo;s beam and the best focus from a power meter. The virtual sky has a 5 m dish, and
            turns faster than life.
          </Welcome>
          <Card title="Sky">
            <SkyFacts correction={{ acrossDeg: 0, upDeg: 0 }} />
          </Card>
          <ConnectCard />
        </>
      )}
      <WireLogCard />
    </>
  );
}

function HistoryAndFlux() {
  const initial = initialTask(useCatalog(), false);
  const { value, error, reload } = useResource<LoggedReading[]>(
    '/sun/readings',
    useBench((state) => state.run?.runId),
  );
  return (
    <div className="workbench result-first">
      <div className="stack">
        <FluxCard initialMhz={initial.frequencyMhz} onAdded={reload} />
        <OldReadingCard initial={initial} onAdded={reload} />
      </div>
      {value ? <HistoryCard readings={value} /> : <Problem text={error} />}
    </div>
  );
}

export function SunScreen() {
  const [{ tab }, change] = useDraft({ tab: TABS[0] as (typeof TABS)[number] }, 'Sun tab');
  return (
    <div className="stack">
      <Tabs label="Sun views" names={TABS} current={tab} onChange={(name) => change({ tab: name })} />
      {tab === 'At the dish' && <AtTheDish />}
      {tab === 'History and flux' && <HistoryAndFlux />}
      {tab === 'Scan files' && <ImportCard />}
    </div>
  );
}
