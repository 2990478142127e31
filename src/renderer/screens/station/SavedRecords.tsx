import { phrase } from '../../../shared/base/notice.ts';
import { describeDish } from '../../../shared/dish/system/kinds.ts';
import { describeGeometry } from '../../../shared/feed/kinds.ts';
import { feedSchema, type Dish, type Feed } from '../../../shared/records/equipment.ts';
import { XE1XA_HORN } from '../../../shared/records/presets.ts';
import { RequiredNumber } from '../../components/fields.tsx';
import { DishLossFields } from '../../panels/equipment/DishLossFields.tsx';
import { DishShapeFields } from '../../panels/equipment/DishShapeFields.tsx';
import { FeedFields } from '../../panels/equipment/FeedFields.tsx';
import { FeedPicker } from '../../panels/equipment/FeedPicker.tsx';
import { api } from '../../state/api.ts';
import { useCatalog } from '../../state/catalog.ts';
import { useStation } from '../../state/station.ts';
import { RecordList } from './RecordList.tsx';
import { NO_DISH, rimDegOf } from './station-draft.ts';

export function SavedRecords() {
  const { feeds, dishes } = useCatalog();
  const station = useStation();
  const frequencyMhz = (station.feed ?? XE1XA_HORN).frequencyMhz;
  return (
    <>
      <div className="halves">
        <RecordList<Feed>
          title="Feeds"
          kind="feeds"
          routes={api.feeds}
          records={feeds}
          inUseId={station.feed?.id}
          template={{ ...XE1XA_HORN, frequencyMhz, polarization: 'linear', geometry: { kind: 'named' } }}
          describe={(feed) => phrase`${feed.frequencyMhz} MHz, ${describeGeometry(feed.geometry)}`}
          fields={(feed, change) => (
            <>
              <RequiredNumber
                label="Frequency"
                unit="MHz"
                value={feed.frequencyMhz}
                onChange={(typedMhz) => change({ frequencyMhz: typedMhz })}
              />
              <div className="wide stack">
                <FeedPicker
                  label="Shape like"
                  current={null}
                  frequencyMhz={feed.frequencyMhz || frequencyMhz}
                  rimDeg={rimDegOf(station.dish ?? NO_DISH)}
                  onChoose={(chosen) => change({ ...feedSchema.parse(chosen), name: feed.name || chosen.name })}
                />
                <FeedFields feed={feed} onChange={change} />
              </div>
            </>
          )}
        />
        <RecordList<Dish>
          title="Dishes"
          kind="dishes"
          routes={api.dishes}
          records={dishes}
          inUseId={station.dish?.id}
          template={NO_DISH}
          describe={describeDish}
          fields={(dish, change) => (
            <>
              <DishShapeFields value={dish} onChange={change} />
              <DishLossFields dish={dish} change={change} />
            </>
          )}
        />
      </div>
      <p className="muted">
        To add a shared file, a profile or another simulator&rsquo;s pattern, drop it on the{' '}
        <a href="#logbook">Logbook</a>.
      </p>
    </>
  );
}
