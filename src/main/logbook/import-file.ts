import { InputError } from '../../shared/base/errors.ts';
import { validate } from '../../shared/base/validate.ts';
import { readFiles } from '../../shared/formats/imports.ts';
import type { ImportResult } from '../../shared/records/api.ts';
import { importRequestSchema } from '../../shared/records/import.ts';
import { runWarnings } from '../../shared/records/run-warnings.ts';
import type { Logbook } from './logbook.ts';

/** Stores the runs of an `ImportRequest`, all or none. The request completes a cut's set-up; an export has its own. */
export function importFile(logbook: Logbook, input: unknown): ImportResult {
  const request = validate(importRequestSchema, input);
  const { files, fileName, text, notes, polarization, rangeM } = request;
  if (text !== undefined) files.unshift({ name: fileName, text });
  const imported = readFiles(files, request);
  const cuts = imported.flatMap(({ runs, pattern }) => (pattern ? runs : []));
  if (request.plane && new Set(cuts.flatMap(({ run }) => run.setup.plane ?? [])).size > 1)
    throw new InputError('These cuts are in different planes, so one plane cannot be given for all.');
  for (const { run } of cuts) {
    const feed = logbook.feeds.snapshot(request.feedId);
    const dish = logbook.dishes.snapshot(request.dishId);
    const frequencyMhz = run.setup.frequencyMhz ?? feed?.frequencyMhz ?? null;
    const plane = request.plane ?? run.setup.plane;
    Object.assign(run, { notes, setup: { ...run.setup, frequencyMhz, plane, polarization, rangeM, feed, dish } });
  }
  const runs = imported.flatMap((source) => source.runs);
  const runIds = logbook.runs.add(runs);
  return { runId: runIds[0]!, runIds, warnings: [...new Set(runs.flatMap(runWarnings))] };
}
