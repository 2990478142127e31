import { meters, phrase } from '../../../shared/base/notice.ts';
import { virtualRangeSchema } from '../../../shared/records/virtual-range.ts';
import { Problem } from '../../components/blocks.tsx';
import { SelectField } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';
import { api } from '../../state/api.ts';
import { benchNow } from '../../state/bench.ts';
import { useDraft } from '../../state/draft.ts';

const WALLS = [[null, 'None'] as const, ...[1, 2, 3, 6, 12].map((m) => [m, phrase`Path ${meters(m)} longer`] as const)];
const METERS = [
  ['meter', 'Power meter'],
  ['vna', 'Network analyzer'],
] as const;

/** Gives the virtual range a wall and a network analyzer. That connects it anew, so both are sent together. */
export function VirtualRangeFields() {
  const [range, change] = useDraft(() => benchNow().connection?.range ?? virtualRangeSchema.parse({}));
  const action = useAction();
  const apply = (): void =>
    action.run(() =>
      api.bench.connect.$post({ json: { virtual: benchNow().connection?.virtual ?? 'xe1xa-horn', range } }),
    );
  return (
    <>
      <div className="grid">
        <SelectField<number | null>
          label="Virtual wall"
          choices={WALLS}
          value={range.wallExtraM}
          onChange={(wallExtraM) => change({ wallExtraM })}
        />
        <SelectField
          label="Virtual instrument"
          choices={METERS}
          value={range.vna ? 'vna' : 'meter'}
          onChange={(kind) => change({ vna: kind === 'vna' })}
        />
      </div>
      <button type="button" disabled={action.busy} onClick={apply}>
        Change the range
      </button>
      <Problem text={action.error} />
    </>
  );
}
