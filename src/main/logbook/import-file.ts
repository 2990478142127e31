import type { z } from 'zod';
import { InputError } from '../../shared/base/errors.ts';
import { quoted } from '../../shared/base/text.ts';
import { validate } from '../../shared/base/validate.ts';
import { readAnything } from '../../shared/formats/anything/read-anything.ts';
import type { ImportResult } from '../../shared/records/api.ts';
import { fluxAddedText, importRequestSchema } from '../../shared/records/import.ts';
import { runWarnings } from '../../shared/records/run-warnings.ts';
import type { RunData } from '../../shared/records/run.ts';
import { importEquipment } from './equipment.ts';
import type { Logbook } from './logbook.ts';
import { addObservedFlux } from './sun.ts';

type Request = z.output<typeof importRequestSchema>;

/** A stored run is read long after, and on the screens, where advice about a flag is of no use. */
const withoutAdvice = (warning: string): string =>
  warning
    .split(/(?<=\.) (?=[A-Z])/)
    .filter((sentence) => !/ --[a-z]/.test(sentence))
    .join(' ') || warning;

/** The request completes the set-up of a cut or a scan. An exported run has its own. */
function complete({ run, samples }: RunData, logbook: Logbook, request: Request): void {
  const { setup } = run;
  setup.feed = logbook.feeds.snapshot(request.feedId);
  setup.dish = logbook.dishes.snapshot(request.dishId);
  setup.frequencyMhz ??= setup.feed?.frequencyMhz ?? null;
  run.notes = request.notes;
  for (const event of samples.events) event.text = withoutAdvice(event.text);
  const task = setup.sun?.task;
  if (task?.kind === 'imported') for (const scan of task.scans) scan.warnings = scan.warnings.map(withoutAdvice);
  else
    Object.assign(setup, {
      plane: request.plane ?? setup.plane,
      polarization: request.polarization,
      rangeM: request.rangeM,
    });
}

/** Stores what the files of an `ImportRequest` hold. If one of them is refused, nothing is stored. */
export function importFile(logbook: Logbook, input: unknown): ImportResult {
  const request = validate(importRequestSchema, input);
  const { files, fileName, text } = request;
  if (text !== undefined) files.unshift({ name: fileName, text });
  const { imported, ...equipment } = readAnything(files, request);
  const fresh = imported.flatMap(({ runs, pattern, scans }) => (pattern || scans ? runs : []));
  if (request.plane && new Set(fresh.flatMap(({ run }) => run.setup.plane ?? [])).size > 1)
    throw new InputError('These cuts are in different planes, so one plane cannot be given for all.');
  const warnings = imported.flatMap(({ runs, scans, flux }) => [
    ...runs.flatMap(runWarnings),
    ...(scans?.profiles.flatMap((profile) => profile.warnings) ?? []),
    ...(flux?.warnings ?? []),
  ]);
  for (const data of fresh) complete(data, logbook, request);
  const observations = imported.flatMap(({ flux }) => flux?.observations ?? []);
  return logbook.atomically(() => {
    const runIds = logbook.runs.add(imported.flatMap(({ runs }) => runs));
    const flux = observations.length > 0 ? addObservedFlux(logbook, observations) : undefined;
    const saved = importEquipment(logbook, equipment);
    const stored = [
      ...(flux ? [fluxAddedText(flux)] : []),
      ...saved.feeds.map(({ name }) => `The feed ${quoted(name)} is saved.`),
      ...saved.dishes.map(({ name }) => `The dish ${quoted(name)} is saved.`),
    ];
    const all = new Set([...warnings, ...equipment.warnings, ...saved.warnings]);
    return { runId: runIds[0] ?? null, runIds, stored, flux, warnings: [...all] };
  });
}
