import { notice, type Notice } from '../../base/notice.ts';
import { maximum, median, minimum } from '../../numerics/statistics.ts';
import { toRadians } from '../../numerics/units.ts';
import type { ReadOptions } from '../../records/import.ts';
import { statedDeg } from '../table/angles.ts';
import { axisKind } from '../table/axis.ts';
import { numbersIn, type TextTable } from '../table/cells.ts';
import { chooseColumns, sideBySide, type Columns } from '../table/columns.ts';
import {
  angleColumns,
  AZIMUTH,
  COMMANDED,
  ELEVATION,
  FREQUENCY,
  headed,
  levelColumns,
  OFFSET_HEADING,
  only,
  TIME,
  timeColumn,
  without,
} from '../table/headings.ts';
import { seriesOf } from '../table/series.ts';
import { timesOf } from '../table/times.ts';
import { anglesIn, scansByAngle } from './by-angle.ts';
import { scanByTime } from './by-time.ts';
import type { Scans } from './format.ts';

/** The Sun moves a quarter of a degree a minute at most. */
const SUN_DEG_PER_S = 0.25 / 60;
const AT_REST_DEG = 0.5;

const spanOf = (values: number[]): number => maximum(values) - minimum(values);

/** The columns of angles that change. Offsets from the Sun say more than the dish's own angles. */
function movingAngles(table: TextTable): number[] {
  const moves = (column: number): boolean => {
    const values = numbersIn(table.rows, column);
    return new Set(values).size >= 7 && spanOf(values) * (statedDeg(table, column) ?? 1) > AT_REST_DEG;
  };
  const others = [...levelColumns(table), ...headed(table, TIME), ...headed(table, FREQUENCY)];
  const offsets = without(headed(table, OFFSET_HEADING), ...others).filter(moves);
  const moving = offsets.length > 0 ? offsets : angleColumns(table).filter(moves);
  const readBack = without(moving, ...headed(table, COMMANDED));
  return readBack.length > 0 ? readBack : moving;
}

/** Whether azimuth and elevation both move at the Sun's pace, as where a program logs the Sun's own position. */
function followsSun(table: TextTable, time: number, axes: number[], options: ReadOptions): boolean {
  const [azimuthsDeg, elevationsDeg] = axes.map((axis) => anglesIn(table, axis, options).filter(Number.isFinite));
  const acrossDeg = spanOf(azimuthsDeg!) * Math.cos(toRadians(median(elevationsDeg!)));
  const sunDeg = SUN_DEG_PER_S * spanOf([...timesOf(table, time, options).byRow.values()]);
  const isSteady = new Set(elevationsDeg).size > elevationsDeg!.length / 2 || spanOf(elevationsDeg!) < sunDeg;
  return isSteady && Math.abs(Math.hypot(acrossDeg, spanOf(elevationsDeg!)) / sunDeg - 1) < 0.15;
}

/** What the levels go by: one column, or azimuth and elevation. None where the headings do not settle it. */
function axesOf(table: TextTable, options: ReadOptions): number[] {
  if (options.angleColumn !== undefined || sideBySide(table)) return [];
  const time = timeColumn(table);
  const moving = movingAngles(table);
  if (time !== undefined && (options.axis === 'time' || (moving.length === 0 && options.axis !== 'angle')))
    return [time];
  if (moving.length < 2) return moving;
  const both = [AZIMUTH, ELEVATION].flatMap((name) => only(headed(table, name, moving)) ?? []);
  if (new Set(both).size < 2) return [];
  const areOffsets = headed(table, OFFSET_HEADING, both).length > 0;
  return time !== undefined && !areOffsets && followsSun(table, time, both, options) ? [time] : both;
}

export function scanColumns(table: TextTable, options: ReadOptions, warnings: Notice[]): Columns {
  const axes = axesOf(table, options);
  if (axes.length === 0) return chooseColumns(table, options, warnings);
  const columns = chooseColumns(table, { ...options, angleColumn: String(axes[0]! + 1) }, warnings);
  return { ...columns, traces: columns.traces.map((trace) => ({ ...trace, axes })) };
}

/** The Sun scans of a table of levels by angle or by time. */
export function scansOfTable(table: TextTable, given: ReadOptions): Scans {
  const options = { ...given, kind: 'scan' as const };
  const scans: Scans = { profiles: [], warnings: [] };
  for (const series of seriesOf(table, scanColumns(table, options, scans.warnings), options, scans.warnings)) {
    const byAngle = axisKind(series.table, series.axes[0]!, options) === 'angle';
    const { profiles, startS } = byAngle
      ? { profiles: scansByAngle(series, options), startS: undefined }
      : scanByTime(series, options);
    if (/\bSPU\b/i.test(table.headings[series.level]!))
      profiles[0]!.warnings.unshift(
        notice('linear-power-assumed', "SkyPipe's units are uncalibrated, and are taken as linear power."),
      );
    const frequencyMhz = options.frequencyMhz ?? series.frequencyMhz ?? null;
    scans.profiles.push(...profiles.map((profile) => ({ ...profile, frequencyMhz })));
    scans.startS ??= startS;
  }
  return scans;
}
