import { InputError } from '../../base/errors.ts';
import { calendarTimeS, isoTime } from '../../base/time.ts';
import type { Line } from '../reading/lines.ts';
import { bareLines, lineError, numberOfWord, wordsOf } from '../reading/words.ts';
import type { FluxFormat, FluxValues } from './format.ts';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const STATIONS = ['Learmonth', 'San Vito', 'Sag Hill', 'Penticton', 'Palehua', 'Kaena Point'];

const isHeading = (line: Line): boolean => /^freq[\s,;]/i.test(line.body);

function readColumns(names: Line, hours: Line | undefined): { station: string; sinceMidnightS: number }[] {
  const stations = wordsOf(names)
    .slice(1)
    .join(' ')
    .match(/(?:(?:san|sag|kaena) )?\S+/gi);
  const times = hours?.body.match(/\b(?:[01]\d|2[0-3])[0-5]\d\b/g);
  if (!stations || times?.length !== stations.length) throw lineError(names, 'needs a UTC time under each station');
  return stations.map((name, i) => ({
    // Printouts clip the last name.
    station: STATIONS.find((known) => known.toLowerCase().startsWith(name.toLowerCase())) ?? name,
    sinceMidnightS: Number(times[i]!.slice(0, 2)) * 3600 + Number(times[i]!.slice(2)) * 60,
  }));
}

/** NOAA SWPC's 45day_rad.txt and 7day_rad.txt: a block a day, a row a frequency, and −1 for a missing value. */
export const swpcTable: FluxFormat = {
  label: 'SWPC table',
  detect: ({ text }) => bareLines(text.slice(0, 5000)).some(isHeading) && /^\W*MHz\W+\d{3,4}\W*UTC/im.test(text),
  read({ text }) {
    const lines = bareLines(text).filter((line) => !/^[:#]/.test(line.body));
    const values: FluxValues = { observations: [], omittedCount: 0 };
    let columns: ReturnType<typeof readColumns> | null = null;
    let dayS: number | null = null;
    for (const [i, line] of lines.entries()) {
      if (isHeading(line)) columns = readColumns(line, lines[i + 1]);
      if (!columns || isHeading(line) || /^mhz/i.test(line.body)) continue;
      const words = wordsOf(line);
      if (/^[a-z]{3}/i.test(words[1] ?? '')) {
        const month = MONTHS.indexOf(words[1]!.slice(0, 3).toLowerCase()) + 1;
        dayS = calendarTimeS(Number(words[0]), month, Number(words[2]));
        if (dayS === null) throw lineError(line, 'is not a date like 2016 Sep 28');
        continue;
      }
      if (dayS === null) throw lineError(line, 'comes before any date');
      if (words.length !== columns.length + 1)
        throw lineError(line, `should have a frequency and ${columns.length} values`);
      const frequencyMhz = numberOfWord(line, words[0]);
      if (frequencyMhz <= 0) throw lineError(line, 'does not start with a frequency');
      for (const [k, { station, sinceMidnightS }] of columns.entries()) {
        const fluxSfu = numberOfWord(line, words[k + 1]);
        if (fluxSfu > 0)
          values.observations.push({ station, timeUtc: isoTime(dayS + sinceMidnightS), frequencyMhz, fluxSfu });
        else values.omittedCount++;
      }
    }
    if (dayS === null) throw new InputError('The flux table has headings but no days.');
    return values;
  },
};
