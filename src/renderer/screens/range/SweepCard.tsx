import { POLARIZATION_NAMES, type SweepPlan } from '../../../shared/records/sweep.ts';
import { Card, Form } from '../../components/blocks.tsx';
import {
  CheckField,
  choicesOf,
  NumberField,
  RequiredNumber,
  SelectField,
  TextField,
} from '../../components/fields.tsx';
import { EquipmentFields, PlanePicker } from '../../components/pickers.tsx';
import { useAction } from '../../state/action.ts';
import { post } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';
import { useCatalog, withExistingRecords } from '../../state/catalog.ts';
import { useDraft } from '../../state/draft.ts';
import { initialSweep } from './sweep-draft.ts';

const MODES = choicesOf({ stepped: 'Stepped', continuous: 'Continuous', timed: 'Timed turn' });

const CHECKS = [
  ['checkFloor', 'Floor: read with the source off'],
  ['checkDrift', 'Drift: read the boresight twice'],
  ['thereAndBack', 'Lag and backlash: there and back'],
] as const;

function UseAzimuth({ onPick }: { onPick(azimuthDeg: number): void }) {
  const azimuthDeg = useBench((state) => state.connection?.rotator.position?.azimuthDeg);
  return (
    <button type="button" disabled={azimuthDeg === undefined} onClick={() => onPick(azimuthDeg!)}>
      Use this azimuth
    </button>
  );
}

export function SweepCard({ virtual }: { virtual: boolean }) {
  const catalog = useCatalog();
  const recording = useBench((state) => state.run !== null);
  const action = useAction();
  const [draft, change] = useDraft(() => initialSweep(catalog, virtual), virtual ? 'virtual sweep' : 'sweep');
  const request = withExistingRecords(draft, catalog);
  const { plan } = request;
  const changePlan = (part: Partial<SweepPlan>): void => change({ plan: { ...plan, ...part } });
  const planField = (key: Extract<keyof SweepPlan, `${string}Deg` | `${string}S`>, label: string, unit: string) => (
    <RequiredNumber label={label} unit={unit} value={plan[key]} onChange={(value) => changePlan({ [key]: value })} />
  );
  const start = async (): Promise<void> => {
    await post('/bench/sweep', request);
    scrollTo({ top: 0 });
  };
  return (
    <Card title="Sweep">
      <Form action={action} onSubmit={start}>
        <div className="grid">
          <EquipmentFields value={request} onChange={change} />
          <PlanePicker value={request.plane} onChange={(plane) => change({ plane })} />
          {planField('fromDeg', 'From', '°')}
          {planField('toDeg', 'To', '°')}
          {planField('stepDeg', plan.mode === 'stepped' ? 'Step' : 'Bin width', '°')}
          <SelectField label="Motion" choices={MODES} value={plan.mode} onChange={(mode) => changePlan({ mode })} />
          {planField('boresightDeg', 'Source at azimuth', '°')}
          <UseAzimuth onPick={(boresightDeg) => changePlan({ boresightDeg })} />
        </div>
        <details>
          <summary>Timing, range and notes</summary>
          <div className="grid">
            {planField('settleS', 'Settle', 's')}
            {planField('averageS', 'Average', 's')}
            <SelectField
              label="Source polarization"
              choices={[[null, 'Not stated'], ...choicesOf(POLARIZATION_NAMES)]}
              value={request.polarization}
              onChange={(polarization) => change({ polarization })}
            />
            <NumberField
              label="Range length"
              unit="m"
              value={request.rangeM}
              onChange={(rangeM) => change({ rangeM })}
            />
            <TextField label="Title" wide value={request.title} onChange={(title) => change({ title })} />
            <TextField label="Notes" wide rows={2} value={request.notes} onChange={(notes) => change({ notes })} />
          </div>
        </details>
        <details>
          <summary>Range checks</summary>
          {CHECKS.map(([key, label]) => (
            <CheckField key={key} label={label} value={plan[key]} onChange={(on) => changePlan({ [key]: on })} />
          ))}
        </details>
        <button className="primary" disabled={recording}>
          Start the sweep
        </button>
      </Form>
    </Card>
  );
}
