import { takenTogether } from '../../../shared/analysis/pattern-runs/as-analyzed.ts';

import type { ReportOptions } from '../../../shared/report/report.ts';
import { get, saveFile } from '../../state/api.ts';
import { Problem } from '../../components/blocks.tsx';
import { inWorker } from '../../workers/workers.ts';
import { useAction } from '../../state/action.ts';
import { loadRuns } from '../../state/runs.ts';

export function ReportButton({ runIds }: { runIds: number[] }) {
  const action = useAction();
  const save = async (): Promise<void> => {
    const runs = takenTogether(await loadRuns(runIds));
    const readings = runs.filter(({ run }) => run.kind === 'sun-reading');
    const checks = readings.map(async ({ run }) => [run.uuid, await get(`/sun/readings/${run.id}/checks`)]);
    const sunChecks = Object.fromEntries(await Promise.all(checks)) as ReportOptions['sunChecks'];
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
