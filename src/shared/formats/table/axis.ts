import { maximum, minimum } from '../../numerics/statistics.ts';
import type { ReadOptions } from '../../records/import.ts';
import { statedDeg } from './angles.ts';
import { numbersIn, type TextTable } from './cells.ts';
import { angleColumns, headed, TIME, timeColumn } from './headings.ts';
import { EPOCH_FROM_S } from './times.ts';
import { namedIn, TIME_NAMES, unitTexts } from './unit-names.ts';

/** Whether a column holds angles or times, by what the user or else the file says; undefined if neither does. */
export function axisKind(table: TextTable, column: number, options: ReadOptions): 'angle' | 'time' | undefined {
  if (column === table.clockColumn) return 'time';
  if (options.axis) return options.axis;
  if (options.angleUnit ?? options.angleStepDeg) return 'angle';
  if (options.timeUnit ?? options.timeStepS) return 'time';
  if (column === timeColumn(table) || headed(table, TIME, [column]).length > 0) return 'time';
  // An offset in minutes is one of arc, unless the dish stood still.
  const inTime = options.parked ? /[([](?:m?s|sec|min|h)[)\]]/ : /[([]m?s[)\]]/;
  if (headed(table, inTime, [column]).length > 0) return 'time';
  if (statedDeg(table, column) !== undefined || angleColumns(table).includes(column)) return 'angle';
  const saysTime = unitTexts(table, column, 'time').some((text) => namedIn(TIME_NAMES, text));
  const isZeroSpan = /\bspan[\s",;:=]+0(?:[.,]0+)?(?![.\d])|zero[- ]?span/i.test(table.title);
  const values = numbersIn(table.rows, column);
  const isSince1970 = minimum(values) > EPOCH_FROM_S && maximum(values) / minimum(values) < 1.0001;
  return saysTime || isSince1970 || isZeroSpan || options.rateDegPerS ? 'time' : undefined;
}
