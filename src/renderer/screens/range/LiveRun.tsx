import type { Analysis } from '../../../shared/records/analysis.ts';
import { isPattern } from '../../../shared/records/run.ts';
import { Card, Problem } from '../../components/blocks.tsx';
import { LastRunCard } from '../../panels/bench/LastRunCard.tsx';
import { Overlay } from '../../panels/results/Overlay.tsx';
import { PolarizerResult } from '../../panels/results/PolarizerResult.tsx';
import { TypedLevels } from '../../panels/results/TypedLevels.tsx';
import { api, byId, ID } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';
import { write } from '../../state/queries.ts';
import { useTab } from '../../state/route.ts';
import { useRun } from '../../state/run.ts';
import { RANGE_TASKS } from './RangeTaskCard.tsx';

const HINTS: Record<(typeof RANGE_TASKS)[number], string> = {
  Pattern: 'Aim the feed at the source, and start the sweep. The pattern draws here, over the predicted one.',
  'Axial ratio': 'Aim feed and source at each other, and start the turn. The level against the angle draws here.',
  Ports: "Return loss and isolation draw here, over the prediction for the feed's septum.",
};

/** The run that is being recorded on the range, or the last one. */
export function LiveRun() {
  const [task] = useTab(RANGE_TASKS);
  const { data, error } = useRun(useBench((state) => state.lastRun?.id ?? null));
  if (!data || data.run.setup.sun) {
    return (
      <Card title={task}>
        <p className="empty">{HINTS[task]}</p>
        <Problem text={error} />
      </Card>
    );
  }
  const save = (analysis: Analysis): Promise<unknown> =>
    write(api.runs[ID].$patch({ ...byId(data.run.id), json: { analysis } }));
  return (
    <LastRunCard data={data}>
      <Problem text={error} />
      {isPattern(data.run) ? <Overlay data={data} /> : <PolarizerResult data={data} />}
      <TypedLevels data={data} onChange={save} />
    </LastRunCard>
  );
}
