import { takenTogether } from '../../../shared/analysis/pattern-runs/as-analyzed.ts';
import { Card, Problem, RunBadges } from '../../components/blocks.tsx';
import { api, byId, ID, replyTo, saveFile } from '../../state/api.ts';
import { useUnits } from '../../state/station.ts';
import { inWorker } from '../../workers/workers.ts';
import { useAction } from '../../state/action.ts';
import { loadRuns, useRun } from '../../state/run.ts';
import type { RunUpdate } from '../../../shared/records/api.ts';
import { PolarizerResult } from '../../panels/results/PolarizerResult.tsx';
import { TypedLevels } from '../../panels/results/TypedLevels.tsx';
import { RunEquipment } from './RunEquipment.tsx';
import { useAnalysis } from './use-analysis.ts';
import { exportFormatsOf } from '../../../shared/formats/exports.ts';
import { isPattern } from '../../../shared/records/run.ts';
import { SimulatedContext } from '../../charts/SaveChart.tsx';
import { ContinueButton } from '../../panels/bench/LastRunCard.tsx';
import { SunRunView } from '../../panels/results/SunRunView.tsx';
import { useDraft } from '../../state/draft.ts';
import { useReply } from '../../state/queries.ts';
import { PatternAnalysis } from './PatternAnalysis.tsx';
import { RunDetails } from './RunDetails.tsx';
import './analyze.css';

function ReportButton({ runIds }: { runIds: number[] }) {
  const action = useAction();
  const units = useUnits();
  const save = async (): Promise<void> => {
    const runs = takenTogether(await loadRuns(runIds));
    const sunRuns = runs.filter(({ run }) => run.setup.sun);
    const related = await Promise.all(sunRuns.map(({ run }) => replyTo(api.sun.related[ID].$get(byId(run.id)))));
    const { html } = await inWorker('study', (service) => service.writeReport({ runs, others: related.flat(), units }));
    saveFile(`feedbench-report-${runIds.join('-')}.html`, html);
  };
  return (
    <>
      <button className="primary" disabled={action.busy} onClick={() => action.run(save)}>
        Save a report{runIds.length > 1 && ` of ${runIds.length} runs`}
      </button>
      <Problem text={action.error} />
    </>
  );
}

function PolarizerAnalysis({ data: stored }: { data: RunUpdate }) {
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
