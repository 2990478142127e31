import { InputError } from '../../base/errors.ts';
import { about, give, notice, phrase, type Notice } from '../../base/notice.ts';
import { quoted, rounded } from '../../base/text.ts';
import { DAY_S } from '../../base/time.ts';
import { interpolate } from '../../numerics/interpolate.ts';
import { maximum, minimum } from '../../numerics/statistics.ts';
import { unwrapDeg, wrapDeg } from '../../numerics/units.ts';
import type { ReadOptions } from '../../records/import.ts';
import { Question, type Choice } from '../reading/question.ts';
import { angleReader, statedDeg } from '../table/angles.ts';
import { numberAt, withColumns, type Row, type TextTable } from '../table/cells.ts';
import { angleColumns, COMMANDED, headed, levelColumns, timeColumn, without } from '../table/headings.ts';
import { lostDigits, spikes } from '../table/positioner.ts';
import { dataRows } from '../table/rows.ts';
import { timesOf, type Times } from '../table/times.ts';

/** Between rows further apart than this, it matters whether the feed turned on or stood still. */
const COARSE_DEG = 4;
const MOTIONS: Choice[] = [
  ['smooth', 'It turned steadily'],
  ['steps', 'It stood at each angle until the next row'],
];

/** Times and angles, and no level. */
export const isAngleLog = (table: TextTable): boolean =>
  timeColumn(table) !== undefined &&
  angleColumns(table).length > 0 &&
  levelColumns(table).length === 0 &&
  without(table.numericColumns, timeColumn(table), ...angleColumns(table)).length === 0;

/** A time and one number that is not headed as an angle: of no use without another log. */
export const isBareLog = (table: TextTable): boolean =>
  timeColumn(table) !== undefined &&
  angleColumns(table).length === 0 &&
  without(table.numericColumns, timeColumn(table)).length === 1;

function trackOf(log: TextTable, times: Times, column: number, options: ReadOptions, warnings: Notice[]) {
  const skipped: Notice[] = [];
  const damaged = [...times.byRow.keys()].find(
    (row) => /\d/.test(row.cells[column] ?? '') && numberAt(row, column) === null,
  );
  if (damaged)
    throw new InputError(`Line ${damaged.line} of the angle log: ${quoted(damaged.cells[column]!)} is not a number.`);
  const rows = dataRows(log, column, column, skipped)
    .filter((row) => times.byRow.has(row))
    .sort((a, b) => times.byRow.get(a)! - times.byRow.get(b)!);
  const angleDegOf = angleReader(log, column, options);
  const wild = spikes(rows.map((row) => angleDegOf(row)!));
  const lost = rows.filter((_, i) => wild[i]);
  const kept = rows.filter((_, i) => !wild[i]);
  if (lost.length > 0) skipped.push(lostDigits(lost, column));
  warnings.push(...skipped.map((text) => about('In the angle log', text)));
  const timesS = kept.map((row) => times.byRow.get(row)!);
  return { timesS, anglesDeg: unwrapDeg(kept.map((row) => angleDegOf(row)!)), places: [...kept.keys()] };
}

/** What to add to the power log's times to put them on the angle log's clock. */
function clockOffsetS(angle: Times, power: Times, options: ReadOptions, warnings: Notice[]): number {
  const angleS = [...angle.byRow.values()];
  const powerS = [...power.byRow.values()];
  const givenS = options.timeOffsetS ?? 0;
  const apartS = minimum(angleS) - minimum(powerS) - givenS;
  const kinds = [angle.kind, power.kind];
  const byTimeOfDay = kinds.includes('clock') && !kinds.includes('elapsed');
  const offsetS = givenS + (byTimeOfDay ? DAY_S * Math.round(apartS / DAY_S) : 0);
  if (minimum(powerS) + offsetS > maximum(angleS) || maximum(powerS) + offsetS < minimum(angleS)) {
    const lateS = rounded(minimum(angleS) - minimum(powerS) - offsetS + givenS);
    throw new Question(
      `The logs do not overlap in time; adding ${lateS} s to the power log would make them start together. How many seconds should be added?`,
      'timeOffsetS',
    );
  }
  if (options.timeOffsetS === undefined && (kinds.includes('elapsed') || angle.hasZone !== power.hasZone))
    warnings.push(
      notice(
        'one-clock-assumed',
        'The two logs were taken to share one clock.',
        phrase`If they do not, ${give('timeOffsetS')}.`,
      ),
    );
  return offsetS;
}

/** The power log, with the angles at the times of its rows. Nothing is extrapolated. */
export function joinLogs(
  angleLog: TextTable,
  powerLog: TextTable,
  options: ReadOptions,
  warnings: Notice[],
): TextTable {
  const [angleTimes, powerTimes] = [angleLog, powerLog].map((log) =>
    timesOf(log, timeColumn(log) ?? log.numericColumns[0]!, options),
  ) as [Times, Times];
  const offsetS = clockOffsetS(angleTimes, powerTimes, options, warnings);
  const named = angleColumns(angleLog);
  const unnamed = without(angleLog.numericColumns, timeColumn(angleLog) ?? angleLog.numericColumns[0]);
  const columns = named.length > 0 ? named : unnamed.slice(0, 1);
  if (columns.length === 0) throw new InputError('The angle log has no column of angles.');
  const tracks = columns.map((column) => trackOf(angleLog, angleTimes, column, options, warnings));

  let coarseCount = 0;
  const anglesAt = (row: Row): number[] | null => {
    const timeS = (powerTimes.byRow.get(row) ?? NaN) + offsetS;
    const found = tracks.map(({ timesS, anglesDeg, places }) => {
      const place = interpolate(timesS, places, timeS);
      if (place === null) return null;
      const fromDeg = anglesDeg[Math.floor(place)]!;
      const toDeg = anglesDeg[Math.ceil(place)]!;
      if (Math.abs(toDeg - fromDeg) > COARSE_DEG) coarseCount++;
      const angleDeg = options.motion === 'steps' ? fromDeg : fromDeg + (place % 1) * (toDeg - fromDeg);
      return Math.abs(angleDeg) > 360 ? wrapDeg(angleDeg) : angleDeg;
    });
    return found.every((angleDeg) => angleDeg !== null) ? found : null;
  };
  const inDegrees = (i: number): string =>
    (statedDeg(angleLog, i) ?? 1) === 1
      ? angleLog.headings[i]!
      : `${angleLog.headings[i]!.replace(/\W*[([].*/, '')} (°)`;
  const headings = columns.map((i) => (named.length > 0 ? inDegrees(i) : 'Angle (°)'));
  const joined = withColumns(powerLog, headings, anglesAt);
  if (!options.motion && coarseCount > joined.rows.length / 5)
    throw new Question(
      `The angle log moves by more than ${COARSE_DEG}° a row. What did the feed do between rows?`,
      'motion',
      MOTIONS,
    );
  const outside = powerLog.rows.length - joined.rows.length;
  if (outside > 0)
    warnings.push(notice('rows-left-out', `Readings left out for want of a time within the angle log: ${outside}.`));
  // The angle log replaces any angles that the power log read back; commanded ones still check it.
  const replaced = without(angleColumns(powerLog), ...headed(powerLog, COMMANDED));
  const time = timeColumn(powerLog) ?? powerLog.numericColumns[0];
  return { ...joined, numericColumns: without(joined.numericColumns, time, ...replaced) };
}
