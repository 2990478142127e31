import { useState } from 'react';
import type { Station } from '../../shared/records/equipment.ts';
import { call } from '../api.ts';
import { Card, Confirmation, Form } from '../components/blocks.tsx';
import { NumberField, TextField } from '../components/fields.tsx';
import { useAction } from '../state/action.ts';
import { useCatalog } from '../state/catalog.ts';
import { useDraft } from '../state/draft.ts';

export function StationCard() {
  const catalog = useCatalog();
  const [station, change] = useDraft(catalog.station);
  const [saved, setSaved] = useState<Station | null>(null);
  const action = useAction();
  const save = async (): Promise<void> => {
    await call('PUT', '/station', station);
    await catalog.reload();
    setSaved(station);
  };
  return (
    <Card title="Station">
      <Form action={action} onSubmit={save}>
        <div className="grid">
          <TextField label="Call sign or name" wide value={station.name} onChange={(name) => change({ name })} />
          <NumberField
            label="Latitude"
            unit="° north"
            value={station.latitudeDeg}
            onChange={(latitudeDeg) => change({ latitudeDeg })}
          />
          <NumberField
            label="Longitude"
            unit="° east"
            value={station.longitudeDeg}
            onChange={(longitudeDeg) => change({ longitudeDeg })}
          />
        </div>
        <div className="buttons">
          <button>Save the station</button>
          <Confirmation>{saved === station && 'Saved.'}</Confirmation>
        </div>
      </Form>
    </Card>
  );
}
