import { writeReport, type ReportOptions } from '../../shared/formats/report/report.ts';
import { createHornService } from '../../shared/horn/optimizer/service.ts';
import { fitRuns } from '../../shared/pattern/fit/fit-runs.ts';
import type { RunData } from '../../shared/records/run.ts';

/** What a worker offers the page: the solver, and the fit and the report that use it. */
export function createAnalyst() {
  const service = createHornService();
  return {
    ...service,
    fit: (runs: RunData[]) => fitRuns(runs, {}, service),
    report: (runs: RunData[], options: ReportOptions) => writeReport(runs, options, service),
  };
}

export type Analyst = ReturnType<typeof createAnalyst>;
