import { InputError } from '../../base/errors.ts';
import { maximum, minimum } from '../../numerics/statistics.ts';
import { dbToPower } from '../../numerics/units.ts';
import type { ReadOptions } from '../../records/import.ts';
import { Question } from '../reading/question.ts';
import { axisKind } from '../table/axis.ts';
import type { TextTable } from '../table/cells.ts';
import { seriesOf } from '../table/series.ts';
import { anglesIn } from './by-angle.ts';
import { scanColumns } from './scan-table.ts';

const SUN =
  /(?<![a-z])(?:sun(?:noise|scan)?|solar|sonne\w*|soleil|sol|transit|drift ?scan|SPU|T ?sys|antenna temp\w*)(?![a-z])/i;
/** A dish's scan is no wider than this, and the Sun stands no higher over cold sky. */
const MOST_SPAN_DEG = 60;
const MOST_RISE_DB = 25;
/** Enough rows to see a table's shape by. */
const PROBE_ROWS = 2000;

/** One bump on a level floor. A pattern keeps falling to both sides, or has lobes there. */
function standsOnFloor(levelsDb: number[]): boolean {
  const lowDb = minimum(levelsDb);
  const highDb = maximum(levelsDb);
  const nearFloorDb = lowDb + Math.min(1, 0.2 * (highDb - lowDb));
  const floorShare = levelsDb.filter((levelDb) => levelDb <= nearFloorDb).length / levelsDb.length;
  const isLow = (levelDb: number): boolean => dbToPower(levelDb - lowDb) - 1 < 0.2 * (dbToPower(highDb - lowDb) - 1);
  return floorShare > 0.3 && isLow(levelsDb[0]!) && isLow(levelsDb.at(-1)!);
}

/** What the numbers alone say; undefined where they fit both. */
function shapeOf(whole: TextTable, options: ReadOptions): 'scan' | 'pattern' | undefined {
  const stride = Math.ceil(whole.rows.length / PROBE_ROWS);
  const table = { ...whole, rows: whole.rows.filter((_, i) => i % stride === 0) };
  const columns = scanColumns(table, options, []);
  if (columns.phi !== undefined || columns.traces[0]!.phase !== undefined) return 'pattern';
  const [series] = seriesOf(table, columns, options, []);
  const levelsDb = series!.table.rows.map(series!.levelDbOf);
  if (maximum(levelsDb) - minimum(levelsDb) > MOST_RISE_DB) return 'pattern';
  const axis = series!.axes[0]!;
  const isScan = standsOnFloor(levelsDb);
  if (axisKind(table, axis, options) === 'time') return isScan ? 'scan' : undefined;
  const anglesDeg = anglesIn(series!.table, axis, options);
  if (maximum(anglesDeg) - minimum(anglesDeg) > MOST_SPAN_DEG) return 'pattern';
  return isScan ? 'scan' : 'pattern';
}

/** Whether a table of levels is a Sun scan rather than a pattern, by its words and its shape. If they disagree, it asks. */
export function isSunScan(name: string, table: TextTable, options: ReadOptions): boolean {
  const namesSun = SUN.test([name, table.title.slice(0, 2000), ...table.headings].join('\n').replaceAll('_', ' '));
  if (/Feedbench run/.test(table.title) || options.mirror || options.calculated) return false;
  if (options.date !== undefined || options.elevationDeg !== undefined) return true;
  let shape: ReturnType<typeof shapeOf>;
  try {
    shape = shapeOf(table, options);
  } catch (error) {
    // Either reader will ask the same question, or name the same fault.
    if (error instanceof InputError) return namesSun;
    throw error;
  }
  if (shape === 'scan' || (shape === 'pattern') !== namesSun) return shape === 'scan' || namesSun;
  throw new Question("Is this a feed's pattern or a scan across the Sun?", 'kind', [
    ['pattern', 'A pattern'],
    ['scan', 'A Sun scan'],
  ]);
}
