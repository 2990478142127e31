import { useState } from 'react';
import { partnersOf } from '../../../shared/analysis/pattern-runs/partners.ts';
import type { Run } from '../../../shared/records/run.ts';
import { CheckList } from '../../components/CheckList.tsx';
import { CheckField } from '../../components/fields.tsx';
import { runLabel } from './run-name.ts';

interface Props {
  run: Run;
  all: Run[];
  value: number[];
  onChange(ids: number[]): void;
}

/** Chooses the other planes of a run's feed, and a focus run. What is ticked stays listed, so that it can be unticked. */
export function Partners({ run, all, value, onChange }: Props) {
  const [withUnnamed, setWithUnnamed] = useState(false);
  const { sameFeed, unnamed } = partnersOf(run, all);
  const offered = new Set([...sameFeed, ...(withUnnamed ? unnamed : [])]);
  if (sameFeed.length + unnamed.length + value.length === 0) return null;
  return (
    <details>
      <summary>
        {value.length > 0 ? `Together with run ${value.join(', ')}` : 'Add other planes, or a focus run'}
      </summary>
      <CheckList
        label="Other planes of this feed, or a focus run"
        choices={all.filter((one) => offered.has(one) || value.includes(one.id)).map((one) => [one.id, runLabel(one)])}
        value={value}
        onChange={onChange}
      />
      {unnamed.length > 0 && (
        <CheckField
          label={`Look for other planes among the runs that name no feed (${unnamed.length})`}
          value={withUnnamed}
          onChange={setWithUnnamed}
        />
      )}
    </details>
  );
}
