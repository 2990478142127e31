import { analyzeRun } from '../../shared/analysis/pattern-runs/analyze-run.ts';
import { checkRows } from '../../shared/analysis/pattern-runs/range-checks.ts';
import type { RunUpdate } from '../../shared/records/api.ts';
import { plainRows } from '../../shared/report/text/fit-rows.ts';
import { printResult, table } from './output.ts';

export function printSweep(data: RunUpdate, flags: { json?: boolean }): void {
  const { id: runId, simulated, title } = data.run;
  const { figures, checks } = analyzeRun(data);
  const result = { runId, simulated, ...figures, checks, cuts: [{ name: title, ...figures }] };
  printResult(flags, result, () =>
    `Run ${runId}${simulated ? ' (simulated)' : ''}\n${table(plainRows(figures))}\n${table(checkRows(checks))}`.trimEnd(),
  );
}
