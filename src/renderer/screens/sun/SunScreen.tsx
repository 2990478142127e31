import { Problem, Tabs } from '../../components/blocks.tsx';
import { ImportCard } from '../../panels/import/ImportCard.tsx';
import { api } from '../../state/api.ts';
import { useCatalog } from '../../state/catalog.ts';
import { useReply } from '../../state/queries.ts';
import { useTab } from '../../state/route.ts';
import { AtTheDish } from './AtTheDish.tsx';
import { FluxCard } from './FluxCard.tsx';
import { HistoryCard } from './HistoryCard.tsx';
import { OldReadingCard } from './OldReadingCard.tsx';
import './sun.css';
import { stationEquipment } from './task-draft.ts';

const TABS = ['At the dish', 'History and flux', 'Scan files'] as const;

function HistoryAndFlux() {
  const initial = stationEquipment(useCatalog());
  const { value, error } = useReply(api.sun.readings, {});
  return (
    <div className="workbench result-first">
      <div className="stack">
        <OldReadingCard initial={initial} />
        <FluxCard initialMhz={initial.frequencyMhz} />
      </div>
      {value ? <HistoryCard readings={value} /> : <Problem text={error} />}
    </div>
  );
}

export function SunScreen() {
  const [tab, setTab] = useTab(TABS);
  return (
    <div className="stack sun-screen">
      <Tabs label="Sun views" names={TABS} current={tab} onChange={setTab} />
      {tab === 'At the dish' && <AtTheDish />}
      {tab === 'History and flux' && <HistoryAndFlux />}
      {tab === 'Scan files' && <ImportCard />}
    </div>
  );
}
