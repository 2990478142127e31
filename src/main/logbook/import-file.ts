import { readRuns } from '../../shared/formats/imports.ts';
import { isJson } from '../../shared/formats/run-json.ts';
import type { ImportResult } from '../../shared/records/api.ts';
import { importRequestSchema } from '../../shared/records/import.ts';
import { runWarnings } from '../../shared/records/run-warnings.ts';
import { validate } from '../../shared/records/validate.ts';
import type { Logbook } from './logbook.ts';

/** Stores the runs of a file, given an `ImportRequest`. A table takes its set-up from the request; an export has its own. */
export function importFile(logbook: Logbook, input: unknown): ImportResult {
  const { fileName, text, feedId, dishId, notes, frequencyMhz, plane, polarization, rangeM, ...options } = validate(
    importRequestSchema,
    input,
  );
  const runs = readRuns(fileName, text, options);
  if (!isJson(text)) {
    const feed = logbook.feeds.snapshot(feedId);
    const dish = logbook.dishes.snapshot(dishId);
    const conditions = { frequencyMhz: frequencyMhz ?? feed?.frequencyMhz ?? null, plane, polarization, rangeM };
    for (const { run } of runs) Object.assign(run, { notes, setup: { ...run.setup, ...conditions, feed, dish } });
  }
  const runIds = logbook.runs.add(runs);
  return { runId: runIds[0]!, runIds, warnings: runWarnings(runs[0]!) };
}
