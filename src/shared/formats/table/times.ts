import { commonest, differences } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { DAY_S, utcDay } from '../../base/time.ts';
import { maximum, minimum } from '../../numerics/statistics.ts';
import { DATE_ORDERS, type DateOrder, type ReadOptions, type TimeUnit } from '../../records/import.ts';
import { Question } from '../reading/question.ts';
import { CLOCK, dayStartS, hasDate } from './cell.ts';
import { numberAt, numbersIn, type Row, type TextTable } from './cells.ts';
import { DATE, TIME } from './headings.ts';
import { firstStated, namedIn, TIME_NAMES, unitTexts } from './unit-names.ts';

export interface Times {
  /** Seconds since 1970, since a midnight, or since a start that the log does not give. */
  kind: 'dated' | 'clock' | 'elapsed';
  hasZone: boolean;
  byRow: Map<Row, number>;
  /** Nothing gave the unit of bare numbers, so they were taken as seconds. */
  unitAssumed?: boolean;
  /** The dates can be read in two ways, so only the times of day were used. */
  dateQuestion?: Question;
}

export const TIME_CHOICES: readonly (readonly [TimeUnit, string])[] = [
  ['ms', 'Milliseconds'],
  ['s', 'Seconds'],
  ['min', 'Minutes'],
  ['h', 'Hours'],
];
/** Later than 2001 as seconds since 1970; no log runs this long. */
export const EPOCH_FROM_S = 1e9;
/** 1 January 1970 as a spreadsheet's day, and as a modified and a full Julian date. */
const SPREADSHEET_EPOCH = 25_569;
const MJD_EPOCH = 40_587;
const JD_EPOCH = 2_440_587.5;

function readAll(rows: readonly Row[], timeSOf: (row: Row) => number | null): Map<Row, number> {
  const byRow = new Map<Row, number>();
  for (const row of rows) {
    const timeS = timeSOf(row);
    if (timeS !== null) byRow.set(row, timeS);
  }
  return byRow;
}

export const askDateOrder = (example: string): Question =>
  new Question(`A date like ${example} can be read in two ways. Which comes first?`, 'dateOrder', [
    ['dmy', 'The day'],
    ['mdy', 'The month'],
  ]);

const spreadsheetDate = (day: number | null): string =>
  day !== null && Number.isInteger(day) && day > 17_000 && day < 73_000
    ? utcDay((day - SPREADSHEET_EPOCH) * DAY_S)
    : '';

/** Finds each row's date: before the time in its cell, in another cell, in three cells, or as a spreadsheet's day. */
export function dateTextReader(
  { rows, headings }: TextTable,
  clockColumn?: number,
): ((row: Row) => string) | undefined {
  const sample = rows.slice(0, 5);
  const columns = [...(sample[0]?.cells.keys() ?? [])];
  const readers = [
    ...columns.map((i) => (row: Row) => (row.cells[i] ?? '').replace(i === clockColumn ? CLOCK : /^$/, '')),
    ...columns.map((i) => (row: Row) => row.cells.slice(i, i + 3).join(' ')),
    ...columns.filter((i) => DATE.test(headings[i] ?? '')).map((i) => (row: Row) => spreadsheetDate(numberAt(row, i))),
  ];
  return readers.find((read) => sample.filter((row) => hasDate(read(row))).length > sample.length / 2);
}

