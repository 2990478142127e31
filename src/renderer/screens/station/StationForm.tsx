import { DEFAULT_SYSTEM } from '../../../shared/dish/system/system.ts';
import { describeGeometry } from '../../../shared/feed/kinds.ts';
import { isSameRecord, type Dish, type Feed } from '../../../shared/records/equipment.ts';
import { Foldout, Words } from '../../components/blocks.tsx';
import { hasBlank, NumberField } from '../../components/fields.tsx';
import { BandField } from '../../panels/equipment/BandField.tsx';
import { DishLossFields } from '../../panels/equipment/DishLossFields.tsx';
import { DishShapeFields } from '../../panels/equipment/DishShapeFields.tsx';
import { FeedFields } from '../../panels/equipment/FeedFields.tsx';
import { FeedPicker } from '../../panels/equipment/FeedPicker.tsx';
import { SavedDishPicker } from '../../panels/equipment/SavedDishPicker.tsx';
import { useCatalog } from '../../state/catalog.ts';
import { rimDegOf, type StationDraft } from './station-draft.ts';

interface Props {
  draft: StationDraft;
  /** The draft's feed, on its band. */
  feed: Feed | null;
  change(part: Partial<StationDraft>): void;
}

export function StationForm({ draft, feed, change }: Props) {
  const { feeds } = useCatalog();
  const { dish, frequencyMhz } = draft;
  const changeDish = (part: Partial<Dish>): void => change({ dish: { ...dish, ...part, name: '' } });
  const chooseFeed = (chosen: Feed, presetId: string | null): void => {
    // A saved feed is a piece of metal, so it brings its own band.
    const isSaved = presetId === null && feeds.some((saved) => isSameRecord(saved, chosen));
    change({ feed: chosen, presetId, ...(isSaved && { frequencyMhz: chosen.frequencyMhz }) });
  };
  const changeFeed = (changed: Feed): void => {
    const isTaken = feeds.some(({ name }) => name === changed.name) && !changed.name.endsWith(', changed');
    change({ feed: { ...changed, name: isTaken ? `${changed.name}, changed` : changed.name }, presetId: null });
  };
  return (
    <>
      <div className="grid">
        <BandField valueMhz={frequencyMhz} onChange={(chosenMhz) => change({ frequencyMhz: chosenMhz })} />
        <DishShapeFields value={dish} onChange={changeDish} />
      </div>
      <FeedPicker
        label="Feed"
        current={feed ?? draft.feed}
        frequencyMhz={frequencyMhz}
        rimDeg={rimDegOf(dish)}
        onChoose={chooseFeed}
      />
      {feed && !hasBlank(feed) && (
        <p className="muted">
          <Words>{describeGeometry(feed.geometry)}</Words>
        </p>
      )}
      <div className="grid">
        <NumberField
          label="LNA noise figure"
          unit="dB"
          placeholder={DEFAULT_SYSTEM.noiseFigureDb}
          value={draft.noiseFigureDb}
          onChange={(noiseFigureDb) => change({ noiseFigureDb })}
        />
        <NumberField
          label="Transmit power"
          unit="W"
          placeholder="(none)"
          value={draft.powerW}
          onChange={(powerW) => change({ powerW })}
        />
      </div>
      {feed && (
        <Foldout title="My feed's own sizes">
          <FeedFields feed={feed} onChange={changeFeed} />
        </Foldout>
      )}
      <Foldout title="A saved dish; mesh and struts">
        <div className="grid">
          <SavedDishPicker dish={dish} onChoose={(saved) => change({ dish: saved })} />
          <DishLossFields dish={dish} change={changeDish} />
        </div>
      </Foldout>
    </>
  );
}
