import { RequiredNumber } from '../../components/fields.tsx';
import { RecordPicker } from '../../components/pickers.tsx';
import { useCatalog } from '../../state/catalog.ts';
import type { EquipmentChoice } from './use-equipment.ts';

/** For a measurement in which no dish has a part. Choosing a feed brings its frequency along. */
export function FeedAndFrequency({ equipment: { value, change } }: { equipment: EquipmentChoice }) {
  const { feeds } = useCatalog();
  const choose = (feedId: number | null): void =>
    change({ feedId, frequencyMhz: feeds.find(({ id }) => id === feedId)?.frequencyMhz ?? value.frequencyMhz });
  return (
    <>
      <RecordPicker kind="feeds" value={value.feedId} onChange={choose} />
      <RequiredNumber
        label="Frequency"
        unit="MHz"
        value={value.frequencyMhz}
        onChange={(frequencyMhz) => change({ frequencyMhz })}
      />
    </>
  );
}