/** Seconds since midnight, in UTC where the cell names a zone. */
export function clockS(cell: string): number | null {
  const [, hour, minute, second = '0', half, zone = ''] = CLOCK.exec(cell) ?? [];
  if (hour === undefined || Number(minute) > 59) return null;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const [, sign, zoneHours = 0, zoneMinutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  const zoneS = (sign === '-' ? -60 : 60) * (60 * Number(zoneHours) + Number(zoneMinutes));
  return hours * 3600 + Number(minute) * 60 + Number(second.replace(',', '.')) - zoneS;
}

/** A time of day that is written without its colons, as 111000. */
export const packedS = (value: number): number =>
  3600 * Math.floor(value / 10_000) + 60 * (Math.floor(value / 100) % 100) + (value % 100);

/** Such times never show 60 to 99 seconds or minutes, and go in even steps only once they are unpacked. */
function arePacked(values: number[], heading: string): boolean {
  if (/hhmmss/i.test(heading)) return true;
  if (!values.every((value) => value >= 10_000 && value < 240_000 && value % 100 < 60 && value % 10_000 < 6000))
    return false;
  const evenCount = (times: number[]): number => commonest(differences(times), Math.round).length;
  return evenCount(values.map(packedS)) > evenCount(values);
}

/** Times since midnight, made to run on where they start again from zero. */
function overMidnight(byRow: Map<Row, number>): Map<Row, number> {
  let previousS: number | undefined;
  return readAll([...byRow.keys()], (row) => {
    const timeS = byRow.get(row)!;
    return (previousS = timeS + DAY_S * Math.round(((previousS ?? timeS) - timeS) / DAY_S));
  });
}

/** Times of day, with the rows' dates where those are certain. */
function ofDay(
  table: TextTable,
  column: number,
  sinceMidnightS: (row: Row) => number | null,
  order?: DateOrder,
): Times {
  const hasZone = table.rows.some(({ cells }) => CLOCK.exec(cells[column] ?? '')?.[5]);
  const clock = readAll(table.rows, sinceMidnightS);
  const rows = [...clock.keys()];
  const dateOf = dateTextReader({ ...table, rows }, column);
  const readings = (dateOf ? (order ? [order] : DATE_ORDERS) : []).map((each) => {
    const days = new Map([...new Set(rows.map(dateOf!))].map((text) => [text, dayStartS(text, each)]));
    return readAll(rows, (row) => {
      const dayS = days.get(dateOf!(row)) ?? null;
      return dayS === null ? null : dayS + clock.get(row)!;
    });
  });
  // The wrong order gives days that do not exist, or jumps by a month at midnight.
  const spanS = (byRow: Map<Row, number>): number => maximum([...byRow.values()]) - minimum([...byRow.values()]);
  const [best, other] = readings.sort((a, b) => b.size - a.size || spanS(a) - spanS(b));
  const isTied = best && other?.size === best.size && spanS(other) === spanS(best);
  const isAmbiguous = isTied && rows.some((row) => best.get(row) !== other.get(row));
  if (best && best.size > rows.length / 2 && !isAmbiguous) return { kind: 'dated', hasZone, byRow: best };
  const byRow = overMidnight(clock);
  return { kind: 'clock', hasZone, byRow, ...(isAmbiguous && { dateQuestion: askDateOrder(dateOf!(rows[0]!)) }) };
}

function ofNumbers(table: TextTable, column: number, { timeUnit, timeStepS, dateOrder }: ReadOptions): Times {
  const values = numbersIn(table.rows, column);
  if (values.length === 0) throw new InputError('The log has no times.');
  const heading = table.headings[column]!;
  const read = (toS: (value: number) => number) => (row: Row) => {
    const value = numberAt(row, column);
    return value === null ? null : toS(value);
  };
  const givenS = timeStepS ?? (timeUnit && namedIn(TIME_NAMES, timeUnit));
  const statedS = givenS ?? firstStated(unitTexts(table, column, 'time'), (text) => namedIn(TIME_NAMES, text));
  if (statedS === undefined && arePacked(values, heading)) return ofDay(table, column, read(packedS), dateOrder);
  const first = minimum(values);
  const last = maximum(values);
  // No log is shorter than a second, so these are a spreadsheet's times of day.
  if (statedS === undefined && first >= 0 && last < 1 && TIME.test(heading))
    return ofDay(
      table,
      column,
      read((share) => share * DAY_S),
      dateOrder,
    );
  const inDays = last - first < 1 && (statedS ?? DAY_S) === DAY_S;
  const epoch =
    first > 2.4e6 && first < 2.5e6 ? JD_EPOCH : /mjd/i.test(heading) || first > 55_000 ? MJD_EPOCH : SPREADSHEET_EPOCH;
  const isDated = inDays && first - epoch > 10_000 && first - epoch < 47_000;
  const unitS = isDated ? DAY_S : (statedS ?? [1e-9, 1e-6, 1e-3].find((size) => first * size > EPOCH_FROM_S) ?? 1);
  const byRow = readAll(
    table.rows,
    read((value) => (value - (isDated ? epoch : 0)) * unitS),
  );
  const dated = isDated || (first * unitS > EPOCH_FROM_S && last * unitS < 4 * EPOCH_FROM_S);
  // Decimal hours or seconds of the day, which reach its very end.
  const endsDay = first >= 0 && Math.abs((last * unitS) / DAY_S - 0.99) <= 0.01;
  return {
    kind: dated ? 'dated' : 'elapsed',
    hasZone: dated,
    byRow: endsDay ? overMidnight(byRow) : byRow,
    unitAssumed: !dated && statedS === undefined,
  };
}

/** The time of each row that has one. */
export function timesOf(table: TextTable, column: number, options: ReadOptions): Times {
  if (column !== table.clockColumn) return ofNumbers(table, column, options);
  const cellOf = (row: Row): string => row.cells[column] ?? '';
  if (!/(?<![h:])(?:mm|min):s/i.test(table.headings[column]!))
    return ofDay(table, column, (row) => clockS(cellOf(row)), options.dateOrder);
  const elapsedS = (row: Row): number | null => {
    const [, minutes, seconds] = /^(\d+):([0-5]\d)$/.exec(cellOf(row)) ?? [];
    return minutes === undefined ? null : 60 * Number(minutes) + Number(seconds);
  };
  return { kind: 'elapsed', hasZone: false, byRow: readAll(table.rows, elapsedS) };
}
