import { notice, type Notice } from '../../base/notice.ts';
import { median, robustDeviation } from '../../numerics/statistics.ts';
import { wrapDeg } from '../../numerics/units.ts';
import { lineList, numberAt, numbersIn, type Row, type TextTable } from './cells.ts';
import {
  angleColumns,
  askAngle,
  AZIMUTH,
  COMMANDED,
  ELEVATION,
  headed,
  only,
  timeColumn,
  without,
} from './headings.ts';

/** An axis that wanders less than this is at rest. */
const AT_REST_DEG = 0.5;

function moves({ rows }: TextTable, column: number): boolean {
  const values = numbersIn(rows, column).sort((a, b) => a - b);
  const tenth = Math.floor(values.length / 10);
  return values.at(-1 - tenth)! - values[tenth]! > AT_REST_DEG;
}

/** Of azimuth and elevation, the one that moves in these rows. */
export function movingAxis(table: TextTable, columns: number[]): number {
  const axis = only(columns) ?? only(columns.filter((column) => moves(table, column)));
  if (axis === undefined) throw askAngle(table, columns);
  return axis;
}

/** Marks the angles of a log that jump off the track and back, as when −148.94 arrives as −1. */
export function spikes(anglesDeg: readonly number[]): boolean[] {
  return anglesDeg.map((angleDeg, i) => {
    const reach = Math.min(3, i, anglesDeg.length - 1 - i);
    if (reach < 2) return false;
    const offsetsDeg = anglesDeg.slice(i - reach, i + reach + 1).map((nearDeg) => wrapDeg(nearDeg - angleDeg));
    const offDeg = Math.abs(median(offsetsDeg));
    return offDeg > 1.5 && offDeg > 1.5 + 2 * robustDeviation(offsetsDeg);
  });
}

export const lostDigits = (rows: readonly Row[], column: number): Notice =>
  notice(
    'angles-jump',
    `Angles left out for jumping off the track and back, as lost digits make them: ${rows.length}, such as ${rows[0]!.cells[column]} (${lineList(rows)}).`,
  );

/** The same axis as commanded, where `column` is read back, and the other way round. */
function counterpart(table: TextTable, column: number): number | undefined {
  const axis = [AZIMUTH, ELEVATION].find((name) => headed(table, name, [column]).length > 0);
  const pair = axis ? headed(table, axis, angleColumns(table)) : angleColumns(table);
  return pair.length === 2 && headed(table, COMMANDED, pair).length === 1 ? only(without(pair, column)) : undefined;
}

/** The rows of one cut, less those whose angle the log itself shows to be wrong. */
export function trustedRows(table: TextTable, column: number, warnings: Notice[]): Row[] {
  const { rows } = table;
  const other = counterpart(table, column);
  if (other === undefined) {
    // Only a log is in the order of motion. In it, a return to 0° is a check of drift.
    const anglesDeg = timeColumn(table) === undefined ? [] : numbersIn(rows, column);
    const wild = spikes(anglesDeg).map((isSpike, i) => isSpike && anglesDeg[i] !== 0);
    const lost = rows.filter((_, i) => wild[i]);
    if (lost.length > 0) warnings.push(lostDigits(lost, column));
    return rows.filter((_, i) => !wild[i]);
  }
  const errorsDeg = rows.map((row) => wrapDeg(numberAt(row, column)! - (numberAt(row, other) ?? NaN)));
  const knownDeg = errorsDeg.filter(Number.isFinite);
  const usualDeg = median(knownDeg);
  const limitDeg = Math.max(1, 6 * robustDeviation(knownDeg));
  const isOff = (_: Row, i: number): boolean => Math.abs(wrapDeg(errorsDeg[i]! - usualDeg)) > limitDeg;
  const off = rows.filter(isOff);
  if (off.length > 0) {
    warnings.push(
      notice(
        'angles-not-reached',
        `Rows left out because the angle read back is not the one commanded (lost digits, or a move not yet made): ${off.length} (${lineList(off)}).`,
      ),
    );
  }
  return rows.filter((row, i) => !isOff(row, i));
}
