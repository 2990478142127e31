import { useState } from 'react';
import type { HornGeometry } from '../../../shared/feed/rectangular/shape/geometry.ts';
import { hasHorn, type Feed } from '../../../shared/records/equipment.ts';
import { Card, Confirmation, Form } from '../../components/blocks.tsx';
import { RequiredNumber, TextField } from '../../components/fields.tsx';
import { RecordPicker } from '../../components/pickers.tsx';
import { FeedFields } from '../../panels/equipment/FeedFields.tsx';
import { useAction } from '../../state/action.ts';
import { post } from '../../state/api.ts';
import { useCatalog } from '../../state/catalog.ts';

export function FeedCard({ feed, onChange }: { feed: Feed<HornGeometry>; onChange(feed: Feed<HornGeometry>): void }) {
  const { feeds, reload } = useCatalog();
  const [saved, setSaved] = useState<Feed<HornGeometry> | null>(null);
  const action = useAction();
  const change = (part: Partial<Feed<HornGeometry>>): void => onChange({ ...feed, ...part });
  const save = async (): Promise<void> => {
    if (feeds.some(({ name }) => name === feed.name.trim()))
      throw new Error('A saved feed has this name. Give this one another.');
    await post('/feeds', feed);
    await reload();
    setSaved(feed);
  };
  return (
    <Card title="Feed">
      <div className="grid">
        <RecordPicker
          kind="feeds"
          label="Start from"
          none="Choose…"
          value={null}
          onChange={(id) => onChange(feeds.filter(hasHorn).find((one) => one.id === id) ?? feed)}
        />
        <RequiredNumber
          label="Frequency"
          unit="MHz"
          value={feed.frequencyMhz}
          onChange={(frequencyMhz) => change({ frequencyMhz })}
        />
      </div>
      <FeedFields feed={feed} sliders onChange={(next) => hasHorn(next) && onChange(next)} />
      <Form action={action} onSubmit={save}>
        <div className="inline">
          <TextField label="Name" value={feed.name} onChange={(name) => change({ name })} />
          <button>Save as new</button>
        </div>
        <Confirmation>{saved === feed && `${feed.name} is saved.`}</Confirmation>
      </Form>
    </Card>
  );
}
