import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { z } from 'zod';
import { InputError } from '../../shared/base/errors.ts';
import { distinct, notice, type Notice } from '../../shared/base/notice.ts';
import { withoutAdvice } from '../../shared/base/stored-notices.ts';
import { quoted } from '../../shared/base/text.ts';
import type { FileEquipment } from '../../shared/formats/anything/feeds.ts';
import { groupsOf, readAnything, type Group } from '../../shared/formats/anything/read-anything.ts';
import { checkCutCount } from '../../shared/formats/imports.ts';
import { aboutFile } from '../../shared/formats/reading/question.ts';
import { streamRunJson } from '../../shared/formats/runs/run-json-stream.ts';
import { NoTable } from '../../shared/formats/table/cells.ts';
import type { ImportResult } from '../../shared/records/api.ts';
import {
  fluxAddedText,
  type importRequestSchema,
  type ReadOptions,
  type SourceFile,
} from '../../shared/records/import.ts';
import { noSamples, runWarnings, type RunData, type RunEvent } from '../../shared/records/run.ts';
import type { FluxObservation } from '../../shared/sky/flux/records.ts';
import type { SpooledFile } from '../files/spool.ts';
import { importEquipment } from './equipment.ts';
import type { Logbook } from './logbook.ts';
import type { StagingArea } from './staging.ts';
import { addObservedFlux } from './sun.ts';

type Request = z.output<typeof importRequestSchema>;

const MOST_FLUX_VALUES = 1_000_000;
/** Of a long export's warnings, the result repeats this many. The run keeps them all. */
const MOST_WARNINGS = 1000;
const COLLECT_AFTER_CHARACTERS = 500_000;

/** V8 would let the remains of several large tables pile up before it collects them. */
function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}

/** The request completes the set-up of a cut or a scan. An exported run has its own. */
function complete({ run }: RunData, logbook: Logbook, request: Request): void {
  const { setup } = run;
  setup.feed = logbook.feeds.snapshot(request.feedId);
  setup.dish = logbook.dishes.snapshot(request.dishId);
  setup.frequencyMhz ??= setup.feed?.frequencyMhz ?? null;
  run.notes = request.notes;
  const task = setup.sun?.task;
  if (task?.kind === 'imported') for (const scan of task.scans) scan.notices = scan.notices?.map(withoutAdvice);
  else
    Object.assign(setup, {
      plane: request.plane ?? setup.plane,
      polarization: request.polarization,
      rangeM: request.rangeM,
    });
}

/** Reads one group of files after another onto the stage, and keeps only what is small. */
class ImportInProgress {
  readonly warnings: Notice[] = [];
  readonly observations: FluxObservation[] = [];
  readonly equipment: FileEquipment = { feeds: [], dishes: [], warnings: [] };
  readonly #logbook: Logbook;
  readonly #request: Request;
  readonly #planes = new Set<string>();
  #cutCount = 0;

  constructor(logbook: Logbook, request: Request) {
    this.#logbook = logbook;
    this.#request = request;
  }

