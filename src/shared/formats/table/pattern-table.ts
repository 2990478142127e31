import { InputError } from '../../base/errors.ts';
import { give, notice, phrase, type Notice } from '../../base/notice.ts';
import { quoted, rounded } from '../../base/text.ts';
import { maximum, minimum } from '../../numerics/statistics.ts';
import { toDegrees } from '../../numerics/units.ts';
import { mirrorCut } from '../../pattern/arrange.ts';
import type { CutPoint } from '../../pattern/cut.ts';
import type { ReadOptions } from '../../records/import.ts';
import { MIRRORED, type FileCut, type FilePattern } from '../reading/format.ts';
import { Question } from '../reading/question.ts';
import { patternOfSpheres } from '../sphere/sphere.ts';
import { angleReader, degreeReader, MAX_ANGLE_DEG, statedDeg } from './angles.ts';
import { axisKind } from './axis.ts';
import { numberAt, withColumns, type Row, type TextTable } from './cells.ts';
import { chooseColumns } from './columns.ts';
import { planesInNames } from './conditions.ts';
import { ANGLE, headed, only, PHASE } from './headings.ts';
import { movingAxis, trustedRows } from './positioner.ts';
import { seriesOf, type TableSeries } from './series.ts';
import { timesOf } from './times.ts';

/** A table of real and imaginary parts gets the level and the phase that they make, unless it has them already. */
function fromComplex(table: TextTable, options: ReadOptions): TextTable {
  const [re, im] = [/\b(?:re|real)\b|^i$/i, /\b(?:im|imag|imaginary)\b|^q$/i].map((name) => only(headed(table, name)));
  if (re === undefined || im === undefined || options.levelColumn !== undefined || options.unit !== undefined)
    return table;
  if (headed(table, /\bdB/).length + headed(table, PHASE).length > 0) return table;
  const polar = withColumns(table, ['Level (dB)', 'Phase (deg)'], (row) => {
    const x = numberAt(row, re);
    const y = numberAt(row, im);
    if (x === null || y === null || (x === 0 && y === 0)) return null;
    return [20 * Math.log10(Math.hypot(x, y)), toDegrees(Math.atan2(y, x))];
  });
  // Rows without a value stay, to be named or to part stacked cuts.
  const byLine = new Map(polar.rows.map((row) => [row.line, row]));
  return {
    ...polar,
    numericColumns: polar.numericColumns.filter((i) => i !== re && i !== im),
    rows: table.rows.map((row) => byLine.get(row.line) ?? row),
  };
}

/** The angles of a feed that turned steadily, as under a spectrum analyzer in zero span. */
function turnReader(table: TextTable, column: number, options: ReadOptions, warnings: Notice[]) {
  const { byRow, unitAssumed } = timesOf(table, column, options);
  const startS = minimum([...byRow.values()]);
  const endS = maximum([...byRow.values()]);
  const { rateDegPerS } = options;
  if (rateDegPerS === undefined) {
    const question = `The levels go by time, over ${rounded(endS - startS)} s. How many degrees a second did the feed turn? One turn in 60 s is 6.`;
    throw new Question(question, 'rateDegPerS', [], 'Or give this file together with the log of angles.');
  }
  if (unitAssumed)
    warnings.push(
      notice('seconds-assumed', 'The times were taken as seconds.', phrase`If they are not, ${give('timeUnit')}.`),
    );
  warnings.push(
    notice('steady-turn-assumed', 'The angles count from the first row, and hold only if the feed turned steadily.'),
  );
  return (row: Row): number | null => (byRow.has(row) ? (byRow.get(row)! - startS) * rateDegPerS : null);
}

function pointReader({ table, levelDbOf, phase }: TableSeries, axis: number, options: ReadOptions, warnings: Notice[]) {
  const inTime = axisKind(table, axis, options) === 'time';
  const angleDegOf = inTime ? turnReader(table, axis, options, warnings) : angleReader(table, axis, options);
  const heading = table.headings[axis]!;
  const isSaid = inTime || (options.angleUnit ?? options.angleStepDeg ?? statedDeg(table, axis)) !== undefined;
  if (!isSaid && heading.length > 1 && !ANGLE.test(heading.replaceAll('_', ' ')))
    warnings.push(
      notice(
        'degrees-assumed',
        `The column ${quoted(heading)} names no unit, and was taken as degrees.`,
        phrase`If it counts steps, ${give('angleStepDeg')}.`,
      ),
    );
  const phaseDegOf = degreeReader(table, phase);
  return (row: Row): CutPoint => {
    const angleDeg = angleDegOf(row);
    const phaseDeg = phaseDegOf(row);
    if (angleDeg === null || Math.abs(angleDeg) > MAX_ANGLE_DEG)
      throw new InputError(
        `Line ${row.line}: ${angleDeg === null ? 'this' : rounded(angleDeg, 3)} is not an angle within ±${MAX_ANGLE_DEG}°.`,
      );
    return {
      angleDeg,
      levelDb: levelDbOf(row),
      ...(phaseDeg !== null && { phaseDeg }),
      ...(row.band && { band: row.band }),
    };
  };
}

function cutOf(series: TableSeries, options: ReadOptions): FileCut {
  const { name, table, frequencyMhz } = series;
  const axis = movingAxis(table, series.axes);
  const warnings = options.mirror ? [MIRRORED] : [];
  const pointOf = pointReader(series, axis, options, warnings);
  const points = (axisKind(table, axis, options) === 'time' ? table.rows : trustedRows(table, axis, warnings)).map(
    pointOf,
  );
  if (options.mirror && !points.every(({ angleDeg }) => angleDeg >= 0 && angleDeg <= 180))
    throw new InputError('Only a cut within 0° to 180° can be mirrored.');
  return { name, points: options.mirror ? mirrorCut(points) : points, frequencyMhz, warnings };
}

/** The cuts of a table of angle and level, with phase where it has that. */
export function patternOfTable(given: TextTable, options: ReadOptions): FilePattern {
  const table = fromComplex(given, options);
  const warnings: Notice[] = [];
  const columns = chooseColumns(table, options, warnings);
  const all = seriesOf(table, columns, options, warnings);
  if (columns.phi === undefined) {
    const planes = planesInNames(all.map(({ name, level }) => name || `${table.title}\n${table.headings[level]}`));
    return { cuts: all.map((series, i) => ({ ...cutOf(series, options), plane: planes[i] })), warnings };
  }
  const phiDegOf = angleReader(table, columns.phi, options);
  const spheres = all.map((series) => {
    const pointOf = pointReader(series, series.axes[0]!, options, warnings);
    const samples = series.table.rows.map((row) => {
      const { angleDeg, ...rest } = pointOf(row);
      return { thetaDeg: angleDeg, phiDeg: phiDegOf(row) ?? NaN, ...rest };
    });
    return { name: series.name, frequencyMhz: series.frequencyMhz, samples };
  });
  return patternOfSpheres(spheres, options, warnings, { calculated: options.calculated ?? false });
}
