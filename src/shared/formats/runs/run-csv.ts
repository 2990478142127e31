import Papa from 'papaparse';
import { isMasked } from '../../analysis/cut/clean.ts';
import { cutOfRun } from '../../analysis/pattern-runs/run-cut.ts';
import { analyzePorts } from '../../analysis/polarizer/ports.ts';
import { logged, storedText } from '../../base/stored-notices.ts';
import { rounded } from '../../base/text.ts';
import { describeRun } from '../../records/describe.ts';
import { runWarnings, type RunData, type Samples } from '../../records/run.ts';

type Cell = string | number | null | undefined;

/** Keeps a spreadsheet from running text as a formula, also where it splits cells at semicolons or tabs. */
const inert = (text: string): string => text.replace(/(^|[;\t])(?=[ "]*[=+@-])/g, "$1'");

function writeCsv({ run, samples }: RunData, columns: string[], rows: Cell[][]): string {
  const segments = samples.events
    .filter((event) => event.kind === 'segment' && columns.includes('step'))
    .map(({ step, text }): [string, string] => [`Step ${step}`, text]);
  const warnings = runWarnings({ run: { ...run, simulated: false }, samples }).map((each): [string, string] => [
    'Warning',
    storedText(each),
  ]);
  const masked = (run.analysis?.masks ?? []).map(({ fromDeg, toDeg }): [string, string] => [
    'Masked',
    `from ${rounded(fromDeg, 2)}° to ${rounded(toDeg, 2)}°`,
  ]);
  const gated: [string, string][] =
    run.analysis?.gate && columns.includes('level_db')
      ? [['Warning', 'A gate has removed echoes from these levels.']]
      : [];
  const head: [string, string][] = [
    ['Feedbench run', run.title],
    ...describeRun(run),
    ...segments,
    ...masked,
    ...warnings,
    ...gated,
    ['Notes', run.notes],
  ];
  // A row for each line of text keeps every line of the head behind a '#'.
  const comments = head.flatMap(([name, text]) => text.split(/\r\n|[\r\n]/).map((line) => [`# ${name}`, inert(line)]));
  return `${Papa.unparse([...comments, columns, ...rows], { newline: '\n' })}\n`;
}

/** What the head of our own export says, also after a spreadsheet has saved it again. */
export function readCsvHead(text: string) {
  const values = (name: string): string[] =>
    [...text.slice(0, 100_000).matchAll(new RegExp(`^"?# ${name}"?[,;\\t]"?(.*?)"?[,;\\t]*$`, 'gm'))].map((match) =>
      match[1]!.replaceAll('""', '"'),
    );
  return {
    simulated: values('Simulated')[0] === 'yes',
    calculated: values('File')[0]?.endsWith('(calculated, not measured)') ?? false,
    angleResolutionDeg: Math.abs(parseFloat(values('Resolution')[0] ?? '')) || 0,
    turnedSource: values('Source turned').length > 0,
    warnings: values('Warning').map(logged),
  };
}

/** The pattern: one row an angle. */
export function writePatternCsv(data: RunData): string {
  const { points } = cutOfRun(data);
  const hasPhase = points.some((point) => point.phaseDeg !== undefined);
  const masks = data.run.analysis?.masks ?? [];
  const ifMasks = <T>(cell: T): T[] => (masks.length > 0 ? [cell] : []);
  const fixed = (value?: number): Cell => value && Number(value.toFixed(4));
  return writeCsv(
    data,
    [
      'angle_deg',
      'level_db',
      'scatter_db',
      'sigma_db',
      'readings',
      ...(hasPhase ? ['phase_deg'] : []),
      ...ifMasks('masked'),
    ],
    points.map((p) => [
      ...[p.angleDeg, p.levelDb, p.scatterDb, p.sigmaDb, p.count, ...(hasPhase ? [p.phaseDeg] : [])].map(fixed),
      ...ifMasks(Number(isMasked(p.angleDeg, masks))),
    ]),
  );
}

/** A feed's ports: one row a frequency, for each port that was driven. */
export function writePortsCsv(data: RunData): string {
  const fixed = (levelDb?: number): Cell => levelDb && Number(levelDb.toFixed(3));
  const rows = analyzePorts(data).ports.flatMap(({ frequenciesMhz, reflectionsDb, couplingsDb }, port) =>
    frequenciesMhz.map((mhz, i) => [port + 1, mhz, fixed(reflectionsDb?.[i]), fixed(couplingsDb?.[i])]),
  );
  return writeCsv(data, ['port', 'frequency_mhz', 'reflection_db', 'coupling_db'], rows);
}

/** Both raw streams, merged in order of arrival. */
export function samplesCsvRows(samples: Pick<Samples, 'power' | 'angle'>): string {
  const rows: [number, ...Cell[]][] = [
    ...samples.angle.map((s): [number, ...Cell[]] => [
      s.timeS,
      s.step,
      null,
      null,
      null,
      s.azimuthDeg,
      s.elevationDeg,
      s.commandedAzimuthDeg,
      s.commandedElevationDeg,
    ]),
    ...samples.power.map((s): [number, ...Cell[]] => [
      s.timeS,
      s.step,
      s.powerDbm,
      s.phaseDeg,
      s.raw,
      null,
      null,
      null,
      null,
    ]),
  ];
  return rows.length > 0
    ? `${Papa.unparse(
        rows.sort((a, b) => a[0] - b[0]),
        { newline: '\n' },
      )}\n`
    : '';
}

export function writeSamplesCsv(data: RunData): string {
  const angleColumns = ['azimuth_deg', 'elevation_deg', 'commanded_azimuth_deg', 'commanded_elevation_deg'];
  return (
    writeCsv(data, ['time_s', 'step', 'power_dbm', 'phase_deg', 'raw', ...angleColumns], []) +
    samplesCsvRows(data.samples)
  );
}
