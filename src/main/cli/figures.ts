import { analyzeRun } from '../../shared/pattern/analyze-run.ts';
import { plainRows } from '../../shared/pattern/fit/describe.ts';
import { checkRows } from '../../shared/pattern/range-checks.ts';
import type { RunUpdate } from '../../shared/records/api.ts';
import { printResult, table } from './output.ts';

export function printSweep(data: RunUpdate, flags: { json?: boolean }): void {
  const { id: runId, simulated, title } = data.run;
  const { figures, checks } = analyzeRun(data);
  const result = { runId, simulated, ...figures, checks, cuts: [{ name: title, ...figures }] };
  printResult(flags, result, () =>
    `Run ${runId}${simulated ? ' (simulated)' : ''}\n${table(plainRows(figures))}\n${table(checkRows(checks))}`.trimEnd(),
  );
}
