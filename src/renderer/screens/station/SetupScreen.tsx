import { describeDish } from '../../../shared/dish/system/kinds.ts';
import { describeGeometry } from '../../../shared/feed/kinds.ts';
import { hasHorn } from '../../../shared/records/equipment.ts';
import type { Dish, Feed } from '../../../shared/records/equipment.ts';
import { XE1XA_DISH, XE1XA_HORN } from '../../../shared/records/presets.ts';
import { Card, Facts, Problem } from '../../components/blocks.tsx';
import { DishLossFields } from '../../panels/equipment/DishLossFields.tsx';
import { DishShapeFields } from '../../panels/equipment/DishShapeFields.tsx';
import { FeedFields } from '../../panels/equipment/FeedFields.tsx';
import { useAction } from '../../state/action.ts';
import { request, saveFile } from '../../state/api.ts';
import { useCatalog } from '../../state/catalog.ts';
import { RecordList } from './RecordList.tsx';
import { StationCard } from './StationCard.tsx';

export function SetupScreen() {
  const { feeds, dishes, preferences, logbookPath } = useCatalog();
  const backup = useAction();
  const download = async (): Promise<void> => {
    const response = await request('GET', '/backup');
    saveFile(`feedbench-${new Date().toISOString().slice(0, 10)}.db`, await response.blob());
    const warning = response.headers.get('Feedbench-Warning');
    if (warning) throw new Error(warning);
  };
  return (
    <div className="halves">
      <div className="stack">
        <RecordList<Feed>
          title="Feeds"
          path="/feeds"
          records={feeds}
          template={XE1XA_HORN}
          describe={(feed) => `${feed.frequencyMhz} MHz, ${describeGeometry(feed.geometry)}`}
          fields={(feed, change) => hasHorn(feed) && <FeedFields feed={feed} change={change} />}
        />
        <RecordList<Dish>
          title="Dishes"
          path="/dishes"
          records={dishes}
          template={XE1XA_DISH}
          describe={describeDish}
          fields={(dish, change) => (
            <>
              <DishShapeFields value={dish} onChange={change} />
              <DishLossFields dish={dish} change={change} />
            </>
          )}
        />
      </div>
      <div className="stack">
        <StationCard />
        <Card title="Instruments and data" aside={<a href="#range">Connect on the Range</a>}>
          <Facts
            rows={[
              ['Last meter', preferences.meter || 'none yet'],
              ['Last rotator', preferences.rotator || 'none yet'],
              ['Logbook', logbookPath],
            ]}
          />
          <div className="buttons">
            <button disabled={backup.busy} onClick={() => backup.run(download)}>
              Save a backup of the logbook
            </button>
          </div>
          <Problem text={backup.error} />
        </Card>
      </div>
    </div>
  );
}
