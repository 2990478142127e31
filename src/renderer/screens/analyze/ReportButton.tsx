import { takenTogether } from '../../../shared/analysis/pattern-runs/as-analyzed.ts';
import { Problem } from '../../components/blocks.tsx';
import { api, byId, ID, replyTo, saveFile } from '../../state/api.ts';
import { useUnits } from '../../state/station.ts';
import { inWorker } from '../../workers/workers.ts';
import { useAction } from '../../state/action.ts';
import { loadRuns } from '../../state/run.ts';

export function ReportButton({ runIds }: { runIds: number[] }) {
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
