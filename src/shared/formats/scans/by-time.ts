import { differences } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { give, notice, phrase, setting, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { DAY_S, requireTimeS } from '../../base/time.ts';
import { median, minimum } from '../../numerics/statistics.ts';
import { dbToPower } from '../../numerics/units.ts';
import type { ReadOptions } from '../../records/import.ts';
import { driftRateDegPerS } from '../../sky/position/position.ts';
import { Question } from '../reading/question.ts';
import { axisKind } from '../table/axis.ts';
import type { Row } from '../table/cells.ts';
import type { TableSeries } from '../table/series.ts';
import { TIME_CHOICES, timesOf, type Times } from '../table/times.ts';
import type { FileScan, Scans } from './format.ts';
import { azimuthOnSkyDeg } from './offset-runs.ts';

/** Three widths of the Sun. */
const LEAST_SPAN_DEG = 1.5;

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

/** The rows in order of time, with their seconds. A clock's stamps often lack the seconds, as Radio-SkyPipe's do. */
function timeline(all: Row[], { kind, byRow }: Times): { rows: Row[]; timesS: number[] } {
  const untimed = all.find((row) => !byRow.has(row));
  if (untimed) throw new InputError(`Line ${untimed.line} has no valid date and time.`);
  const isBackward = byRow.get(all.at(-1)!)! < byRow.get(all[0]!)!;
  const rows = (isBackward ? all.toReversed() : all).toSorted((a, b) => byRow.get(a)! - byRow.get(b)!);
  const stampsS = rows.map((row) => byRow.get(row)!);
  if (kind === 'elapsed') return { rows, timesS: stampsS };
  if (stampsS.at(-1)! - stampsS[0]! >= DAY_S)
    throw new InputError('The log spans more than a day. Cut it down to one pass of the Sun.');
  return { rows, timesS: spreadTimes(stampsS).map((timeS) => timeS - stampsS[0]!) };
}

/** How fast the beam crossed the sky, in degrees a second. Undefined where nothing says. */
function skyRate(times: Times, options: ReadOptions, warnings: Notice[]): number | undefined {
  const { rateDegPerS, date, parked, elevationDeg = 0 } = options;
  if (rateDegPerS !== undefined) return azimuthOnSkyDeg(rateDegPerS, elevationDeg);
  if (date === undefined && times.kind === 'elapsed') return undefined;
  if (date === undefined && times.kind === 'clock') {
    const question =
      "The log has times of day but no date, which gives the speed of the Sun's drift. On which day was it taken?";
    throw (
      times.dateQuestion ??
      new Question(question, 'date', [], phrase`If the dish turned, ${give('rateDegPerS')} instead.`)
    );
  }
  if (!parked)
    warnings.push(
      notice(
        'drift-scan-assumed',
        'The log is taken as a drift scan with the dish parked.',
        phrase`If the dish turned, ${give('rateDegPerS')}.`,
      ),
    );
  return driftRateDegPerS(date === undefined ? median([...times.byRow.values()]) : requireTimeS(date));
}

/** A scan whose levels go by time: the Sun drifted through the beam, or the dish turned steadily. */
export function scanByTime({ table, axes, levelDbOf }: TableSeries, options: ReadOptions): Omit<Scans, 'warnings'> {
  const axis = axes[0]!;
  const times = timesOf(table, axis, options);
  const { rows, timesS } = timeline(table.rows, times);
  const warnings: Notice[] = [];
  if (times.unitAssumed && axisKind(table, axis, options) === undefined)
    warnings.push(
      notice(
        'seconds-assumed',
        'The first column is taken as seconds.',
        phrase`If it holds degrees, ${give('axis', 'angle')}.`,
      ),
    );
  else if (times.unitAssumed && !options.axis)
    warnings.push(
      notice('seconds-assumed', 'The times are taken as seconds.', phrase`If they are not, ${give('timeUnit')}.`),
    );
  const titleDays = new Set(times.kind === 'clock' ? table.title.match(/\b\d{4}-\d\d-\d\d\b/g) : []);
  const date = options.date ?? (titleDays.size === 1 ? [...titleDays][0] : undefined);
  const rate = skyRate(times, { ...options, date }, warnings);
  const spanDeg = (timesS.at(-1)! - timesS[0]!) * Math.abs(rate ?? NaN);
  if (times.unitAssumed && (spanDeg < LEAST_SPAN_DEG || (spanDeg > 360 && options.rateDegPerS === undefined)))
    throw new Question(
      `If the times are seconds, the scan spans ${rounded(spanDeg, 1)}°, which is not likely. What is their unit?`,
      'timeUnit',
      TIME_CHOICES,
    );
  if (rate === undefined)
    warnings.push(
      notice(
        'width-in-seconds',
        'The width is in seconds.',
        phrase`For degrees, ${give('rateDegPerS')}, or ${setting('date')} for a parked dish.`,
      ),
    );
  const profile: FileScan = {
    kind: rate !== undefined && options.rateDegPerS === undefined ? 'drift' : 'sweep',
    unit: rate === undefined ? 's' : 'deg',
    centered: false,
    points: rows.map((row, i) => ({
      x: timesS[i]! * (rate ?? 1),
      power: dbToPower(levelDbOf(row)),
      timeS: timesS[i]! - timesS[0]!,
    })),
    frequencyMhz: null,
    warnings,
  };
  return { profiles: [profile], startS: times.kind === 'dated' ? minimum([...times.byRow.values()]) : undefined };
}
