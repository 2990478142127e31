import { InputError } from '../../base/errors.ts';
import { quoted, rounded } from '../../base/text.ts';
import { maximum } from '../../numerics/statistics.ts';
import { toDegrees } from '../../numerics/units.ts';
import type { LevelUnit, ReadOptions } from '../../records/import.ts';
import { Question, type Choice } from '../reading/question.ts';
import { cellNumber, numberAt, numbersIn, type Row, type Table } from './cells.ts';

export const UNIT_CHOICES: readonly Choice[] = [
  ['db', 'dB'],
  ['power', 'Linear power'],
  ['amplitude', 'Linear amplitude'],
];

function levelUnit(heading: string, cells: string[]): LevelUnit {
  if (/(?<![a-z])db/i.test(heading) || cells.some((cell) => /db/i.test(cell))) return 'db';
  if (/[([_ ][munµ]?W(?:atts?)?[)\]]?$/i.test(heading)) return 'power';
  if (/(?<![a-z])(?:[muµ]?V|volt(?:s|age)?|counts?|adc|lin(?:ear)?)(?![a-z])/i.test(heading)) {
    throw new Question(
      `The heading ${quoted(heading)} does not say how the levels follow power.`,
      'unit',
      UNIT_CHOICES,
    );
  }
  if (cells.some((cell) => cellNumber(cell)! < 0)) return 'db';
  const doubt = 'No level is negative and the heading names no unit, so they may be dB or linear.';
  throw new Question(doubt, 'unit', UNIT_CHOICES);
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

export const levelToDb = (level: number, unit: LevelUnit): number =>
  unit === 'db' ? level : (unit === 'power' ? 10 : 20) * Math.log10(level);

/** Reads a row's level in dB; a linear 0 gives −Infinity. */
export function levelReader(table: Table, column: number, options: ReadOptions, warnings: string[]) {
  const heading = table.headings[column]!;
  const cells = table.rows.map((row) => row.cells[column]!);
  const unit = options.unit ?? levelUnit(heading, cells);
  checkDecimalMarks(table.rows, column, unit !== 'db');
  const isLoss = unit === 'db' && /atten|loss|dämpf/i.test(heading) && cells.every((cell) => cellNumber(cell)! >= 0);
  if (isLoss) warnings.push('The levels are headed as a loss, so the smallest was taken as the peak.');
  return (row: Row): number => {
    const level = numberAt(row, column)!;
    const levelDb = isLoss ? -level : levelToDb(level, unit);
    if (Number.isNaN(levelDb))
      throw new InputError(`Line ${row.line}: a linear level cannot be ${level}. Is it in dB?`);
    if (level !== 0 && Math.abs(levelDb) > 1000)
      throw new InputError(`Line ${row.line}: ${level} is not a level within ±1000 dB.`);
    return levelDb;
  };
}

/** Reads a row's angle or phase in degrees. */
export function degreeReader(table: Table, column: number | undefined, unit?: ReadOptions['angleUnit']) {
  const headedRad = /(?<![a-z])rad(?:ians?)?(?![a-z])/i.test(table.headings[column ?? -1] ?? '');
  const inRadians = unit ? unit === 'rad' : headedRad;
  return (row: Row): number | null => {
    const value = numberAt(row, column);
    return value !== null && inRadians ? toDegrees(value) : value;
  };
}

export function radianDoubts({ rows, headings }: Table, column: number): string[] {
  const reach = maximum(numbersIn(rows, column).map(Math.abs));
  const endsAtPi = [0.5, 1, 2].some((turns) => Math.abs(reach / (turns * Math.PI) - 1) < 0.02);
  if (!endsAtPi || /deg|°|rad/i.test(headings[column]!)) return [];
  return [
    `The angles end at ${rounded(reach, 2)}, as radians would, but were taken as degrees. For radians, give --angle-unit rad.`,
  ];
}
