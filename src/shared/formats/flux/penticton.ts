import { InputError } from '../../base/errors.ts';
import { calendarTimeS, isoTime } from '../../base/time.ts';
import { filledLines, lineError, numberIn, wordsOf, type Line } from '../scans/fields.ts';
import type { FluxFormat } from './format.ts';

const HEADING = /fluxobsflux/i;

function timeOf(line: Line, date = '', time = ''): string {
  const match = /^(\d{4})-?(\d\d)-?(\d\d) (\d\d):?(\d\d):?(\d\d)$/.exec(`${date} ${time.padStart(6, '0')}`);
  const [year = NaN, month = NaN, day = NaN, ...clock] = match?.slice(1).map(Number) ?? [];
  const timeS = calendarTimeS(year, month, day, ...clock);
  if (timeS === null) throw lineError(line, 'has no date and time like 20160928 200000');
  return isoTime(timeS);
}

/** DRAO Penticton's fluxtable.txt at 2800 MHz. The observed column is read: that is what reaches the dish. */
export const penticton: FluxFormat = {
  name: 'Penticton',
  detect: (text) => HEADING.test(text),
  read(text) {
    const lines = filledLines(text);
    const start = lines.findIndex((line) => HEADING.test(line.text));
    const heading = wordsOf(lines[start]!).map((name) => name.toLowerCase());
    const names = heading.slice(0, heading.findLastIndex((name) => name.startsWith('flux')) + 1);
    const columns = ['fluxdate', 'fluxtime', 'fluxobsflux'].map((name) => names.indexOf(name));
    if (columns.includes(-1)) throw new InputError("Penticton's table needs fluxdate, fluxtime and fluxobsflux.");
    const rows = lines
      .slice(start + 1)
      .filter((line) => !/^(?:--|#)/.test(line.text) && !HEADING.test(line.text))
      .map((line) => {
        const words = wordsOf(line);
        if (words.length !== names.length) throw lineError(line, `should have ${names.length} values`);
        const [date, time, flux] = columns.map((column) => words[column]);
        return {
          station: 'Penticton',
          timeUtc: timeOf(line, date, time),
          frequencyMhz: 2800,
          fluxSfu: numberIn(line, flux),
        };
      });
    // The quiet Sun never falls near 50 sfu. The table does not flag bursts, but they tower over the day's lowest value.
    const present = rows.filter((row) => row.fluxSfu > 50);
    const lowestSfu = new Map<string, number>();
    for (const { timeUtc, fluxSfu } of present) {
      lowestSfu.set(timeUtc.slice(0, 10), Math.min(fluxSfu, lowestSfu.get(timeUtc.slice(0, 10)) ?? Infinity));
    }
    const observations = present.filter((row) => row.fluxSfu <= 1.25 * lowestSfu.get(row.timeUtc.slice(0, 10))!);
    return { observations, omittedCount: rows.length - observations.length };
  },
};
