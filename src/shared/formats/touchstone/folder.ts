import { InputError } from '../../base/errors.ts';
import { about, notice, phrase, setting, type Notice } from '../../base/notice.ts';
import { nearestPoint } from '../../base/stored-notices.ts';
import { quoted, rounded } from '../../base/text.ts';
import { MOST_POINTS, MOST_RUN_POINTS, type FileBand } from '../../records/band.ts';
import type { ReadOptions, SourceFile } from '../../records/import.ts';
import { aboutFile, Question } from '../reading/question.ts';
import { withColumns, type Row, type TextTable } from '../table/cells.ts';
import { anglesInNames } from './names.ts';
import { bandOf, readTouchstone, UNMEASURED_DB, type NetworkTrace } from './network.ts';

type FolderPoint = NetworkTrace['points'][number] & { band?: FileBand };

const HEADINGS = ['Level (dB)', 'Phase (°)'];
const LONE_FILE_ADVICE =
  "A sweep of a feed's ports goes on the Range screen, or through `feedbench port-sweep`. For a pattern, give the files of all its angles.";

const baseName = (path: string): string => path.split(/[\\/]/).at(-1)!.toLowerCase();

/** The nearest point. Over a range's length, phase turns too fast with frequency to be interpolated. */
function readingAt({ points, parameter }: NetworkTrace, frequencyMhz: number | null | undefined): FolderPoint {
  const lowMhz = points[0]!.frequencyMhz;
  const highMhz = points.at(-1)!.frequencyMhz;
  const span = `The sweep covers ${rounded(lowMhz, 3)} to ${rounded(highMhz, 3)} MHz`;
  if (!frequencyMhz && lowMhz !== highMhz) throw new Question(`${span}. Which frequency is wanted?`, 'frequencyMhz');
  const wantedMhz = frequencyMhz ?? lowMhz;
  if (wantedMhz < lowMhz * 0.9999 || wantedMhz > highMhz * 1.0001)
    throw new Question(`${span}, without ${wantedMhz} MHz. Which frequency is wanted?`, 'frequencyMhz');
  const offMhz = (point: FolderPoint): number => Math.abs(point.frequencyMhz - wantedMhz);
  const reading = points.reduce((best, point) => (offMhz(point) < offMhz(best) ? point : best));
  if (reading.levelDb > UNMEASURED_DB) return reading;
  throw new InputError(phrase`${parameter} was not measured. Name another with ${setting('parameter')}.`);
}

function readingsOf(files: SourceFile[], options: ReadOptions, warnings: Notice[]): FolderPoint[] {
  const readings = files.map((file) =>
    aboutFile(files.length > 1 ? file.name : '', () => {
      const trace = readTouchstone(file, options.parameter);
      warnings.push(...trace.warnings.map((text) => about(file.name, text)));
      if (trace.parameter === 'S11' && !options.parameter)
        warnings.push(
          notice(
            'one-port',
            'The files have one port. S11 is a pattern only if the analyzer saved its S21 trace that way.',
          ),
        );
      const stride = Math.ceil(trace.points.length / Math.min(MOST_POINTS, MOST_RUN_POINTS / files.length));
      if (stride > 1)
        warnings.push(
          notice('frequencies-thinned', `The files have too many frequencies to keep, so one in ${stride} is kept.`),
        );
      const band = bandOf(trace, stride);
      return { ...readingAt(trace, options.frequencyMhz), ...(band.frequenciesMhz.length > 1 && { band }) };
    }),
  );
  const { frequencyMhz } = readings[0]!;
  const odd = readings.findIndex((reading) => Math.abs(reading.frequencyMhz / frequencyMhz - 1) > 1e-6);
  if (odd >= 0)
    throw new InputError(`${files[odd]!.name} has no point at ${frequencyMhz} MHz, as ${files[0]!.name} has.`);
  if (options.frequencyMhz && options.frequencyMhz !== frequencyMhz) warnings.push(nearestPoint(frequencyMhz));
  return readings;
}

/** A table of the files' names and what the names say. */
function listOf(files: SourceFile[], options: ReadOptions, warnings: Notice[]): TextTable {
  if (files.length === 1) {
    if (!options.frequencyMhz && readTouchstone(files[0]!, options.parameter).points.length > 1)
      throw new InputError(`One Touchstone file is not a pattern. ${LONE_FILE_ADVICE}`);
    warnings.push(notice('one-angle', `One Touchstone file is one angle, taken as 0°. ${LONE_FILE_ADVICE}`));
  }
  const names = files.map(({ name }) => name);
  const found = files.length === 1 ? [{ angleDeg: 0, cut: '' }] : anglesInNames(names, options);
  const cuts = [...new Set(found.map(({ cut }) => cut))];
  if (cuts.length > Math.max(1, files.length / 5))
    throw new InputError(`The files' names differ in more than the angle: ${cuts.slice(0, 3).map(quoted).join(', ')}.`);
  const rows = found
    .map(({ angleDeg, cut }, i) => ({ angleDeg, cells: [names[i]!, cut, String(angleDeg)] }))
    .sort((a, b) => a.angleDeg - b.angleDeg)
    .map(({ cells }, i) => ({ line: i + 1, cells }));
  return {
    headings: ['File', 'Cut', 'Angle (°)'],
    rows,
    numericColumns: [2],
    width: 3,
    clockColumn: undefined,
    title: '',
  };
}

/** Whether a table lists these files, and so gives their angles. */
export function listsFiles({ rows }: TextTable, files: SourceFile[]): boolean {
  const names = new Set(files.map(({ name }) => baseName(name)));
  return rows.some(({ cells }) => cells.some((cell) => names.has(baseName(cell))));
}

/** Touchstone files, one an angle, as a table with a row for each. */
export function touchstoneTable(
  files: SourceFile[],
  list: TextTable | undefined,
  options: ReadOptions,
  warnings: Notice[],
): TextTable {
  const table = list ?? listOf(files, options, warnings);
  const readings = readingsOf(files, options, warnings);
  const byName = new Map(files.map(({ name }, i) => [baseName(name), readings[i]!]));
  if (byName.size < files.length)
    throw new InputError('Two Touchstone files have the same name. Import one folder at a time.');
  const readingOf = ({ cells }: Row): FolderPoint | undefined =>
    cells.map((cell) => byName.get(baseName(cell))).find(Boolean);
  const joined = withColumns(table, HEADINGS, (row) => {
    const reading = readingOf(row);
    return reading ? [reading.levelDb, reading.phaseDeg] : null;
  });
  const absent = table.rows.length - joined.rows.length;
  const unlisted = files.length - joined.rows.length;
  if (absent > 0) warnings.push(notice('files-missing', `Files in the list that are missing: ${absent}.`));
  if (unlisted > 0)
    warnings.push(
      notice('files-unlisted', `Touchstone files left out because the list does not name them: ${unlisted}.`),
    );
  const rows = joined.rows.map((row) => ({ ...row, band: readingOf(row)?.band }));
  return { ...joined, rows, title: `${readings[0]!.frequencyMhz} MHz` };
}
