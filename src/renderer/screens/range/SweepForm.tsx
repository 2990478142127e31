import type { Catalog } from '../../../shared/records/api.ts';
import {
  POLARIZATION_NAMES,
  sweepPlanSchema,
  type SweepPlan,
  type SweepRequest,
} from '../../../shared/records/sweep.ts';
import {
  CheckField,
  choicesOf,
  NumberField,
  RequiredNumber,
  SelectField,
  TextField,
} from '../../components/fields.tsx';
import { EquipmentFields, PlanePicker, type EquipmentIds } from '../../components/pickers.tsx';
import { EchoFields } from '../../panels/echoes/EchoFields.tsx';
import { api } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';
import { useCatalog } from '../../state/catalog.ts';
import { DEMO_PLAN } from '../../state/demos.ts';
import { useDraft } from '../../state/draft.ts';
import { StartForm, UseAzimuth } from './StartForm.tsx';
import type { EquipmentChoice } from './use-equipment.ts';

const MODES = choicesOf({ stepped: 'Stepped', continuous: 'Continuous', timed: 'Timed turn' });

const CHECKS = [
  ['checkFloor', 'Floor: read with the source off'],
  ['checkDrift', 'Drift: read the boresight twice'],
  ['thereAndBack', 'Lag and backlash: there and back'],
] as const;

/** The last real sweep's settings, or the usual ones. */
function initial({ preferences }: Catalog, virtual: boolean): Omit<SweepRequest, keyof EquipmentIds> {
  const usual = { plane: 'h', polarization: 'co', rangeM: null, title: '', notes: '' } as const;
  if (virtual) return { ...usual, plan: sweepPlanSchema.parse(DEMO_PLAN) };
  return preferences.sweep ?? { ...usual, plan: sweepPlanSchema.parse({}) };
}

export function SweepForm({ equipment, virtual }: { equipment: EquipmentChoice; virtual: boolean }) {
  const catalog = useCatalog();
  const hasRotator = useBench((state) => Boolean(state.connection?.rotator.limits));
  const [draft, change] = useDraft(() => initial(catalog, virtual), virtual ? 'virtual sweep' : 'sweep');
  const { plan } = draft;
  const changePlan = (part: Partial<SweepPlan>): void => change({ plan: { ...plan, ...part } });
  const planField = (key: Extract<keyof SweepPlan, `${string}Deg` | `${string}S`>, label: string, unit: string) => (
    <RequiredNumber label={label} unit={unit} value={plan[key]} onChange={(value) => changePlan({ [key]: value })} />
  );
  const more = (
    <>
      <details>
        <summary>Timing, range and notes</summary>
        <div className="grid">
          <SelectField label="Motion" choices={MODES} value={plan.mode} onChange={(mode) => changePlan({ mode })} />
          <NumberField label="Range length" unit="m" value={draft.rangeM} onChange={(rangeM) => change({ rangeM })} />
          {planField('settleS', 'Settle', 's')}
          {planField('averageS', 'Average', 's')}
          <SelectField
            label="Source polarization"
            wide
            choices={[[null, 'Not stated'], ...choicesOf(POLARIZATION_NAMES)]}
            value={draft.polarization}
            onChange={(polarization) => change({ polarization })}
          />
          <TextField label="Title" wide value={draft.title} onChange={(title) => change({ title })} />
          <TextField label="Notes" wide rows={2} value={draft.notes} onChange={(notes) => change({ notes })} />
        </div>
      </details>
      <details>
        <summary>Walls and other echoes</summary>
        <EchoFields plan={plan} frequencyMhz={equipment.value.frequencyMhz} onChange={changePlan} />
      </details>
      <details>
        <summary>Range checks</summary>
        {CHECKS.map(([key, label]) => (
          <CheckField key={key} label={label} value={plan[key]} onChange={(on) => changePlan({ [key]: on })} />
        ))}
      </details>
    </>
  );
  return (
    <StartForm
      onStart={() => api.bench.sweep.$post({ json: { ...draft, ...equipment.value } })}
      button="Start the sweep"
      more={more}
    >
      <div className="grid">
        {hasRotator && (
          <>
            {planField('boresightDeg', 'Source at azimuth', '°')}
            <UseAzimuth onPick={(boresightDeg) => changePlan({ boresightDeg })} />
          </>
        )}
        <EquipmentFields value={equipment.value} onChange={equipment.change} />
        <PlanePicker value={draft.plane} onChange={(plane) => change({ plane })} />
      </div>
      <div className="grid range-angles">
        {planField('fromDeg', 'From', '°')}
        {planField('toDeg', 'To', '°')}
        {planField('stepDeg', plan.mode === 'stepped' ? 'Step' : 'Bin width', '°')}
      </div>
    </StartForm>
  );
}
