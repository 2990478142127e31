import { useState, type ReactNode } from 'react';
import { measured } from '../../shared/text.ts';
import { post } from '../api.ts';
import { Card, Form, Problem, SimulatedBadge, Tile } from '../components/blocks.tsx';
import { NumberField } from '../components/fields.tsx';
import { useAction } from '../state/action.ts';
import { useBench } from '../state/bench.ts';

const JOGS_DEG = [-10, -1, 1, 10];

function Jog() {
  const [toDeg, setToDeg] = useState<number | null>(null);
  const action = useAction();
  return (
    <Form action={action} onSubmit={() => post('/bench/jog', { toDeg })}>
      <div className="buttons even">
        {JOGS_DEG.map((byDeg) => (
          <button key={byDeg} type="button" onClick={() => action.run(() => post('/bench/jog', { byDeg }))}>
            {byDeg > 0 ? '+' : '−'}
            {Math.abs(byDeg)}°
          </button>
        ))}
      </div>
      <div className="inline">
        <NumberField label="Turn to azimuth" unit="°" value={toDeg} onChange={setToDeg} />
        <button disabled={toDeg === null}>Go</button>
      </div>
    </Form>
  );
}

/** The connected instruments' live readings, and the jog. */
export function InstrumentsCard({ children }: { children?: ReactNode }) {
  const connection = useBench((state) => state.connection);
  const recording = useBench((state) => state.run !== null);
  const action = useAction();
  if (!connection) return null;
  const { meter, rotator, virtual } = connection;
  const disconnect = (
    <button disabled={recording} onClick={() => action.run(() => post('/bench/disconnect'))}>
      Disconnect
    </button>
  );
  return (
    <Card
      title={
        virtual ? (
          <>
            Bench <SimulatedBadge />
          </>
        ) : (
          'Bench'
        )
      }
      aside={disconnect}
    >
      <div className="tiles readout">
        <Tile name="Level" value={meter.powerDbm === null ? '–' : measured(meter.powerDbm, null, '', 2)}>
          {meter.manual ? 'typed by hand' : 'dBm'}
        </Tile>
        <Tile name="Azimuth" value={rotator.position ? measured(rotator.position.azimuthDeg, null, '°') : '–'}>
          {rotator.limits ? `limits ${rotator.limits.minDeg}° to ${rotator.limits.maxDeg}°` : rotator.identity}
        </Tile>
      </div>
      <Problem text={meter.problem} />
      <Problem text={rotator.problem} />
      <Problem text={action.error} />
      {!recording && rotator.limits && <Jog />}
      {!recording && children}
    </Card>
  );
}
