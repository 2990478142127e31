import { useState, type ReactNode } from 'react';
import { measured } from '../../../shared/base/text.ts';
import { Card, Form, Problem, SimulatedBadge, Tile, Warnings } from '../../components/blocks.tsx';
import { NumberField } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';
import { post } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';
import { SpectrumChart } from './SpectrumChart.tsx';

const JOGS_DEG = [-10, -1, 1, 10];
const DISH_JOGS_DEG = [-1, -0.2, 0.2, 1];

function Jog({ withElevation }: { withElevation: boolean }) {
  const [toDeg, setToDeg] = useState<number | null>(null);
  const action = useAction();
  const steps = (key: 'byDeg' | 'upDeg') => (
    <div className="buttons even">
      {(withElevation ? DISH_JOGS_DEG : JOGS_DEG).map((stepDeg) => (
        <button
          key={stepDeg}
          type="button"
          aria-label={key === 'upDeg' ? `Elevation ${stepDeg}°` : undefined}
          onClick={() => action.run(() => post('/bench/jog', { [key]: stepDeg }))}
        >
          {(key === 'upDeg' ? '↓↑' : '−+').charAt(stepDeg > 0 ? 1 : 0)}
          {Math.abs(stepDeg)}°
        </button>
      ))}
    </div>
  );
  return (
    <Form action={action} onSubmit={() => post('/bench/jog', { toDeg })}>
      {steps('byDeg')}
      {withElevation && steps('upDeg')}
      <div className="inline">
        <NumberField label="Turn to azimuth" unit="°" value={toDeg} onChange={setToDeg} />
        <button disabled={toDeg === null}>Go</button>
      </div>
    </Form>
  );
}

/** The connected instruments' live readings, and the jog. */
export function InstrumentsCard({
  children,
  withElevation = false,
}: {
  children?: ReactNode;
  withElevation?: boolean;
}) {
  const connection = useBench((state) => state.connection);
  const recording = useBench((state) => state.run !== null);
  const action = useAction();
  if (!connection) return null;
  const { meter, rotator, virtual } = connection;
  const elevationDeg = rotator.position?.elevationDeg ?? null;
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
        {!withElevation && (
          <Tile name="Level" value={meter.powerDbm === null ? '–' : measured(meter.powerDbm, null, '', 2)}>
            {meter.manual ? 'typed by hand' : meter.unit}
          </Tile>
        )}
        <Tile name="Azimuth" value={rotator.position ? measured(rotator.position.azimuthDeg, null, '°') : '–'}>
          {rotator.limits ? `limits ${rotator.limits.minDeg}° to ${rotator.limits.maxDeg}°` : rotator.identity}
        </Tile>
        {withElevation && (
          <Tile name="Elevation" value={elevationDeg === null ? '–' : measured(elevationDeg, null, '°')} />
        )}
      </div>
      {meter.spectrum && <SpectrumChart spectrum={meter.spectrum} />}
      <Warnings list={meter.warning ? [meter.warning] : []} />
      <Problem text={recording ? null : meter.problem} />
      <Problem text={rotator.problem} />
      <Problem text={action.error} />
      {!recording && rotator.limits && <Jog withElevation={withElevation} />}
      {!recording && children}
    </Card>
  );
}
