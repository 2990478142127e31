import { notice } from '../../base/notice.ts';
import { DAY_S, utcDay } from '../../base/time.ts';
import { median } from '../../numerics/statistics.ts';
import type { ReadOptions } from '../../records/import.ts';
import { headOf, toMhz } from '../reading/format.ts';
import { dayStartS } from '../table/cell.ts';
import { splitTable, type TextTable } from '../table/cells.ts';
import { clockS, timesOf } from '../table/times.ts';
import type { ScanFormat, Scans } from './format.ts';
import { scansOfTable } from './scan-table.ts';

const HEADINGS = /^\W*Time\W+Level\W+Frequency\W+Bandwidth\W*$/m;
const CREATED = /Created\W+([\d/.-]{8,10})\W+(\d\d?:\d\d(?::\d\d)?(?: [AP]M)?)/i;
/** The most that a computer's clock is ahead of UTC. */
const MOST_AHEAD_S = 14 * 3600;

/** The rows hold times of day in UTC. "Created" is when they were saved, by the computer's own clock. */
function startOf(table: TextTable, options: ReadOptions, warnings: Scans['warnings']): number | undefined {
  const [, date = '', time = ''] = CREATED.exec(table.above?.join('\n') ?? '') ?? [];
  const dayFirstS = dayStartS(date, options.dateOrder ?? 'dmy');
  const monthFirstS = dayStartS(date, options.dateOrder ?? 'mdy');
  const dayS = dayFirstS ?? monthFirstS;
  const { kind, byRow } = timesOf(table, 0, options);
  if (dayS === null || kind !== 'clock') return undefined;
  if (monthFirstS !== null && monthFirstS !== dayS && options.date === undefined)
    warnings.push(notice('date-order-assumed', `The date ${date} was read with the day first, as ${utcDay(dayS)}.`));
  const timesS = [...byRow.values()];
  const savedS = dayS + (clockS(time) ?? 0);
  return timesS[0]! + DAY_S * Math.ceil((savedS - MOST_AHEAD_S - timesS.at(-1)!) / DAY_S);
}

/** It follows an empty cell that has no heading, and is written as kilohertz and a rest: "10368100.-250". */
function frequencyMhzOf({ rows, title }: TextTable): number | undefined {
  const unit = /Frequency\W+([kMG]?Hz)/i.exec(title)?.[1] ?? 'kHz';
  const values = rows.map(({ cells }) => parseFloat(cells.slice(2).find(Boolean)?.replace(',', '.') ?? ''));
  return toMhz(median(values.filter(Number.isFinite)), unit) || undefined;
}

/** What SDR Console saves of its continuum mode. */
export const sdrConsole: ScanFormat = {
  label: 'SDR Console continuum',
  detect: ({ text }) => HEADINGS.test(headOf(text)),
  read({ text }, options) {
    const whole = splitTable(text);
    const rows = whole.rows.map((row) => ({ ...row, cells: row.cells.slice(0, 2) }));
    const table = { ...whole, headings: ['Time', 'Level (dBm)'], numericColumns: [1], width: 2, rows };
    const warnings: Scans['warnings'] = [];
    const startS = startOf(table, options, warnings);
    const scans = scansOfTable(table, {
      ...options,
      date: options.date ?? (startS === undefined ? undefined : utcDay(startS)),
      frequencyMhz: options.frequencyMhz ?? frequencyMhzOf(whole),
    });
    return { ...scans, warnings: [...warnings, ...scans.warnings], startS: startS ?? scans.startS };
  },
};
