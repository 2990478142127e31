import { takenTogether } from '../../../shared/analysis/pattern-runs/as-analyzed.ts';
import { Problem } from '../../components/blocks.tsx';
import { api, byId, ID, replyTo, saveFile } from '../../state/api.ts';
import { inWorker } from '../../workers/workers.ts';
import { useAction } from '../../state/action.ts';
import { loadRuns } from '../../state/run.ts';

export function ReportButton({ runIds }: { runIds: number[] }) {
  const action = useAction();
  const save = async (): Promise<void> => {
    const runs = takenTogether(await loadRuns(runIds));
    const readings = runs.filter(({ run }) => run.kind === 'sun-reading');
    const checks = readings.map(
      async ({ run }) => [run.uuid, await replyTo(api.sun.readings[ID].checks.$get(byId(run.id)))] as const,
    );
    const sunChecks = Object.fromEntries(await Promise.all(checks));
    const { html } = await inWorker('study', (analyst) => analyst.report(runs, { sunChecks }));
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
