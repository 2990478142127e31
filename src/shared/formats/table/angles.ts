import { differences } from '../../base/collections.ts';
import { quoted, rounded } from '../../base/text.ts';
import { maximum, median } from '../../numerics/statistics.ts';
import { toDegrees } from '../../numerics/units.ts';
import type { AngleUnit, ReadOptions } from '../../records/import.ts';
import { Question } from '../reading/question.ts';
import { numberAt, numbersIn, type Row, type TextTable } from './cells.ts';
import { timeColumn } from './headings.ts';
import { FEW_ROWS } from './table.ts';
import { ANGLE_NAMES, firstStated, namedIn, unitTexts } from './unit-names.ts';

export const ANGLE_CHOICES: readonly (readonly [AngleUnit, string])[] = [
  ['deg', 'Degrees'],
  ['rad', 'Radians'],
  ['arcmin', 'Arcminutes'],
  ['arcsec', 'Arcseconds'],
];
const DEG_PER_UNIT: Record<AngleUnit, number> = { deg: 1, rad: toDegrees(1), arcmin: 1 / 60, arcsec: 1 / 3600 };
export const MAX_ANGLE_DEG = 720;

/** Degrees in one of a column's units; null for steps, and undefined where the file does not say. */
export function statedDeg(table: TextTable, column: number): number | null | undefined {
  const texts = unitTexts(table, column, 'angle');
  const stated = texts.map((text) => namedIn(ANGLE_NAMES, text)).filter((size) => size !== undefined);
  const sixtieths = firstStated(texts, (text) => /[([](min|sec)[)\]]/i.exec(text)?.[1]?.toLowerCase());
  if (sixtieths && column !== timeColumn(table)) return DEG_PER_UNIT[`arc${sixtieths as 'min' | 'sec'}`];
  // A heading like "Step" gives way to a line that says "Angles in degrees".
  return stated.find((size) => size !== null) ?? stated[0];
}

/** Angles that end at π, or that go in a step which is round only as radians. */
function looksLikeRadians(values: number[]): boolean {
  const reach = maximum(values.map(Math.abs));
  if (reach > 6.4 || values.length < FEW_ROWS) return false;
  const step = Math.abs(median(differences(values)));
  const isNear = (value: number, unit: number, share: number): boolean =>
    value > unit / 2 && Math.abs(value / (unit * Math.round(value / unit)) - 1) < share;
  const isRound = values.every((value) => value === 0 || isNear(Math.abs(value), 0.05, 1e-6));
  return (
    !isRound && (isNear(reach, Math.PI / 2, 0.02) || (isNear(toDegrees(step), 1, 0.005) && !isNear(step, 0.01, 1e-6)))
  );
}

function degPerUnit(table: TextTable, column: number, { angleUnit, angleStepDeg }: ReadOptions): number {
  if (angleStepDeg !== undefined) return angleStepDeg;
  if (angleUnit) return DEG_PER_UNIT[angleUnit];
  const stated = statedDeg(table, column);
  if (stated) return stated;
  const heading = table.headings[column]!;
  if (stated === null) {
    const doubt =
      heading === 'Row' ? 'The file has levels, but no angles' : `The column ${quoted(heading)} is not in degrees`;
    throw new Question(`${doubt}. How many degrees is one step?`, 'angleStepDeg');
  }
  const values = numbersIn(table.rows, column);
  const reach = rounded(maximum(values.map(Math.abs)), 2);
  if (values.filter((value) => Math.abs(value) > MAX_ANGLE_DEG).length > 1)
    throw new Question(
      `The angles reach ${reach}, too much for degrees. How many degrees is a change of 1?`,
      'angleStepDeg',
    );
  if (looksLikeRadians(values))
    throw new Question(
      `The angles reach ${reach}, and look like radians. What is their unit?`,
      'angleUnit',
      ANGLE_CHOICES,
    );
  return 1;
}

const scaled = (column: number | undefined, factor: number) => (row: Row) => {
  const value = numberAt(row, column);
  // Twelve digits remove what the change of unit adds, so that 200 steps of 1.8° are one turn.
  return value === null || factor === 1 ? value : Number((value * factor).toPrecision(12));
};

/** Reads a row's angle in degrees. Where the unit is in doubt, it asks. */
export const angleReader = (table: TextTable, column: number, options: ReadOptions): ((row: Row) => number | null) =>
  scaled(column, degPerUnit(table, column, options));

/** Reads a phase, or an angle that is known to be in degrees or radians, in degrees. */
export function degreeReader(
  table: TextTable,
  column: number | undefined,
  unit?: AngleUnit,
): (row: Row) => number | null {
  const headedRad = /(?<![a-z])rad(?:ians?)?(?![a-z])/i.test(table.headings[column ?? -1] ?? '');
  return scaled(column, DEG_PER_UNIT[unit ?? (headedRad ? 'rad' : 'deg')]);
}
