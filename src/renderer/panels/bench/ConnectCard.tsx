import type { PortList } from '../../../shared/records/api.ts';
import { formatSpec, parseSpec } from '../../../shared/records/instrument-spec.ts';
import { Card, Form } from '../../components/blocks.tsx';
import { useAction } from '../../state/action.ts';
import { api } from '../../state/api.ts';
import { useCatalog } from '../../state/catalog.ts';
import { useDraft } from '../../state/draft.ts';
import { refresh, useReply } from '../../state/queries.ts';
import { InstrumentForm } from './InstrumentForm.tsx';

function portsText({ ports, warnings }: PortList): string {
  const found = ports.map(({ path, description }) => (description ? `${path} (${description})` : path));
  return (
    warnings[0] ??
    (found.length > 0
      ? `Serial ports: ${found.join(', ')}`
      : 'No serial port was found. Plug one in, or type its path.')
  );
}

export function ConnectCard() {
  const { meters, rotators, preferences } = useCatalog();
  const list = useReply(api.bench.ports, {});
  const action = useAction();
  const [specs, change] = useDraft(
    { meter: parseSpec(preferences.meter || 'line'), rotator: parseSpec(preferences.rotator || 'gs232') },
    'instruments',
  );
  const connect = async (): Promise<void> => {
    await api.bench.connect.$post({ json: { meter: formatSpec(specs.meter), rotator: formatSpec(specs.rotator) } });
    await refresh();
  };
  const ports = list.value?.ports ?? [];
  return (
    <Card title="Connect your instruments">
      <Form action={action} onSubmit={connect}>
        <div className="halves">
          <InstrumentForm
            device="meter"
            drivers={meters}
            ports={ports}
            spec={specs.meter}
            onChange={(meter) => change({ meter })}
          />
          <InstrumentForm
            device="rotator"
            drivers={rotators}
            ports={ports}
            spec={specs.rotator}
            onChange={(rotator) => change({ rotator })}
          />
        </div>
        <div className="buttons">
          <button className="primary" disabled={action.busy}>
            {action.busy ? 'Connecting…' : 'Connect'}
          </button>
          <button type="button" onClick={list.reload}>
            Look for ports
          </button>
          <span className="muted">{list.value && portsText(list.value)}</span>
        </div>
      </Form>
    </Card>
  );
}
