import { give, notice, phrase } from '../../base/notice.ts';
import { parseDecimal } from '../../base/text.ts';
import { maximum, median, minimum } from '../../numerics/statistics.ts';
import { dbToPower, unwrapDeg } from '../../numerics/units.ts';
import type { ReadOptions } from '../../records/import.ts';
import { angleReader } from '../table/angles.ts';
import type { TextTable } from '../table/cells.ts';
import { angleColumns, askAngle, AZIMUTH, ELEVATION, headed, OFFSET_HEADING, without } from '../table/headings.ts';
import type { TableSeries } from '../table/series.ts';
import type { FileScan } from './format.ts';
import { azimuthOnSkyDeg, offsetAlong, offsetRuns } from './offset-runs.ts';

const isHeaded = (table: TextTable, pattern: RegExp, column: number): boolean =>
  headed(table, pattern, [column]).length > 0;

/** A column's angles, made to run on where they pass north. An empty cell gives NaN. */
export function anglesIn(table: TextTable, column: number, options: ReadOptions): number[] {
  const anglesDeg = table.rows.map(angleReader(table, column, options)).map((angleDeg) => angleDeg ?? NaN);
  return maximum(anglesDeg) - minimum(anglesDeg) > 180 ? unwrapDeg(anglesDeg) : anglesDeg;
}

/** The dish's elevation: from a column, or from a line such as "Elevation: 35°". */
function elevationInFileDeg(table: TextTable, axis: number): number | undefined {
  const [column] = without(headed(table, ELEVATION, angleColumns(table)), axis, ...headed(table, OFFSET_HEADING));
  const said = /\b(?:elevation|el)\b[\s",;:=]+(\d\d?(?:[.,]\d+)?)(?![\d.])/i.exec(table.title)?.[1] ?? '';
  const elevationDeg =
    column === undefined
      ? parseDecimal(said.replace(',', '.'))
      : median(anglesIn(table, column, {}).filter(Number.isFinite));
  return elevationDeg !== null && elevationDeg >= 0 && elevationDeg < 89 ? elevationDeg : undefined;
}

function profileAlong(table: TextTable, axis: number, points: FileScan['points'], options: ReadOptions): FileScan {
  const [isUp, isAcross, centered] = [ELEVATION, AZIMUTH, OFFSET_HEADING].map((name) => isHeaded(table, name, axis));
  // An offset may have been scaled to the sky already, which a plain azimuth never is.
  const ownDeg = isAcross && !centered ? elevationInFileDeg(table, axis) : undefined;
  const isOnSky = isUp && !isAcross;
  const elevationDeg = isOnSky ? 0 : (options.elevationDeg ?? ownDeg);
  const assumed = notice(
    'sky-angles-assumed',
    'The angles are taken as angles on the sky.',
    phrase`If they are azimuths, ${give('elevationDeg')}.`,
  );
  const hasTwoAxes = angleColumns(table).length > 1;
  return {
    kind: hasTwoAxes && isOnSky ? 'elevation' : hasTwoAxes && isAcross ? 'azimuth' : 'sweep',
    unit: 'deg',
    centered: centered!,
    points: points.map(({ x, power }) => ({ x: azimuthOnSkyDeg(x, elevationDeg ?? 0), power })),
    frequencyMhz: null,
    warnings: elevationDeg === undefined ? [assumed] : [],
  };
}

/** The scans of levels that go by one angle, or by azimuth and elevation in turn. */
export function scansByAngle({ table, axes, levelDbOf }: TableSeries, options: ReadOptions): FileScan[] {
  const [first, second] = axes.map((axis) => anglesIn(table, axis, options)) as [number[], number[]?];
  const powers = table.rows.map((row) => dbToPower(levelDbOf(row)));
  if (!second)
    return [
      profileAlong(
        table,
        axes[0]!,
        first.map((x, i) => ({ x, power: powers[i]! })),
        options,
      ),
    ];
  const rows = powers.map((power, i) => ({
    azimuthDeg: first[i]!,
    elevationDeg: second[i]!,
    power,
    row: table.rows[i]!,
  }));
  const runs = offsetRuns(rows.filter(({ elevationDeg }) => !Number.isNaN(elevationDeg)));
  if (runs.length === 0) throw askAngle(table, [...new Set([table.clockColumn ?? [], table.numericColumns].flat())]);
  return runs.map((run) => {
    const points = run.rows.map((row) => ({ x: offsetAlong(run.kind, row), power: row.power }));
    const own = { ...table, rows: run.rows.map(({ row }) => row) };
    return profileAlong(own, axes[run.kind === 'azimuth' ? 0 : 1]!, points, options);
  });
}
