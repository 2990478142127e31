import { writeReport, type ReportOptions } from '../../shared/formats/report/report.ts';
import { createHornService } from '../../shared/horn/optimizer/service.ts';
import { fitRuns } from '../../shared/pattern/fit/fit-runs.ts';
import type { RunData } from '../../shared/records/run.ts';
import { decodeDropped } from '../import/dropped.ts';
import { previewOf } from '../import/preview.ts';
import { measureScanFile } from '../sun/scan-file.ts';

/** What a worker offers the page: the solver, the fit and the report that use it, and the reading of files. */
export function createAnalyst() {
  const service = createHornService();
  return {
    ...service,
    fit: (runs: RunData[]) => fitRuns(runs, {}, service),
    report: (runs: RunData[], options: ReportOptions) => writeReport(runs, options, service),
    decode: decodeDropped,
    preview: previewOf,
    measureScans: measureScanFile,
  };
}

export type Analyst = ReturnType<typeof createAnalyst>;
