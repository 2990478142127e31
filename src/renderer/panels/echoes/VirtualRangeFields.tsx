import type { VirtualRange } from '../../../shared/records/virtual-range.ts';
import { Problem } from '../../components/blocks.tsx';
import { SelectField } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';
import { post } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';

const WALLS = [[null, 'None'] as const, ...[1, 2, 3, 6, 12].map((m) => [m, `Path ${m} m longer`] as const)];
const METERS = [
  ['meter', 'Power meter'],
  ['vna', 'Network analyzer'],
] as const;

/** Gives the virtual range a wall and a network analyzer. */
export function VirtualRangeFields() {
  const virtual = useBench(({ connection }) => connection?.virtual);
  const wallExtraM = useBench(({ connection }) => connection?.range?.wallExtraM ?? null);
  const vna = useBench(({ connection }) => connection?.range?.vna);
  const action = useAction();
  const change = (part: Partial<VirtualRange>): void =>
    action.run(() => post('/bench/connect', { virtual, range: { wallExtraM, vna, ...part } }));
  return (
    <>
      <div className="grid">
        <SelectField<number | null>
          label="Virtual wall"
          choices={WALLS}
          value={wallExtraM}
          onChange={(m) => change({ wallExtraM: m })}
        />
        <SelectField
          label="Virtual instrument"
          choices={METERS}
          value={vna ? 'vna' : 'meter'}
          onChange={(kind) => change({ vna: kind === 'vna' })}
        />
      </div>
      <Problem text={action.error} />
    </>
  );
}
