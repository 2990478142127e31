import { useState } from 'react';
import { VIRTUAL_FEEDS, type VirtualFeed } from '../../../shared/records/virtual-range.ts';
import { Problem } from '../../components/blocks.tsx';
import { SelectField } from '../../components/fields.tsx';
import { ConnectCard } from '../../panels/bench/ConnectCard.tsx';
import { Welcome } from '../../panels/bench/Welcome.tsx';
import { WireLogCard } from '../../panels/bench/WireLogCard.tsx';
import { VirtualRangeFields } from '../../panels/echoes/VirtualRangeFields.tsx';
import { useAction } from '../../state/action.ts';
import { api } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';
import { useCatalog } from '../../state/catalog.ts';
import { tryVirtualRange } from '../../state/demos.ts';
import { InstrumentsCard } from './InstrumentsCard.tsx';
import { LiveRun } from './LiveRun.tsx';
import { PortFileCard, RangeTaskCard } from './RangeTaskCard.tsx';
import './range.css';

const TURNTABLE = Object.entries(VIRTUAL_FEEDS).map(
  ([key, { name, frequencyMhz }]) => [key as VirtualFeed, `${name}, ${frequencyMhz} MHz`] as const,
);

function Turntable({ feed }: { feed: VirtualFeed }) {
  const action = useAction();
  const range = useBench((state) => state.connection?.range);
  const mount = (virtual: VirtualFeed): void => action.run(() => api.bench.connect.$post({ json: { virtual, range } }));
  return (
    <>
      <SelectField label="On the virtual turntable" choices={TURNTABLE} value={feed} onChange={mount} />
      <VirtualRangeFields />
      <Problem text={action.error} />
    </>
  );
}

/** On a phone there is room for one thing: the run from its start until the user asks for the next, and else the bench. */
function Workbench({ virtual }: { virtual: VirtualFeed | null }) {
  const recording = useBench((state) => state.run !== null);
  const [isRunFirst, setRunFirst] = useState(recording);
  if (recording && !isRunFirst) setRunFirst(true);
  return (
    <div className={isRunFirst ? 'workbench range result-first' : 'workbench range'}>
      <div className="stack">
        <InstrumentsCard>{virtual && <Turntable feed={virtual} />}</InstrumentsCard>
        <RangeTaskCard key={virtual} virtual={virtual} />
      </div>
      <div className="stack">
        {isRunFirst && !recording && (
          <button className="range-next" onClick={() => setRunFirst(false)}>
            Set up the next run
          </button>
        )}
        <LiveRun />
      </div>
    </div>
  );
}

export function RangeScreen() {
  const catalog = useCatalog();
  const connected = useBench((state) => state.connection !== null);
  const virtual = useBench((state) => state.connection?.virtual ?? null);
  const action = useAction();
  return (
    <div className="stack">
      <Problem text={action.error} />
      {connected && virtual !== 'sky' ? (
        <Workbench virtual={virtual} />
      ) : (
        <>
          <Welcome
            title="Turn a feed, and watch its pattern draw over the predicted one"
            button="Try the virtual range"
            action={action}
            onTry={() => tryVirtualRange(catalog)}
          >
            No instruments at hand? The virtual range sweeps XE1XA&rsquo;s 1296 MHz horn in half a minute.
          </Welcome>
          <ConnectCard />
          <PortFileCard />
        </>
      )}
      <WireLogCard />
    </div>
  );
}
