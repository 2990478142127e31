import { z } from 'zod';
import { InputError } from '../../base/errors.ts';
import { parseJson } from '../../base/json.ts';
import { calendarTimeS, isoTime, requireTimeS } from '../../base/time.ts';
import { FIRST_FAULT } from '../../base/validate.ts';
import { headOf } from '../reading/format.ts';
import { bareLines, lineError, numberOfWord, wordsOf, type Line } from '../reading/lines.ts';
import { MONTHS } from '../table/cell.ts';
import { INDEX_TIME_S, indexValues, type FluxFormat, type FluxValues } from './format.ts';

/** NOAA SWPC's Daily Solar Data, DSD.txt: year, month, day and the observed 10.7 cm flux, then sunspots and flares. */
export const swpcDaily: FluxFormat = {
  label: 'SWPC daily solar data',
  detect: ({ text }) =>
    /Daily\W+Solar\W+Data|10[.,]7cm\W+Number\W+Hemis|^\d{4} \d\d \d\d(?: +\d+){4} +-999 /im.test(headOf(text)),
  read({ text }) {
    const rows = bareLines(text)
      .filter(({ body }) => /^\d/.test(body))
      .map((line) => {
        const words = wordsOf(line);
        const dayS = calendarTimeS(Number(words[0]), Number(words[1]), Number(words[2]));
        if (dayS === null) throw lineError(line, 'has no date like 2024 03 21');
        // A row that ends with its flux may have lost digits of it.
        if (words.length < 5) throw lineError(line, 'has too few values');
        return { timeS: dayS + INDEX_TIME_S, fluxSfu: words[3] === '*' ? 0 : numberOfWord(line, words[3]) };
      });
    return indexValues(rows);
  },
};

const figure = z.union([z.number(), z.string().trim().regex(z.regexes.number).transform(Number)]);
const reportsSchema = z.array(
  z.object({
    time_tag: z.string(),
    common_name: z.string().trim().min(1),
    details: z.array(z.object({ frequency: figure, flux: figure.nullish(), observed_quality: z.string().nullish() })),
  }),
);

/** The layout of f107_cm_flux.json, which has Penticton's values alone. */
const indexSchema = z.array(z.object({ time_tag: z.string(), frequency: figure, flux: figure.nullable() })).min(1);

function parseReports(text: string): z.infer<typeof reportsSchema> {
  const json = parseJson(text, 'The flux file');
  const { data, error } = reportsSchema.safeParse(json, FIRST_FAULT);
  if (data) return data;
  const index = indexSchema.safeParse(json, FIRST_FAULT).data;
  if (index)
    return index.map(({ time_tag, ...value }) => ({
      time_tag,
      common_name: 'Penticton',
      details: [{ ...value, observed_quality: 'good' }],
    }));
  const { path, message } = error.issues[0]!;
  throw new InputError(`This JSON is not SWPC's list of solar radio flux: at "${path.join('.')}", ${message}.`);
}

/** NOAA SWPC's solar-radio-flux.json. Its times carry no zone, and are UTC. */
export const swpcJson: FluxFormat = {
  label: 'SWPC JSON',
  detect: ({ text }) => /^\s*(?:\[\s*[{\]]|\{)/.test(text),
  read({ text }) {
    const reports = parseReports(text);
    const observations = reports.flatMap(({ time_tag, common_name, details }) => {
      const timeUtc = isoTime(requireTimeS(time_tag));
      return details.flatMap(({ frequency, flux, observed_quality }) =>
        flux && flux > 0 && frequency > 0 && /^\s*good/i.test(observed_quality ?? '')
          ? [{ station: common_name, timeUtc, frequencyMhz: frequency, fluxSfu: flux }]
          : [],
      );
    });
    return { observations, omittedCount: reports.flatMap((report) => report.details).length - observations.length };
  },
};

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
