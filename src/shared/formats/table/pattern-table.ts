import { groupBy } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { maximum } from '../../numerics/statistics.ts';
import { toDegrees } from '../../numerics/units.ts';
import { mirrorCut } from '../../pattern/arrange.ts';
import type { Cut, CutPoint } from '../../pattern/cut.ts';
import type { LevelUnit, TableOptions } from '../../records/import.ts';
import { quoted, rounded } from '../../text.ts';
import { cellNumber, splitTable, type Row, type Table } from './cells.ts';
import { chooseColumns, type Columns } from './columns.ts';

export interface PatternTable {
  cuts: { name: string; points: Cut }[];
  warnings: string[];
}

const MISSING = /^(?:|-+|[–—?]|n\/?a|#n\/a|#[\w/]+[!?]|nan|null|none|-?inf(?:inity)?)$/i;
const MAX_CUTS = 400;

function lineList(rows: Row[]): string {
  const lines = rows.slice(0, 5).map((row) => row.line);
  return `${rows.length === 1 ? 'line' : 'lines'} ${lines.join(', ')}${rows.length > 5 ? ` and ${rows.length - 5} more` : ''}`;
}

/** Keeps the rows with both numbers. An empty cell or a line of prose is left out; a damaged number is an error. */
function dataRows(table: Table, columns: Columns, warnings: string[]): Row[] {
  const cellsOf = (row: Row): string[] => [row.cells[columns.angle] ?? '', row.cells[columns.level] ?? ''];
  const isData = (row: Row): boolean => cellsOf(row).every((cell) => cellNumber(cell) !== null);
  const lastLine = table.rows.findLast(isData)?.line ?? Infinity;
  const skipped: Row[] = [];
  const rows = table.rows.filter((row) => {
    if (isData(row)) {
      if (row.cells.slice(table.headings.length).every((cell) => cellNumber(cell) === null)) return true;
      throw new InputError(
        `Line ${row.line} has more numbers than the other rows. Is a comma both separator and decimal mark?`,
      );
    }
    const [angle, level] = cellsOf(row) as [string, string];
    const damaged = [angle, level].find((cell) => cellNumber(cell) === null && !MISSING.test(cell));
    const prose = cellNumber(angle) === null && (cellNumber(level) === null || row.line > lastLine);
    if (damaged !== undefined && !prose) throw new InputError(`Line ${row.line}: ${quoted(damaged)} is not a number.`);
    skipped.push(row);
    return false;
  });
  if (rows.length === 0) throw new InputError('No row has a number in both the angle and the level column.');
  if (skipped.length > 0) warnings.push(`Left out for want of an angle or a level: ${lineList(skipped)}.`);
  return rows;
}

function levelUnit(heading: string, cells: string[]): LevelUnit {
  if (/(?<![a-z])db/i.test(heading) || cells.some((cell) => /db/i.test(cell))) return 'db';
  if (/[([_ ][munµ]?W(?:atts?)?[)\]]?$/i.test(heading)) return 'power';
  if (/(?<![a-z])(?:[muµ]?V|volt(?:s|age)?|counts?|adc|lin(?:ear)?)(?![a-z])/i.test(heading)) {
    throw new InputError(
      `The heading ${quoted(heading)} does not say how the levels follow power. Choose with --unit db, power or amplitude.`,
    );
  }
  if (cells.some((cell) => cellNumber(cell)! < 0)) return 'db';
  throw new InputError(
    'No level is negative and the heading names no unit, so they may be dB or linear. Choose with --unit db, power or amplitude.',
  );
}

function checkDecimalMarks(rows: Row[], column: number, linear: boolean): void {
  const withComma = rows.filter((row) => row.cells[column]!.includes(','));
  const mayBeThousands = withComma.every((row) => /^[1-9]\d{0,2},\d{3}$/.test(row.cells[column]!));
  if (withComma[0] && mayBeThousands && linear && withComma.length < rows.length) {
    const { line, cells } = withComma[0];
    throw new InputError(
      `Line ${line}: the comma in ${quoted(cells[column]!)} may mark decimals or thousands. Save the file without it.`,
    );
  }
}

/** Reads a text table of angle and level, with phase and several cuts where it has them. */
export function readPatternTable(text: string, options: TableOptions = {}): PatternTable {
  const warnings: string[] = [];
  const table = splitTable(text);
  const columns = chooseColumns(table, options, warnings);
  const rows = dataRows(table, columns, warnings);
  const unit =
    options.unit ??
    levelUnit(
      table.headings[columns.level]!,
      rows.map((row) => row.cells[columns.level]!),
    );
  checkDecimalMarks(rows, columns.level, unit !== 'db');

  const numberAt = (row: Row, column?: number): number | null => cellNumber(row.cells[column ?? -1] ?? '');
  const degreesOf = (column?: number): ((value: number) => number) =>
    /(?<![a-z])rad(?:ians?)?(?![a-z])/i.test(table.headings[column ?? -1] ?? '') ? toDegrees : (value) => value;
  const [angleDegOf, phaseDegOf] = [degreesOf(columns.angle), degreesOf(columns.phase)];
  const zeros = new Set(rows.filter((row) => unit !== 'db' && numberAt(row, columns.level) === 0));
  if (zeros.size > 0) warnings.push(`Left out, since a linear level of 0 has no value in dB: ${lineList([...zeros])}.`);

  const isLoss =
    unit === 'db' &&
    /atten|loss|dämpf/i.test(table.headings[columns.level]!) &&
    rows.every((row) => numberAt(row, columns.level)! >= 0);
  if (isLoss) warnings.push('The levels are headed as a loss, so the smallest was taken as the peak.');
  const reach = maximum(rows.map((row) => Math.abs(angleDegOf(numberAt(row, columns.angle)!))));
  if (
    [0.5, 1, 2].some((turns) => Math.abs(reach / (turns * Math.PI) - 1) < 0.02) &&
    !/deg|°/i.test(table.headings[columns.angle]!)
  ) {
    warnings.push(
      `The angles end at ${rounded(reach, 2)}, as radians would, but were taken as degrees. For radians, put "rad" in their heading.`,
    );
  }

  const pointOf = (row: Row): CutPoint => {
    const angleDeg = angleDegOf(numberAt(row, columns.angle)!);
    const level = numberAt(row, columns.level)!;
    const levelDb = unit === 'db' ? (isLoss ? -level : level) : (unit === 'power' ? 10 : 20) * Math.log10(level);
    if (Math.abs(angleDeg) > 720) throw new InputError(`Line ${row.line}: ${angleDeg} is not an angle within ±720°.`);
    if (Number.isNaN(levelDb))
      throw new InputError(`Line ${row.line}: a linear level cannot be ${level}. Is it in dB?`);
    if (Math.abs(levelDb) > 1000) throw new InputError(`Line ${row.line}: ${level} is not a level within ±1000 dB.`);
    const phase = numberAt(row, columns.phase);
    return { angleDeg, levelDb, ...(phase !== null && { phaseDeg: phaseDegOf(phase) }) };
  };

  const groups = groupBy(
    rows.filter((row) => !zeros.has(row)),
    (row) => row.cells[columns.cut ?? -1] ?? '',
  );
  if (groups.size === 0) throw new InputError('Every level is 0.');
  if (groups.size > MAX_CUTS) throw new InputError(`The table has ${groups.size} cuts; the limit is ${MAX_CUTS}.`);
  const cuts = [...groups].map(([key, group]) => {
    const points = group.map(pointOf);
    const oneSided = points.every(({ angleDeg }) => angleDeg >= 0 && angleDeg <= 180);
    if (options.mirror && !oneSided) throw new InputError('Only a cut within 0° to 180° can be mirrored.');
    const name = key === '' ? '' : `${table.headings[columns.cut!]} ${key}`.trim();
    return { name, points: options.mirror ? mirrorCut(points) : points };
  });
  if (options.mirror) warnings.push('The cut was mirrored about 0°: its negative side is assumed, not measured.');
  return { cuts, warnings };
}
