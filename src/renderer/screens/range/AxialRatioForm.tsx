import { axialRatioRequestSchema, USUAL_CROSS_POLAR_DB } from '../../../shared/records/polarizer.ts';
import { NumberField, RequiredNumber } from '../../components/fields.tsx';
import { api } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';
import { DEMO_PLAN } from '../../state/demos.ts';
import { useDraft } from '../../state/draft.ts';
import { FeedAndFrequency, StartForm, UseAzimuth } from './StartForm.tsx';
import type { EquipmentChoice } from './use-equipment.ts';

const settingsSchema = axialRatioRequestSchema.omit({ frequencyMhz: true });

export function AxialRatioForm({ equipment, virtual }: { equipment: EquipmentChoice; virtual: boolean }) {
  const hasRotator = useBench((state) => Boolean(state.connection?.rotator.limits));
  const [draft, change] = useDraft(
    () => settingsSchema.parse(virtual ? { settleS: DEMO_PLAN.settleS, averageS: DEMO_PLAN.averageS } : {}),
    virtual ? 'virtual axial ratio' : 'axial ratio',
  );
  const field = (key: 'stepDeg' | 'uprightDeg' | 'settleS' | 'averageS', label: string, unit: string) => (
    <RequiredNumber label={label} unit={unit} value={draft[key]} onChange={(value) => change({ [key]: value })} />
  );
  const request = { ...draft, ...equipment.value, dishId: null };
  const timing = (
    <details>
      <summary>Timing</summary>
      <div className="grid">
        {field('settleS', 'Settle', 's')}
        {field('averageS', 'Average', 's')}
      </div>
    </details>
  );
  return (
    <StartForm onStart={() => api.bench['axial-ratio'].$post({ json: request })} button="Start the turn" more={timing}>
      <p className="muted">
        The feed stands still, and a linear source makes one turn about the line to it.
        {virtual && ' The virtual feed has an axial ratio of 2 dB.'}
      </p>
      <div className="grid">
        <FeedAndFrequency equipment={equipment} />
        {field('stepDeg', 'Step', '°')}
        <NumberField
          label="Source's cross-polar"
          unit="dB"
          placeholder={-USUAL_CROSS_POLAR_DB}
          value={draft.crossPolarDb}
          onChange={(crossPolarDb) => change({ crossPolarDb })}
        />
        {hasRotator && (
          <>
            {field('uprightDeg', 'Vertical at azimuth', '°')}
            <UseAzimuth onPick={(uprightDeg) => change({ uprightDeg })} />
          </>
        )}
      </div>
    </StartForm>
  );
}
