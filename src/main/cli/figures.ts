import { analyzeRun, type AnalyzedRun } from '../../shared/analysis/pattern-runs/analyze-run.ts';
import { gateFacts } from '../../shared/analysis/pattern-runs/gate-facts.ts';
import { checkRows } from '../../shared/analysis/pattern-runs/range-checks.ts';
import type { RunUpdate } from '../../shared/records/api.ts';
import { echoRows } from '../../shared/report/text/echo-rows.ts';
import { plainRows } from '../../shared/report/text/fit-rows.ts';
import { printResult, table } from './output.ts';

export const echoKeys = (analyzed: AnalyzedRun) => ({
  gate: gateFacts(analyzed),
  positionCount: analyzed.positions.length || 1,
});

export function printSweep(data: RunUpdate, flags: { json?: boolean }): void {
  const { id: runId, simulated, title } = data.run;
  const analyzed = analyzeRun(data);
  const { figures, checks } = analyzed;
  const result = { runId, simulated, ...figures, checks, ...echoKeys(analyzed), cuts: [{ name: title, ...figures }] };
  printResult(flags, result, () =>
    `Run ${runId}${simulated ? ' (simulated)' : ''}\n${table([...plainRows(figures), ...echoRows(analyzed)])}\n${table(checkRows(checks))}`.trimEnd(),
  );
}
