import { differences } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { calendarTimeS, DAY_S, parseIsoTimeS } from '../../base/time.ts';
import { median } from '../../numerics/statistics.ts';
import { filledLines, lineError } from './fields.ts';
import type { ScanFileOptions, ScanFormat } from './format.ts';
import { powersIn, readTwoColumns, STAMP, timeProfile, type TwoColumns } from './two-columns.ts';

const LOCAL =
  /^(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)\s+(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])\.?\s?m\.?)?$/i;

function timeIn(stamp: string, order: 'dmy' | 'mdy'): number | null {
  const match = LOCAL.exec(stamp);
  if (!match) return parseIsoTimeS(stamp);
  const part = (index: number): number => Number(match[index]?.replace(',', '.') ?? 0);
  const [day, month] = order === 'dmy' ? [part(1), part(2)] : [part(2), part(1)];
  const hour = match[7] ? (part(4) % 12) + (match[7].toLowerCase() === 'p' ? 12 : 0) : part(4);
  return calendarTimeS(part(3) + (part(3) < 100 ? 2000 : 0), month, day, hour, part(5), part(6));
}

function readTimes({ rows }: TwoColumns, { dateOrder, rateDegPerS, driftTimeS }: ScanFileOptions): number[] {
  const readings = (dateOrder ? [dateOrder] : (['dmy', 'mdy'] as const)).map((order) =>
    rows.map((row) => timeIn(row.first, order)),
  );
  const whole = readings.filter((times): times is number[] => !times.includes(null));
  if (whole.length === 0) {
    const bad = Math.max(...readings.map((times) => times.indexOf(null)));
    throw lineError(rows[bad]!.line, 'has no valid date and time');
  }
  // Across midnight, the wrong order jumps by a month.
  const fitting = whole.filter((times) => Math.abs(times.at(-1)! - times[0]!) < DAY_S);
  if (fitting.length === 0) throw new InputError('The log spans more than a day. Cut it down to one pass of the Sun.');
  if (
    fitting.length > 1 &&
    fitting[0]![0] !== fitting[1]![0] &&
    rateDegPerS === undefined &&
    driftTimeS === undefined
  ) {
    throw lineError(rows[0]!.line, 'has a date that can be read two ways; give --date-order dmy or mdy');
  }
  return fitting[0]!;
}

/** Spreads rows that share a stamp evenly over it. The first stamp's rows end it, and the last one's begin it. */
function spreadTimes(stampsS: number[]): number[] {
  const counts = new Map<number, number>();
  for (const stampS of stampsS) counts.set(stampS, (counts.get(stampS) ?? 0) + 1);
  const tickS = median(differences([...counts.keys()])) || 0;
  const usual = median([...counts.values()]);
  let index = 0;
  return stampsS.map((stampS, i) => {
    index = stampS === stampsS[i - 1] ? index + 1 : 0;
    const count = counts.get(stampS)!;
    const slots = stampS === stampsS[0] || stampS === stampsS.at(-1) ? Math.max(usual, count) : count;
    return stampS + (tickS * (index + 0.5 + (stampS === stampsS[0] ? slots - count : 0))) / slots;
  });
}

/** Radio-SkyPipe's CSV export, and any log like it: a date and time, often without seconds, and a level. */
export const skyPipe: ScanFormat = {
  name: 'SkyPipe or dated log',
  detect: (text) => filledLines(text.slice(0, 5000)).some((line) => STAMP.test(line.text)),
  read(text, options) {
    const table = readTwoColumns(text);
    const stampsS = readTimes(table, options);
    const powers = powersIn(table, options);
    if (stampsS.at(-1)! < stampsS[0]!) [stampsS, powers, table.rows].forEach((column) => column.reverse());
    const back = differences(stampsS).findIndex((stepS) => stepS < 0);
    if (back >= 0) throw lineError(table.rows[back + 1]!.line, 'is out of order in time');
    const points = spreadTimes(stampsS).map((timeS, i) => ({ x: timeS - stampsS[0]!, power: powers[i]! }));
    const warnings = /\bSPU\b/i.test(table.heading)
      ? ["SkyPipe's units are uncalibrated, and are taken as linear power."]
      : [];
    if (options.rateDegPerS === undefined && options.driftTimeS === undefined) {
      warnings.push('The log is taken as a drift scan with the dish parked. If the dish turned, give --rate.');
    }
    return {
      profiles: [timeProfile(points, { ...options, driftTimeS: options.driftTimeS ?? median(stampsS) }, warnings)],
      warnings: [],
    };
  },
};
