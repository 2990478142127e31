import { VIRTUAL_FEEDS, type VirtualFeed } from '../../shared/records/api.ts';
import { Overlay } from '../analyze/Overlay.tsx';
import { post } from '../api.ts';
import { ConnectCard } from '../bench/ConnectCard.tsx';
import { InstrumentsCard } from '../bench/InstrumentsCard.tsx';
import { RunControls } from '../bench/RunControls.tsx';
import { WireLogCard } from '../bench/WireLogCard.tsx';
import { Card, Problem, RunBadges } from '../components/blocks.tsx';
import { choicesOf, SelectField } from '../components/fields.tsx';
import { useAction, type Action } from '../state/action.ts';
import { useBench } from '../state/bench.ts';
import { useCatalog } from '../state/catalog.ts';
import { useRun } from '../state/run.ts';
import { initialSweep } from './sweep-draft.ts';
import { SweepCard } from './SweepCard.tsx';

function Welcome({ action }: { action: Action }) {
  const catalog = useCatalog();
  const demonstrate = async (): Promise<void> => {
    await post('/bench/connect', { virtual: 'xe1xa-horn' });
    await post('/bench/sweep', initialSweep(catalog, true));
  };
  return (
    <section className="card welcome">
      <div>
        <h2>Turn a feed, and watch its pattern draw over the predicted one</h2>
        <p className="muted">
          No instruments at hand? The virtual range sweeps XE1XA&rsquo;s 1296 MHz horn in half a minute.
        </p>
      </div>
      <button className="primary" disabled={action.busy} onClick={() => action.run(demonstrate)}>
        Try the virtual range
      </button>
    </section>
  );
}

function LiveRun() {
  const id = useBench((state) => state.lastRun?.id ?? null);
  const failure = useBench((state) => state.lastRun?.error);
  const { data, error } = useRun(id);
  if (!data) {
    return (
      <Card title="Pattern">
        <p className="empty">
          Jog until the level peaks, press &ldquo;Use this azimuth&rdquo;, and start the sweep. The pattern draws here.
        </p>
        <Problem text={error} />
      </Card>
    );
  }
  const { run } = data;
  const aside = (
    <>
      <RunBadges run={run} />
      <a href={`#analyze/${run.id}`}>Notes and export</a>
    </>
  );
  return (
    <Card title={`Run ${run.id}: ${run.title}`} aside={aside}>
      <RunControls />
      <Problem text={failure ?? error} />
      <Overlay data={data} comparison={{ ...run.setup, centered: false }} told={failure} />
    </Card>
  );
}

export function RangeScreen() {
  const connected = useBench((state) => state.connection !== null);
  const virtual = useBench((state) => state.connection?.virtual ?? null);
  const hasRun = useBench((state) => state.lastRun !== null);
  const action = useAction();
  const mount = (feed: VirtualFeed): void => action.run(() => post('/bench/connect', { virtual: feed }));
  return (
    <div className="stack">
      <Problem text={action.error} />
      {connected ? (
        <div className={hasRun ? 'workbench result-first' : 'workbench'}>
          <div className="stack">
            <InstrumentsCard>
              {virtual && (
                <SelectField
                  label="On the virtual turntable"
                  choices={choicesOf(VIRTUAL_FEEDS)}
                  value={virtual}
                  onChange={mount}
                />
              )}
            </InstrumentsCard>
            <SweepCard key={String(virtual !== null)} virtual={virtual !== null} />
          </div>
          <LiveRun />
        </div>
      ) : (
        <>
          <Welcome action={action} />
          <ConnectCard />
        </>
      )}
      <WireLogCard />
    </div>
  );
}
