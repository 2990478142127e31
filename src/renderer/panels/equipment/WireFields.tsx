import { useState } from 'react';
import type { WireGeometry } from '../../../shared/feed/wire/geometry.ts';
import { WIRE_FAMILIES } from '../../../shared/feed/wire/families.ts';
import { deckOfShape, doubtsAboutExport } from '../../../shared/formats/nec-deck/deck-feed.ts';
import type { Feed } from '../../../shared/records/equipment.ts';
import { Problem, Warnings } from '../../components/blocks.tsx';
import { choicesOf, refuseBlank, SelectField } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';
import { saveFile } from '../../state/api.ts';

const HANDS = choicesOf({ right: 'Right-hand (RHCP)', left: 'Left-hand (LHCP)' });

/** What a wire feed has besides its sizes: its hand, and its NEC deck. */
export function WireFields({
  feed,
  geometry,
  onChange,
}: {
  feed: Feed;
  geometry: WireGeometry;
  onChange(geometry: WireGeometry): void;
}) {
  const action = useAction();
  const [isSaved, setSaved] = useState(false);
  const saveDeck = async (): Promise<void> => {
    refuseBlank(feed);
    saveFile(`${feed.name.replace(/[^\p{L}\d]+/gu, '-') || 'feed'}.nec`, deckOfShape(geometry, feed.frequencyMhz));
    setSaved(true);
  };
  return (
    <>
      {geometry.family === 'deck' && (
        <p className="muted">
          This feed is the NEC deck {geometry.fileName}. To change it, edit the deck and drop it again.
        </p>
      )}
      {geometry.family !== 'deck' && WIRE_FAMILIES[geometry.family].polarization === 'circular' && (
        <SelectField
          label="Hand after the dish"
          choices={HANDS}
          value={geometry.hand}
          onChange={(hand) => onChange({ ...geometry, hand })}
        />
      )}
      <div className="buttons">
        <button type="button" onClick={() => action.run(saveDeck)}>
          Save as a NEC deck
        </button>
      </div>
      {isSaved && <Warnings list={doubtsAboutExport(geometry)} />}
      <Problem text={action.error} />
    </>
  );
}
