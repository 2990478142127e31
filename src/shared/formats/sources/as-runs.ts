import { InputError } from '../../base/errors.ts';
import { distinct, notice, type Notice } from '../../base/notice.ts';
import { storedText, warningEvent } from '../../base/stored-notices.ts';
import { isoTime, requireTimeS, utcDay } from '../../base/time.ts';
import { frequencySchema, validate } from '../../base/validate.ts';
import { powerToDb } from '../../numerics/units.ts';
import { analysisSchema, type Analysis } from '../../records/analysis.ts';
import type { FileBand } from '../../records/band.ts';
import type { ReadOptions } from '../../records/import.ts';
import { setupSchema, type RunData, type RunHead, type Samples } from '../../records/run.ts';
import type { FileCut, FilePattern } from '../reading/format.ts';
import { MAX_ROWS } from '../reading/lines.ts';
import { readCsvHead } from '../runs/run-csv.ts';
import type { Scans } from '../scans/format.ts';
import { numberAt } from '../table/cells.ts';
import { planeInWords } from '../table/conditions.ts';
import type { LoadedSource } from './source.ts';

/** A table's row is a step with one reading, so that imported and swept runs are read the same way. */
function samplesOf(
  points: readonly {
    angleDeg: number;
    levelDb: number;
    phaseDeg?: number;
    timeS?: number | undefined;
    band?: FileBand;
  }[],
  warnings: Notice[],
): Samples {
  const bands = points.flatMap(({ band }, step) => (band ? [{ timeS: 0, step, ...band }] : []));
  return {
    power: points.map(({ timeS = 0, levelDb, phaseDeg = null }, step) => ({
      timeS,
      step,
      powerDbm: levelDb,
      phaseDeg,
      raw: null,
      exposureS: 0,
    })),
    angle: points.map(({ timeS = 0, angleDeg }, step) => ({
      timeS,
      step,
      azimuthDeg: null,
      elevationDeg: null,
      commandedAzimuthDeg: angleDeg,
      commandedElevationDeg: null,
    })),
    events: distinct(warnings).map(warningEvent),
    ...(bands.length > 0 && { bands }),
  };
}

const headOf = (title: string): Omit<RunHead, 'kind' | 'setup'> => ({
  // A page served over plain HTTP to a phone has no `randomUUID`. Its previews are never stored, so they need none.
  uuid: crypto.randomUUID?.() ?? '',
  status: 'complete',
  simulated: false,
  startedAt: new Date().toISOString(),
  title: title.slice(-200),
  notes: '',
  message: null,
  flux: null,
});

/** The file's own frequency, unless the user names quite another: models are often built in wavelengths. */
function frequencyOf(cut: FileCut, givenMhz: number | null | undefined, warnings: Notice[]): number | null {
  const ownMhz = frequencySchema.safeParse(cut.frequencyMhz).data;
  if (!ownMhz || !givenMhz || Math.abs(givenMhz / ownMhz - 1) < 0.01) return ownMhz ?? givenMhz ?? null;
  warnings.push(
    notice('pattern-scaled', `The pattern is for ${ownMhz} MHz; it is taken as a feed scaled to ${givenMhz} MHz.`),
  );
  return givenMhz;
}

/** Our own export marks the rows that the user had masked. Each stretch of them becomes a mask again. */
function masksOf({ table }: LoadedSource): Analysis['masks'] {
  const [angle, masked] = ['angle_deg', 'masked'].map((heading) => table?.headings.indexOf(heading) ?? -1);
  if (!table || angle === -1 || masked === -1) return [];
  const rows = table.rows
    .flatMap((row) => (numberAt(row, angle) === null ? [] : [[numberAt(row, angle)!, numberAt(row, masked)] as const]))
    .sort(([a], [b]) => a - b);
  const masks: Analysis['masks'] = [];
  rows.forEach(([angleDeg, mark], i) => {
    if (mark !== 1) return;
    if (rows[i - 1]?.[1] === 1) masks.at(-1)!.toDeg = angleDeg;
    else masks.push({ fromDeg: angleDeg, toDeg: angleDeg });
  });
  return masks;
}

export function runOfCut(source: LoadedSource, pattern: FilePattern, cut: FileCut, options: ReadOptions): RunData {
  const isSound = cut.points.every(({ angleDeg, levelDb }) => Math.abs(angleDeg) <= 720 && Math.abs(levelDb) <= 1000);
  if (!isSound || cut.points.length === 0) throw new InputError('The file holds no cut within ±720° and ±1000 dB.');
  const { simulated, calculated, angleResolutionDeg, turnedSource, warnings: inherited } = readCsvHead(source.text);
  if (turnedSource)
    throw new InputError('This file holds an axial ratio, not a pattern. To move that run, export it as JSON.');
  const warnings = [...inherited, ...pattern.warnings, ...(cut.warnings ?? [])];
  const setup = setupSchema.parse({
    fileName: source.name,
    angleResolutionDeg,
    plane: cut.plane ?? (pattern.cuts.length === 1 ? planeInWords(source.name) : undefined),
    frequencyMhz: frequencyOf(cut, options.frequencyMhz, warnings),
    calculated: options.calculated ?? (calculated || pattern.calculated),
  });
  const title = [source.name, cut.name].filter(Boolean).join(', ');
  const masks = masksOf(source);
  const analysis = masks.length > 0 && { analysis: validate(analysisSchema, { masks }) };
  return {
    run: { ...headOf(title), kind: 'import', simulated, setup, ...analysis },
    samples: samplesOf(cut.points, warnings),
  };
}

/** One run holds all the scans of a file, as a cross scan holds its two. */
export function runOfScans(
  source: LoadedSource,
  { profiles, warnings, startS }: Scans,
  { date }: ReadOptions,
): RunData {
  const points = profiles.flatMap((profile) =>
    profile.points.map(({ x, power, timeS }) => ({ angleDeg: x, levelDb: powerToDb(power), timeS })),
  );
  if (points.length > MAX_ROWS)
    throw new InputError(`The scans have more than ${MAX_ROWS} readings, which is the limit.`);
  if (!points.every(({ angleDeg, levelDb }) => Number.isFinite(angleDeg) && Math.abs(levelDb) <= 1000))
    throw new InputError('The scan holds a level that is not within ±1000 dB.');
  let stepCount = 0;
  const scans = profiles.map(({ points: own, ...rest }) => ({
    ...rest,
    warnings: rest.warnings.map(storedText),
    notices: rest.warnings,
    firstStep: (stepCount += own.length) - own.length,
  }));
  const setup = validate(setupSchema, {
    fileName: source.name,
    frequencyMhz: profiles[0]!.frequencyMhz,
    sun: { task: { kind: 'imported', scans }, site: null },
  });
  const timeS = date === undefined || (startS !== undefined && utcDay(startS) === date) ? startS : requireTimeS(date);
  const head = { ...headOf(source.name), ...(timeS !== undefined && { startedAt: isoTime(timeS) }) };
  return { run: { ...head, kind: 'sun-scan', setup }, samples: samplesOf(points, warnings) };
}
