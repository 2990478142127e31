import { exportFormatsOf } from '../../../shared/formats/exports.ts';
import { isPattern } from '../../../shared/records/run.ts';
import { SimulatedContext } from '../../charts/SaveChart.tsx';
import { Card, Problem, RunBadges } from '../../components/blocks.tsx';
import { ContinueButton } from '../../panels/bench/ContinueButton.tsx';
import { SunRunView } from '../../panels/results/SunRunView.tsx';
import { api } from '../../state/api.ts';
import { useDraft } from '../../state/draft.ts';
import { useReply } from '../../state/queries.ts';
import { useRun } from '../../state/run.ts';
import { PatternAnalysis } from './PatternAnalysis.tsx';
import { PolarizerAnalysis } from './PolarizerAnalysis.tsx';
import { ReportButton } from './ReportButton.tsx';
import { RunDetails } from './RunDetails.tsx';
import './analyze.css';

function RunPage({ id }: { id: number }) {
  const runs = useReply(api.runs, {});
  const { data, error } = useRun(id);
  const [{ withIds }, change] = useDraft({ withIds: [] as number[] }, `partners of ${id}`);
  if (!data) return <Problem text={error} />;
  const { run } = data;
  const title = runs.value?.find((listed) => listed.id === id)?.title ?? run.title;
  return (
    <SimulatedContext value={run.simulated}>
      <Card title={`Run ${id}: ${title}`} aside={<RunBadges run={run} />}>
        <ContinueButton run={run} />
        {run.setup.sun ? (
          <SunRunView data={data} />
        ) : isPattern(run) ? (
          <PatternAnalysis
            data={data}
            all={runs.value ?? []}
            withIds={withIds}
            onWith={(ids) => change({ withIds: ids })}
          />
        ) : (
          <PolarizerAnalysis data={data} />
        )}
      </Card>
      <RunDetails run={run} formats={exportFormatsOf(run)} onSaved={runs.reload}>
        <ReportButton runIds={[id, ...withIds]} />
      </RunDetails>
    </SimulatedContext>
  );
}

/** The run with this id, or else the newest. */
export function AnalyzeScreen({ id }: { id: number | null }) {
  const runs = useReply(api.runs, {});
  const shownId = id ?? runs.value?.[0]?.id;
  if (shownId !== undefined) return <RunPage key={shownId} id={shownId} />;
  if (!runs.value) return <Problem text={runs.error} />;
  return (
    <Card title="Nothing to analyze yet">
      <p>
        Sweep a feed on the <a href="#range">Range</a>, or import a file in the <a href="#logbook">Logbook</a>.
      </p>
    </Card>
  );
}
