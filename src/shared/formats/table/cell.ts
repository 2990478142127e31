import { parseDecimal } from '../../base/text.ts';
import { calendarTimeS } from '../../base/time.ts';
import type { DateOrder } from '../../records/import.ts';

export const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const NAME = `(?:${MONTHS.join('|')})[a-z]{0,6}\\.?`;
const whole = (pattern: string): RegExp =>
  new RegExp(`^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?${pattern},?$`, 'i');

/** Each layout, with the order of its parts; none where the day and the month cannot be told apart by their place. */
const LAYOUTS: [RegExp, order?: string][] = [
  [whole(`(\\d{4})[-/. ](\\d\\d?|${NAME})[-/. ](\\d\\d?)`), 'ymd'],
  [whole('((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)'), 'ymd'],
  [whole(`(\\d\\d?)(?:st|nd|rd|th|\\.)?[-/ ]?(${NAME})[-/, ]{0,2}(\\d{4}|\\d\\d)`), 'dmy'],
  [whole(`(${NAME})[-/ ](\\d\\d?)(?:st|nd|rd|th)?[-/, ]{1,2}(\\d{4}|\\d\\d)`), 'mdy'],
  [whole('(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4}|\\d\\d)')],
];

export const hasDate = (text: string): boolean => text.length < 40 && LAYOUTS.some(([layout]) => layout.test(text));

/** The midnight, in UTC, that begins a date. `order` decides a date like 01/02/2024. */
export function dayStartS(text: string, order: DateOrder): number | null {
  for (const [layout, fixedOrder = order] of LAYOUTS) {
    const match = layout.exec(text);
    if (!match) continue;
    const [year, month, day] = [...'ymd'].map((part) => match[fixedOrder.indexOf(part) + 1]!) as [
      string,
      string,
      string,
    ];
    const monthNumber = Number(month) || MONTHS.indexOf(month.slice(0, 3).toLowerCase()) + 1;
    return calendarTimeS(Number(year) + (year.length === 2 ? 2000 : 0), monthNumber, Number(day));
  }
  return null;
}

export const CLOCK =
  /(?:^|[T ])(\d{1,3}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([AP])\.? ?M\.?)? ?(Z|UTC?|GMT|[+-]\d\d(?::?\d\d)?)?$/i;
/** What people, loggers and spreadsheets write where there is no value. */
export const MISSING = /^(?:|-+|[–—?*]|n\/?a|#n\/a|#[\w/]+[!?]|-?nan|null|none|-?inf(?:inity)?)$/i;

const UNIT = /(?<=[\d.])\s?([°º′]|deg|arcmin|rad|dB(?:FS|[uµ]V|[a-z])?|m?[VWs]|K|min|sfu)$/i;
const MAX_LENGTH = 60;

const unmarked = (cell: string): string => cell.replace(/^'|^="(.*)"$/, '$1');

/** A cell's number as people and spreadsheets write it: with a decimal comma, a unit, or a mark that forces text. */
export function cellNumber(cell: string): number | null {
  if (cell.length > MAX_LENGTH) return null;
  return parseDecimal(cell) ?? parseDecimal(unmarked(cell).replace(UNIT, '').replace(',', '.'));
}

/** The unit that follows a cell's number, or ''. */
export const cellUnit = (cell: string): string => (/\d$/.test(cell) ? '' : (UNIT.exec(unmarked(cell))?.[1] ?? ''));

const PACKED_STAMP =
  /^(20\d\d(?:0[1-9]|1[0-2])[0-3]\d|20\d\d-\d\d-\d\d(?=\D))[T_ -]?([01]\d|2[0-3])[-_.]?([0-5]\d)[-_.]?([0-5]\d(?:\.\d+)?Z?)$/;
const YEAR_LAST = /^((?:[a-z]{3} )?[a-z]{3}) +(\d\d?) (\d\d:\d\d:\d\d(?: UTC| GMT)?) (\d{4})$/i;

/** Stamps such as 20240320_111000 and "Wed Mar 20 11:10:00 2024" become a date and then a time. Other cells stay. */
export const plainStamp = (cell: string): string =>
  cell.length < 14 ? cell : cell.replace(PACKED_STAMP, '$1 $2:$3:$4').replace(YEAR_LAST, '$1 $2 $4 $3');

/** A time of day, with or without a date. */
export function isClock(cell: string): boolean {
  const at = cell.length < MAX_LENGTH ? CLOCK.exec(cell)?.index : undefined;
  return at !== undefined && (at === 0 || hasDate(cell.slice(0, at)));
}

/** What rows of data hold: a number, a time, a date, or in a list of Touchstone files, a name. */
export const isValue = (cell: string): boolean =>
  cellNumber(cell) !== null || isClock(cell) || hasDate(cell) || /^[^,;\t]*\.s\dp$/i.test(cell);
