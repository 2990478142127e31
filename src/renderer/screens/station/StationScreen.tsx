import { Tabs } from '../../components/blocks.tsx';
import { useTab } from '../../state/route.ts';
import { useStation } from '../../state/station.ts';
import { MyStation } from './MyStation.tsx';
import { SavedRecords } from './SavedRecords.tsx';
import { Settings } from './Settings.tsx';
import './station.css';

const TABS = ['My station', 'Feeds and dishes', 'Settings'] as const;

export function StationScreen() {
  const [tab, setTab] = useTab(TABS);
  const { station } = useStation();
  return (
    <div className="stack">
      <Tabs label="Station views" names={TABS} current={tab} onChange={setTab} />
      {tab === 'My station' && <MyStation key={JSON.stringify(station)} />}
      {tab === 'Feeds and dishes' && <SavedRecords />}
      {tab === 'Settings' && <Settings />}
    </div>
  );
}
