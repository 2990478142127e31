import { useState } from 'react';
import { frequencySchema, validate } from '../../../shared/base/validate.ts';
import { isSameRecord, type Feed, type Saved } from '../../../shared/records/equipment.ts';
import { Card, Confirmation, Form } from '../../components/blocks.tsx';
import { refuseBlank, TextField } from '../../components/fields.tsx';
import { BandField } from '../../panels/equipment/BandField.tsx';
import { FeedFields } from '../../panels/equipment/FeedFields.tsx';
import { FeedPicker } from '../../panels/equipment/FeedPicker.tsx';
import { useAction } from '../../state/action.ts';
import { api } from '../../state/api.ts';
import { useCatalog } from '../../state/catalog.ts';
import { write } from '../../state/queries.ts';
import { useStation } from '../../state/station.ts';
import type { Design } from './use-design.ts';

function SaveFeed({ design: { feed, frequencyMhz, choose } }: { design: Design }) {
  const { feeds } = useCatalog();
  const { station, save } = useStation();
  const [done, setDone] = useState(false);
  const action = useAction();
  const namesake = feeds.find(({ name }) => name === feed.name.trim());
  const saved = namesake && isSameRecord(namesake, feed) ? namesake : null;
  const isOwn = saved?.id === station.feedId;
  const store = async (): Promise<Saved<Feed>> => {
    refuseBlank(feed);
    validate(frequencySchema, frequencyMhz);
    if (namesake && !saved) throw new Error('A saved feed has this name. Give this one another.');
    const stored = saved ?? { ...feed, ...(await write(api.feeds.$post({ json: feed }))) };
    choose(stored);
    setDone(true);
    return stored;
  };
  const adopt = async (): Promise<void> => save({ feedId: (await store()).id });
  return (
    <Form action={action} onSubmit={store}>
      <TextField label="Name" value={feed.name} onChange={(name) => choose({ ...feed, name })} />
      <div className="buttons">
        <button disabled={saved !== null}>Save as new</button>
        <button type="button" disabled={isOwn || action.busy} onClick={() => action.run(adopt)}>
          Use on my station
        </button>
      </div>
      <Confirmation>
        {done && saved && `${saved.name} is saved${isOwn ? ", and is your station's feed" : ''}.`}
      </Confirmation>
    </Form>
  );
}

export function FeedCard({ design, rimDeg }: { design: Design; rimDeg: number }) {
  const { feed, frequencyMhz, scaledFromMhz } = design;
  const hasSizes = feed.geometry.kind !== 'file' && feed.geometry.kind !== 'named';
  return (
    <Card>
      <div className="grid">
        <FeedPicker
          label="Feed"
          current={feed}
          frequencyMhz={feed.frequencyMhz}
          rimDeg={rimDeg}
          onChoose={design.choose}
        />
        <BandField valueMhz={frequencyMhz} onChange={design.setBand} />
      </div>
      {scaledFromMhz !== null && hasSizes && (
        <div className="scaled">
          <span className="muted">Every length is scaled from {scaledFromMhz} MHz.</span>
          <button onClick={design.keepSizes}>Keep the sizes</button>
        </div>
      )}
      <FeedFields feed={feed} sliders onChange={design.edit} />
      <SaveFeed design={design} />
    </Card>
  );
}