  async readAll(groups: Group<SpooledFile>[], stage: StagingArea): Promise<void> {
    const isOneOfMany = groups.length > 1;
    let leftOutCount = 0;
    for (const group of groups) {
      if ('longExport' in group) {
        await this.#streamExport(group.longExport, stage).catch((error: unknown) =>
          aboutFile(isOneOfMany ? group.longExport.name : '', () => {
            throw error;
          }),
        );
        continue;
      }
      const name = isOneOfMany && group.files.length === 1 ? group.files[0]!.name : '';
      if (!(await this.#readGroup(group.files, group.options, name, stage))) leftOutCount++;
      if (isOneOfMany && group.files.some(({ length }) => length > COLLECT_AFTER_CHARACTERS)) collectGarbage();
    }
    if (leftOutCount === groups.length) throw new InputError('None of the files holds a table, a pattern or a scan.');
  }

  /** `name` is that of a file which is read alone but came with others. False if it is left out. */
  async #readGroup(files: SourceFile[], options: ReadOptions, name: string, stage: StagingArea): Promise<boolean> {
    const runs = aboutFile(name, () => {
      try {
        return this.#runsOf(files, options);
      } catch (error) {
        if (!(error instanceof NoTable) || name === '') throw error;
        this.warnings.push(notice('file-left-out', `${name} holds no table, and was left out.`));
        return null;
      }
    });
    checkCutCount(this.#cutCount);
    for (const { run, samples } of runs ?? []) {
      const runId = stage.open();
      stage.describe(runId, run);
      await stage.append(runId, samples);
    }
    return runs !== null;
  }

  #runsOf(files: SourceFile[], options: ReadOptions): RunData[] {
    const { imported, feeds, dishes, warnings } = readAnything(files, options);
    this.equipment.feeds.push(...feeds);
    this.equipment.dishes.push(...dishes);
    this.equipment.warnings.push(...warnings);
    for (const { runs, pattern, scans, flux } of imported) {
      this.warnings.push(
        ...runs.flatMap(runWarnings),
        ...(scans?.profiles.flatMap((profile) => profile.warnings) ?? []),
        ...(flux?.warnings ?? []),
      );
      this.#cutCount += pattern?.cuts.length ?? 0;
      for (const observation of flux?.observations ?? []) this.observations.push(observation);
      for (const data of pattern || scans ? runs : []) {
        if (data.run.setup.plane) this.#planes.add(data.run.setup.plane);
        complete(data, this.#logbook, this.#request);
      }
    }
    if (this.#request.plane && this.#planes.size > 1)
      throw new InputError('These cuts are in different planes, so one plane cannot be given for all.');
    if (this.observations.length > MOST_FLUX_VALUES)
      throw new InputError(`The files hold more than ${MOST_FLUX_VALUES} values of flux, which is the limit.`);
    return imported.flatMap(({ runs }) => runs);
  }

  async #streamExport(file: SpooledFile, stage: StagingArea): Promise<void> {
    const runId = stage.open();
    // Of gaps and unusable readings, the warnings tell only the number and the first.
    const firstOfKind = new Map<string, RunEvent>();
    const events: RunEvent[] = [];
    let warningCount = 0;
    const run = await streamRunJson(
      file.pieces(),
      (batch) => {
        for (const event of batch.events) {
          if (!firstOfKind.has(event.kind)) firstOfKind.set(event.kind, event);
          if (event.kind !== 'warning') events.push(firstOfKind.get(event.kind)!);
          else if (warningCount++ < MOST_WARNINGS) events.push(event);
        }
        return stage.append(runId, batch);
      },
      (uuid) => this.#logbook.runs.checkIsNew({ uuid }),
    );
    stage.describe(runId, run);
    this.warnings.push(...runWarnings({ run, samples: { ...noSamples(), events } }));
  }
}

export const filesOf = ({ files, fileName, text }: Request): SourceFile[] =>
  text === undefined ? files : [{ name: fileName, text }, ...files];

/** Stores what the files hold. If one of them is refused, nothing is stored. */
export async function importFiles(logbook: Logbook, request: Request, files: SpooledFile[]): Promise<ImportResult> {
  const groups = groupsOf(files, request);
  const reading = new ImportInProgress(logbook, request);
  const { runIds, saved } = await logbook.imports.store(
    (stage) => reading.readAll(groups, stage),
    (ids) => ({ runIds: ids, saved: importEquipment(logbook, reading.equipment) }),
  );
  const flux = reading.observations.length > 0 ? await addObservedFlux(logbook, reading.observations) : undefined;
  const stored = [
    ...(flux ? [fluxAddedText(flux)] : []),
    ...saved.feeds.map(({ name }) => `The feed ${quoted(name)} is saved.`),
    ...saved.dishes.map(({ name }) => `The dish ${quoted(name)} is saved.`),
  ];
  const warnings = distinct([...reading.warnings, ...reading.equipment.warnings, ...saved.warnings]);
  return { runId: runIds[0] ?? null, runIds, stored, flux, warnings };
}
