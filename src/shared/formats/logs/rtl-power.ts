import { differences, groupBy } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { parseDecimal, quoted } from '../../base/text.ts';
import { DAY_S, isoTime, parseIsoTimeS } from '../../base/time.ts';
import { mean, median } from '../../numerics/statistics.ts';
import { dbToPower, powerToDb } from '../../numerics/units.ts';
import type { ReadOptions } from '../../records/import.ts';
import { headOf, toMhz } from '../reading/format.ts';
import { brokenLine, linesOf, type Line } from '../reading/lines.ts';
import { Question } from '../reading/question.ts';
import type { TextTable } from '../table/cells.ts';

const ROW = /^"?\d+[-./]\d+[-./]\d+[",;\t ]+\d+:[\d:.]+(?:[",;\t ]+\d{6,}){2}(?:[",;\t ]+[\d.]+){2}[",;\t ]/m;

export const isRtlPower = (text: string): boolean => ROW.test(headOf(text));

interface Hop {
  line: number;
  timeS: number;
  lowHz: number;
  highHz: number;
  stepHz: number;
  levelsDb: (number | null)[];
}

/** Date, time, low Hz, high Hz, step, samples, then a level for each bin. rtl_power repeats the last. */
function hopOf({ line, body }: Line): Hop | null {
  const [date, time, ...rest] = body.match(/[^",;\s]+/g) ?? [];
  const [lowHz, highHz, stepHz, , ...levelsDb] = rest.map(parseDecimal);
  // A spreadsheet may have saved the date in an order that cannot be told. The time of day is enough.
  const timeS = parseIsoTimeS(`${date} ${time}`) ?? parseIsoTimeS(`1970-01-02 ${time}`);
  if (timeS === null || !lowHz || !highHz || !stepHz) return null;
  const bins = Math.round((highHz - lowHz) / stepHz);
  // A cropped hop may have a bin more or less than its edges say.
  if (bins < 1 || levelsDb.length < bins - 1) return null;
  return { line, timeS, lowHz, highHz, stepHz, levelsDb: levelsDb.length > bins ? levelsDb.slice(0, -1) : levelsDb };
}

/** The mean power of each sweep: over all its bins, or over `bandwidthKhz` about the frequency. */
export function rtlPowerTable(
  text: string,
  { frequencyMhz, bandwidthKhz }: ReadOptions,
  warnings: Notice[],
): TextTable {
  if (bandwidthKhz && !frequencyMhz) throw new Question('Where is the middle of that bandwidth?', 'frequencyMhz');
  const lines = linesOf(text).filter(({ body }) => /^\W*\d/.test(body));
  const hops = lines.flatMap((line, i) => {
    const hop = hopOf(line);
    if (hop) return [hop];
    if (i < lines.length - 1) throw new InputError(`Line ${line.line} is no row of rtl_power: ${quoted(line.body)}.`);
    warnings.push(brokenLine(line.line));
    return [];
  });
  const sweeps = [...groupBy(hops, ({ timeS }) => timeS).values()];
  if (sweeps.length > 1 && sweeps.at(-1)!.length < sweeps[0]!.length) {
    warnings.push(
      notice('file-cut-short', 'The file seems cut short: its last sweep is incomplete, and was left out.'),
    );
    sweeps.pop();
  }
  const inBand = (hz: number): boolean => !bandwidthKhz || Math.abs(hz - frequencyMhz! * 1e6) <= 500 * bandwidthKhz;
  // A sweep is stamped when it is written, so its readings belong half an interval earlier.
  const lagS = median(differences(sweeps.map((sweep) => sweep[0]!.timeS))) / 2 || 0;
  const rows = sweeps.flatMap((sweep) => {
    const powers = sweep.flatMap(({ lowHz, stepHz, levelsDb }) =>
      levelsDb.flatMap((levelDb, bin) => (levelDb !== null && inBand(lowHz + bin * stepHz) ? dbToPower(levelDb) : [])),
    );
    const { line, timeS } = sweep[0]!;
    const cells = [isoTime(timeS - lagS).slice(timeS < 2 * DAY_S ? 11 : 0, -1), String(powerToDb(mean(powers)))];
    return powers.length > 0 ? [{ line, cells }] : [];
  });
  if (rows.length === 0) throw new InputError('The rtl_power log has no level in the band that was asked for.');
  const lowHz = hops[0]!.lowHz;
  const highHz = sweeps[0]!.at(-1)!.highHz;
  const title = frequencyMhz || highHz > 1.05 * lowHz ? '' : `${toMhz((lowHz + highHz) / 2, 'hz')} MHz`;
  return { headings: ['Time', 'Level (dB)'], rows, numericColumns: [1], width: 2, clockColumn: 0, title };
}
