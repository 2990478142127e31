import { useState } from 'react';
import { siteOfStation } from '../../../shared/records/equipment.ts';
import { locatorOfSite, siteOfLocator } from '../../../shared/sky/position/site.ts';
import { Card, Confirmation, Form } from '../../components/blocks.tsx';
import { NumberField, TextField } from '../../components/fields.tsx';
import { ReceiverFields } from '../../components/ReceiverFields.tsx';
import { useAction } from '../../state/action.ts';
import { useDraft } from '../../state/draft.ts';
import { useStation } from '../../state/station.ts';

export function StationCard() {
  const stored = useStation();
  const [station, change] = useDraft(stored.station);
  const [saved, setSaved] = useState('');
  const [locator, setLocator] = useState('');
  const site = siteOfStation(station);
  const action = useAction();
  const save = async (): Promise<void> => {
    const { feedId, dishId, units } = stored.station;
    const next = { ...station, feedId, dishId, units, ...(locator.trim() && siteOfLocator(locator)) };
    await stored.save(next);
    change(next);
    setLocator('');
    setSaved(JSON.stringify(next));
  };
  return (
    <Card title="Site and receiver">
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
          <TextField
            label="Or Maidenhead locator"
            placeholder={
              site && Math.abs(site.latitudeDeg) <= 90 && Math.abs(site.longitudeDeg) <= 180 ? locatorOfSite(site) : ''
            }
            value={locator}
            onChange={setLocator}
          />
          <ReceiverFields value={station} change={change} />
        </div>
        <div className="buttons">
          <button>Save the station</button>
          <Confirmation>{saved === JSON.stringify(station) && 'Saved.'}</Confirmation>
        </div>
      </Form>
    </Card>
  );
}
