import { analyzeRun } from '../../shared/analysis/pattern-runs/analyze-run.ts';
import { checkRows } from '../../shared/analysis/pattern-runs/range-checks.ts';
import { cutAnswer } from '../../shared/answers/pattern.ts';
import type { RunUpdate } from '../../shared/records/api.ts';
import { echoRows } from '../../shared/report/text/echo-rows.ts';
import { plainRows } from '../../shared/report/text/fit-rows.ts';
import { printResult, table } from './output.ts';

export function printSweep(data: RunUpdate, flags: { json?: boolean }): void {
  const { id: runId, simulated } = data.run;
  const analyzed = analyzeRun(data);
  const { figures, checks } = analyzed;
  const cut = cutAnswer(data, analyzed);
  const { name: _, ...first } = cut;
  const result = { runId, ...first, cuts: [cut] };
  printResult(flags, result, () =>
    `Run ${runId}${simulated ? ' (simulated)' : ''}\n${table([...plainRows(figures), ...echoRows(analyzed)])}\n${table(checkRows(checks))}`.trimEnd(),
  );
}
