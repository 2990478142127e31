import { useState, type ReactNode } from 'react';
import { measured } from '../../../shared/base/text.ts';
import { offeredStepsDeg } from '../../../shared/numerics/turns.ts';
import type { Connection } from '../../../shared/records/api.ts';
import { Card, Form, Problem, SimulatedBadge, Tile, Warnings } from '../../components/blocks.tsx';
import { NumberField } from '../../components/fields.tsx';
import { SpectrumChart } from '../../panels/bench/SpectrumChart.tsx';
import { useAction } from '../../state/action.ts';
import { api } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';

const STEPS_DEG = [1, 10];

function Jog({ children }: { children: ReactNode }) {
  const [toDeg, setToDeg] = useState<number | null>(null);
  const action = useAction();
  const resolutionDeg = useBench((state) => state.connection?.rotator.resolutionDeg);
  const stepsDeg = offeredStepsDeg(STEPS_DEG, resolutionDeg);
  const jogsDeg = [...stepsDeg.map((stepDeg) => -stepDeg).reverse(), ...stepsDeg];
  return (
    <Form action={action} onSubmit={() => api.bench.jog.$post({ json: { toDeg: toDeg ?? NaN } })}>
      <div className="buttons even">
        {jogsDeg.map((byDeg) => (
          <button key={byDeg} type="button" onClick={() => action.run(() => api.bench.jog.$post({ json: { byDeg } }))}>
            {byDeg > 0 ? '+' : '−'}
            {Math.abs(byDeg)}°
          </button>
        ))}
      </div>
      <details>
        <summary>{children ? 'Turn to an azimuth, or set the range' : 'Turn to an azimuth'}</summary>
        <div className="stack">
          <div className="inline">
            <NumberField label="Turn to azimuth" unit="°" value={toDeg} onChange={setToDeg} />
            <button disabled={toDeg === null}>Go</button>
          </div>
          {children}
        </div>
      </details>
    </Form>
  );
}

function Readout({ meter, rotator }: Connection) {
  if (meter.manual && !rotator.limits) return <p className="muted">You turn by hand, and type each level.</p>;
  return (
    <div className="tiles readout">
      <Tile name="Level" value={meter.powerDbm === null ? '–' : measured(meter.powerDbm, null, '', 2)}>
        {meter.manual ? 'typed by hand' : meter.unit}
      </Tile>
      <Tile name="Azimuth" value={rotator.position ? measured(rotator.position.azimuthDeg, null, '°') : '–'}>
        {rotator.limits ? `limits ${rotator.limits.minDeg}° to ${rotator.limits.maxDeg}°` : rotator.identity}
      </Tile>
    </div>
  );
}

/** The connected instruments' live readings, and the jog. `children` are folded away with the jog's field. */
export function InstrumentsCard({ children }: { children: ReactNode }) {
  const connection = useBench((state) => state.connection);
  const recording = useBench((state) => state.run !== null);
  const action = useAction();
  if (!connection) return null;
  const { meter, rotator, virtual } = connection;
  const disconnect = (
    <button disabled={recording} onClick={() => action.run(() => api.bench.disconnect.$post())}>
      Disconnect
    </button>
  );
  return (
    <Card title={<>Bench {virtual && <SimulatedBadge />}</>} aside={disconnect}>
      <Readout {...connection} />
      {!recording && rotator.limits && <Jog>{children}</Jog>}
      <Warnings list={meter.warning ? [meter.warning] : []} />
      <Problem text={recording ? null : meter.problem} />
      <Problem text={rotator.problem} />
      <Problem text={action.error} />
      {meter.spectrum && <SpectrumChart spectrum={meter.spectrum} />}
    </Card>
  );
}
