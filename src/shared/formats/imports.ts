import { InputError } from '../base/errors.ts';
import { frequencySchema } from '../base/quantities.ts';
import type { Cut } from '../pattern/cut.ts';
import type { ReadOptions, SourceFile } from '../records/import.ts';
import { setupSchema, type RunData, type Samples } from '../records/run.ts';
import type { FileCut, Pattern } from './reading/format.ts';
import { aboutFile } from './reading/question.ts';
import { readCsvHead } from './run-csv.ts';
import { sourcesOf, type Source } from './sources.ts';
import { planeInWords } from './table/conditions.ts';

const MAX_RUNS = 400;

/** What a source holds: the runs made from its `pattern`, or with none, one run as it was exported. */
export interface Imported {
  runs: RunData[];
  pattern?: Pattern;
}

/** A table's row is a step with one reading, so that imported and swept runs are read the same way. */
function samplesOf(points: Cut, warnings: string[]): Samples {
  return {
    power: points.map((point, step) => ({
      timeS: 0,
      step,
      powerDbm: point.levelDb,
      phaseDeg: point.phaseDeg ?? null,
      raw: null,
      exposureS: 0,
    })),
    angle: points.map((point, step) => ({
      timeS: 0,
      step,
      azimuthDeg: null,
      elevationDeg: null,
      commandedAzimuthDeg: point.angleDeg,
      commandedElevationDeg: null,
    })),
    events: warnings.map((text) => ({ timeS: 0, step: null, kind: 'warning', text })),
  };
}

/** The file's own frequency, unless the user names quite another: models are often built in wavelengths. */
function frequencyOf(cut: FileCut, givenMhz: number | null | undefined, warnings: string[]): number | null {
  const ownMhz = frequencySchema.safeParse(cut.frequencyMhz).data;
  if (!ownMhz || !givenMhz || Math.abs(givenMhz / ownMhz - 1) < 0.01) return ownMhz ?? givenMhz ?? null;
  warnings.push(`The pattern is for ${ownMhz} MHz; it is taken as a feed scaled to ${givenMhz} MHz.`);
  return givenMhz;
}

/** A page served over plain HTTP to a phone has no `randomUUID`. Its previews are never stored, so they need none. */
const newUuid = (): string => crypto.randomUUID?.() ?? '';

function runOf(source: Source, pattern: Pattern, cut: FileCut, options: ReadOptions): RunData {
  const isSound = cut.points.every(({ angleDeg, levelDb }) => Math.abs(angleDeg) <= 720 && Math.abs(levelDb) <= 1000);
  if (!isSound || cut.points.length === 0) throw new InputError('The file holds no cut within ±720° and ±1000 dB.');
  const { simulated, calculated, angleResolutionDeg, warnings: inherited } = readCsvHead(source.text);
  const warnings = [...inherited, ...pattern.warnings, ...(cut.warnings ?? [])];
  const setup = setupSchema.parse({
    fileName: source.name,
    angleResolutionDeg,
    plane: cut.plane ?? (pattern.cuts.length === 1 ? planeInWords(source.name) : undefined),
    frequencyMhz: frequencyOf(cut, options.frequencyMhz, warnings),
    calculated: options.calculated ?? (calculated || pattern.calculated),
  });
  return {
    run: {
      uuid: newUuid(),
      kind: 'import',
      status: 'complete',
      simulated,
      startedAt: new Date().toISOString(),
      title: [source.name, cut.name].filter(Boolean).join(', ').slice(-200),
      notes: '',
      message: null,
      flux: null,
      setup,
    },
    samples: samplesOf(cut.points, [...new Set(warnings)]),
  };
}

export function readSources(sources: readonly Source[], options: ReadOptions): Imported[] {
  let runCount = 0;
  return sources.map((source) =>
    aboutFile(sources.length > 1 ? source.name : '', () => {
      const content = source.read();
      if ('run' in content) return { runs: [content] };
      runCount += content.cuts.length;
      if (runCount > MAX_RUNS) throw new InputError(`The files hold more than ${MAX_RUNS} cuts, which is the limit.`);
      const pattern = { ...content, warnings: [...source.warnings, ...content.warnings] };
      return { pattern, runs: pattern.cuts.map((cut) => runOf(source, pattern, cut, options)) };
    }),
  );
}

export const readFiles = (files: readonly SourceFile[], options: ReadOptions = {}): Imported[] =>
  readSources(sourcesOf(files, options), options);

/** The runs in some files: one for each cut, and the one of each JSON export. */
export const readRuns = (files: readonly SourceFile[], options: ReadOptions = {}): RunData[] =>
  readFiles(files, options).flatMap(({ runs }) => runs);
