import { calendarTimeS } from '../../base/time.ts';
import type { DateOrder } from '../../records/read-choices.ts';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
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
