import { portSweepRequestSchema } from '../../../shared/records/polarizer.ts';
import { RequiredNumber } from '../../components/fields.tsx';
import { PortFileField } from '../../panels/bench/PortFileField.tsx';
import { api } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';
import { useDraft } from '../../state/draft.ts';
import { FeedAndFrequency, StartForm } from './StartForm.tsx';
import type { EquipmentChoice } from './use-equipment.ts';

const bandSchema = portSweepRequestSchema.pick({ spanPercent: true, pointCount: true });

/** A feed's two ports, from a file or from a NanoVNA that is connected. */
export function PortsForm({ equipment }: { equipment: EquipmentChoice }) {
  const canSweep = useBench(({ connection }) => Boolean(connection?.meter.sweepsBands && !connection.virtual));
  const [band, change] = useDraft(() => bandSchema.parse({}), 'port sweep');
  const { feedId, frequencyMhz } = equipment.value;
  const fields = (
    <div className="grid">
      <FeedAndFrequency equipment={equipment} />
    </div>
  );
  const file = (
    <PortFileField feedId={feedId} frequencyMhz={frequencyMhz} onStored={(id) => location.assign(`#analyze/${id}`)} />
  );
  if (!canSweep) {
    return (
      <>
        <p className="muted">
          Store a network analyzer&rsquo;s file, or connect a NanoVNA to sweep the ports from here.
        </p>
        {fields}
        {file}
      </>
    );
  }
  return (
    <StartForm
      onStart={() => api.bench['port-sweep'].$post({ json: { ...band, feedId, frequencyMhz } })}
      button="Sweep the ports"
    >
      <p className="muted">Calibrate the NanoVNA, put its cables on the two ports, and point the feed at the sky.</p>
      {fields}
      <div className="grid">
        <RequiredNumber
          label="To either side"
          unit="%"
          value={band.spanPercent}
          onChange={(spanPercent) => change({ spanPercent })}
        />
        <RequiredNumber label="Points" value={band.pointCount} onChange={(pointCount) => change({ pointCount })} />
      </div>
      {file}
    </StartForm>
  );
}
