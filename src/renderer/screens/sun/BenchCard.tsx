import {
  describeFault,
  VIRTUAL_FAULTS,
  hasDirection,
  withUsualSize,
  type VirtualFault,
  type VirtualFaultKind,
} from '../../../shared/records/virtual-fault.ts';
import { Card, Form, Problem, SimulatedBadge } from '../../components/blocks.tsx';
import { NumberField, RequiredNumber, SelectField } from '../../components/fields.tsx';
import { SpectrumChart } from '../../panels/bench/SpectrumChart.tsx';
import { useAction } from '../../state/action.ts';
import { api } from '../../state/api.ts';
import { benchNow, useBench } from '../../state/bench.ts';
import { useDraft } from '../../state/draft.ts';

const CHOICES = [
  [null, 'None'] as const,
  ...Object.entries(VIRTUAL_FAULTS).map(([kind, { name }]) => [kind as VirtualFaultKind, name] as const),
];

const keyOf = (fault?: VirtualFault | null): string => (fault ? describeFault(fault) : '');

interface FaultDraft {
  kind: VirtualFaultKind | null;
  size: number | null;
  directionDeg: number;
}
const NO_FAULT: FaultDraft = { kind: null, size: null, directionDeg: 60 };

const faultOf = ({ kind, size, directionDeg }: FaultDraft) => kind && withUsualSize({ kind, size, directionDeg });

function FaultFields(props: { label: string; draft: FaultDraft; change(part: Partial<FaultDraft>): void }) {
  const { label, draft, change } = props;
  const { kind, size, directionDeg } = draft;
  return (
    <>
      <SelectField
        label={label}
        choices={CHOICES}
        value={kind}
        onChange={(next) => change({ kind: next, size: null })}
      />
      {kind && (
        <NumberField
          label={VIRTUAL_FAULTS[kind].size}
          unit={VIRTUAL_FAULTS[kind].unit}
          placeholder={VIRTUAL_FAULTS[kind].usual}
          value={size}
          onChange={(typed) => change({ size: typed })}
        />
      )}
      {kind && hasDirection(kind) && (
        <RequiredNumber
          label="Direction, clockwise from up"
          unit="°"
          value={directionDeg}
          onChange={(typed) => change({ directionDeg: typed })}
        />
      )}
    </>
  );
}

function FaultForm({ recording }: { recording: boolean }) {
  const now = useBench((state) => keyOf(state.connection?.sky?.fault));
  const [draft, change] = useDraft<FaultDraft>(() => benchNow().connection?.sky?.fault ?? NO_FAULT);
  const [second, changeSecond] = useDraft<FaultDraft>(() => benchNow().connection?.sky?.fault?.second ?? NO_FAULT);
  const action = useAction();
  const { kind } = draft;
  const first = faultOf(draft);
  const fault: VirtualFault | null = first && { ...first, second: faultOf(second) ?? undefined };
  const isSet = now === keyOf(fault);
  return (
    <Form action={action} onSubmit={() => api.bench.connect.$post({ json: { virtual: 'sky', fault } })}>
      <p className="muted">
        It has the feed, dish and LNA that you measure with. Give it a fault, take a Sun reading, and follow the verdict
        to find it.
      </p>
      <div className="grid roomy">
        <FaultFields label="Fault" draft={draft} change={change} />
        {kind && <FaultFields label="At the same time" draft={second} change={changeSecond} />}
        <button disabled={recording || isSet}>{isSet ? (kind ? 'It has this fault' : 'It is sound') : 'Apply'}</button>
      </div>
    </Form>
  );
}

/** The connected instruments, or the virtual station and its fault. */
export function BenchCard({ virtual }: { virtual: boolean }) {
  const recording = useBench((state) => state.run !== null);
  const names = useBench(
    ({ connection }) => `Meter: ${connection?.meter.identity}. Rotator: ${connection?.rotator.identity}.`,
  );
  const spectrum = useBench((state) => state.connection?.meter.spectrum);
  const action = useAction();
  const aside = (
    <>
      {virtual && <SimulatedBadge />}
      <button disabled={recording} onClick={() => action.run(() => api.bench.disconnect.$post())}>
        Disconnect
      </button>
    </>
  );
  return (
    <Card title={virtual ? 'Virtual station' : 'Instruments'} aside={aside}>
      {virtual ? <FaultForm recording={recording} /> : <p className="muted">{names}</p>}
      {spectrum && <SpectrumChart spectrum={spectrum} />}
      <Problem text={action.error} />
    </Card>
  );
}
