import type { RunUpdate } from '../../../shared/records/api.ts';
import { Problem } from '../../components/blocks.tsx';
import { PolarizerResult } from '../../panels/results/PolarizerResult.tsx';
import { TypedLevels } from '../../panels/results/TypedLevels.tsx';
import { RunEquipment } from './RunEquipment.tsx';
import { useAnalysis } from './use-analysis.ts';

export function PolarizerAnalysis({ data: stored }: { data: RunUpdate }) {
  const { data, analysis, change, error } = useAnalysis(stored);
  return (
    <>
      <PolarizerResult data={data} />
      <RunEquipment run={stored.run} analysis={analysis} change={change} />
      <Problem text={error} />
      <TypedLevels data={data} onChange={async ({ corrections }) => change({ corrections })} />
    </>
  );
}
