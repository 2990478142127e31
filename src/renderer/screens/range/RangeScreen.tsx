import { VIRTUAL_FEEDS, type VirtualFeed } from '../../../shared/records/api.ts';
import { Card, Problem } from '../../components/blocks.tsx';
import { choicesOf, SelectField } from '../../components/fields.tsx';
import { ConnectCard } from '../../panels/bench/ConnectCard.tsx';
import { InstrumentsCard } from '../../panels/bench/InstrumentsCard.tsx';
import { LastRunCard } from '../../panels/bench/LastRunCard.tsx';
import { Welcome } from '../../panels/bench/Welcome.tsx';
import { WireLogCard } from '../../panels/bench/WireLogCard.tsx';
import { Overlay } from '../../panels/results/Overlay.tsx';
import { useAction } from '../../state/action.ts';
import { post } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';
import { useCatalog } from '../../state/catalog.ts';
import { useRun } from '../../state/run.ts';
import { initialSweep } from './sweep-draft.ts';
import { SweepCard } from './SweepCard.tsx';

function LiveRun() {
  const { data, error } = useRun(useBench((state) => state.lastRun?.id ?? null));
  if (!data?.run.setup.sweep) {
    return (
      <Card title="Pattern">
        <p className="empty">
          Jog until the level peaks, press &ldquo;Use this azimuth&rdquo;, and start the sweep. The pattern draws here.
        </p>
        <Problem text={error} />
      </Card>
    );
  }
  return (
    <LastRunCard data={data}>
      <Problem text={error} />
      <Overlay data={data} />
    </LastRunCard>
  );
}

export function RangeScreen() {
  const catalog = useCatalog();
  const connected = useBench((state) => state.connection !== null);
  const virtual = useBench((state) => state.connection?.virtual ?? null);
  const hasRun = useBench((state) => state.lastRun !== null);
  const action = useAction();
  const mount = (feed: VirtualFeed): Promise<unknown> => post('/bench/connect', { virtual: feed });
  const demonstrate = (): Promise<unknown> =>
    mount('xe1xa-horn').then(() => post('/bench/sweep', initialSweep(catalog, true)));
  return (
    <div className="stack">
      <Problem text={action.error} />
      {connected && virtual !== 'sky' ? (
        <div className={hasRun ? 'workbench result-first' : 'workbench'}>
          <div className="stack">
            <InstrumentsCard>
              {virtual && (
                <SelectField
                  label="On the virtual turntable"
                  choices={choicesOf(VIRTUAL_FEEDS)}
                  value={virtual}
                  onChange={(feed) => action.run(() => mount(feed))}
                />
              )}
            </InstrumentsCard>
            <SweepCard key={String(virtual !== null)} virtual={virtual !== null} />
          </div>
          <LiveRun />
        </div>
      ) : (
        <>
          <Welcome
            title="Turn a feed, and watch its pattern draw over the predicted one"
            button="Try the virtual range"
            action={action}
            onTry={demonstrate}
          >
            No instruments at hand? The virtual range sweeps XE1XA&rsquo;s 1296 MHz horn in half a minute.
          </Welcome>
          <ConnectCard />
        </>
      )}
      <WireLogCard />
    </div>
  );
}
