import type { ScanProfile } from '../../analysis/scan/analyze.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { calendarTimeS, DAY_S } from '../../base/time.ts';
import { mean, median } from '../../numerics/statistics.ts';
import { elevationWarnings } from '../../sky/position/planning.ts';
import { bareLines, decimalIn, lineError, numberOfWord, wordsOf, type Line } from '../reading/lines.ts';
import type { ScanFormat } from './format.ts';
import { azimuthOnSkyDeg, offsetAlong, offsetRuns, type OffsetRow, type OffsetRun } from './offset-runs.ts';

const ROW = /^\d{4}:\d{1,3}:\d\d:\d\d:\d\d/;
/** The filter rolls off over this many bins at each end of a spectrum. */
const EDGE_BINS = 10;

export interface SrtRow extends OffsetRow {
  timeS: number | undefined;
  dishElevationDeg: number;
  frequencyMhz: number;
}

/** From a stamp such as 2024:080:11:00:00, which counts the days of the year. */
export function srtTimeS(stamp: string): number | undefined {
  const [year, day, ...clock] = stamp.split(':').map(Number);
  return (calendarTimeS(year!, 1, 1, ...clock) ?? NaN) + (day! - 1) * DAY_S || undefined;
}

export const spectrumPower = (spectrum: number[]): number =>
  mean(spectrum.length > 3 * EDGE_BINS ? spectrum.slice(EDGE_BINS, -EDGE_BINS) : spectrum);

/** Null when the spectrum is not as long as the row says. */
function readRow(line: Line): SrtRow | null {
  const words = wordsOf(line);
  const velocity = words.findIndex((word) => /^vlsr$/i.test(word));
  const end = velocity < 0 ? words.length : velocity;
  // The later layout has two galactic coordinates before the frequency.
  const countAt = [8, 10].find((index) => end > index + 1 && decimalIn(words[index]!) === end - index - 1);
  if (countAt === undefined) return null;
  const value = (index: number): number => numberOfWord(line, words[index]);
  const spectrum = words.slice(countAt + 1, end).map((word) => numberOfWord(line, word));
  const power = spectrumPower(spectrum);
  if (power <= 0) throw lineError(line, 'has a power that is not above zero');
  const frequencyMhz = value(countAt - 3) + (value(countAt - 2) * spectrum.length) / 2;
  const timeS = srtTimeS(words[0]!);
  return { timeS, dishElevationDeg: value(2), azimuthDeg: value(3), elevationDeg: value(4), power, frequencyMhz };
}

export function srtProfile({ kind, rows }: OffsetRun<SrtRow>, frequencyMhz: number | undefined): ScanProfile {
  const onSky = (row: SrtRow): number =>
    azimuthOnSkyDeg(offsetAlong(kind, row), kind === 'azimuth' ? row.dishElevationDeg : 0);
  return {
    kind,
    unit: 'deg',
    centered: true,
    points: rows.map((row) => ({ x: onSky(row), power: row.power })),
    frequencyMhz: frequencyMhz ?? rows[0]!.frequencyMhz,
    warnings: elevationWarnings('sun', median(rows.map((row) => row.dishElevationDeg - row.elevationDeg))),
  };
}

/** Rows that share a scale and a target. A calibration, a new frequency or a new source starts another group. */
function groupRows(lines: Line[], warnings: Notice[]): SrtRow[][] {
  const groups: SrtRow[][] = [[]];
  let calibrating = false;
  let onSun = true;
  let lastVerb = '';
  for (const line of lines) {
    if (ROW.test(line.body)) {
      const row = readRow(line);
      if (!row && line !== lines.at(-1)) throw lineError(line, 'does not have as many values as it says');
      if (!row) warnings.push(notice('file-cut-short', `Line ${line.line} is cut off, and is left out.`));
      else if (onSun && !calibrating) groups.at(-1)!.push(row);
      continue;
    }
    const order = /line\s+\d+\s*:\d*\s*(\w+)|^\*\s*(tsys|station)/i.exec(line.body.replace(/[,;]/g, ' '));
    const verb = (order?.[1] ?? order?.[2])?.toLowerCase();
    if (verb === undefined || verb === 'record') continue;
    // The noise diode or vane is in the rows from its command to the next.
    calibrating = verb === 'noisecal' || verb === 'calibrate';
    if (verb === 'sun') onSun = true;
    if (['azel', 'galactic', 'stow'].includes(verb)) onSun = false;
    // A scan starts at its first offset; rows before that may have been taken on the way to the Sun.
    if (verb !== 'offset' || lastVerb !== 'offset') groups.push([]);
    lastVerb = verb;
  }
  return groups;
}

/** The Haystack Small Radio Telescope's .rad log: a spectrum a row, between comments that echo its commands. */
export const srt: ScanFormat = {
  label: 'SRT',
  detect: ({ text }) => bareLines(text.slice(0, 50_000)).some((line) => ROW.test(line.body)),
  read({ text }, options) {
    const warnings: Notice[] = [];
    const runs = groupRows(bareLines(text), warnings).flatMap((rows) => offsetRuns(rows));
    const profiles = runs.map((run) => srtProfile(run, options.frequencyMhz ?? undefined));
    return { profiles, warnings, startS: runs[0]?.rows[0]!.timeS };
  },
};
