import { powerToDb } from '../numerics/units.ts';
import type { BinRange } from './plan.ts';

const CHART_BINS = 256;
const CHART_FLOOR_DB = -200;

export interface Spectrum {
  startHz: number;
  stepHz: number;
  /** At most 256 bins. */
  levelsDb: number[];
  /** The bins that the reading leaves out. */
  excluded: number[];
}

/** Each point is the strongest of the bins that it stands for, so that no spur is hidden. */
export function chartOf(
  spectrum: Float64Array,
  keptBins: Uint8Array,
  { first, end }: BinRange,
  binHz: number,
): Spectrum {
  const fold = Math.ceil((end - first) / CHART_BINS);
  const levelsDb: number[] = [];
  const excluded: number[] = [];
  for (let from = first; from < end; from += fold) {
    const part = spectrum.subarray(from, Math.min(end, from + fold));
    const strongest = Math.max(...part);
    if (!keptBins[from + part.indexOf(strongest)]) excluded.push(levelsDb.length);
    levelsDb.push(Math.round(100 * Math.max(CHART_FLOOR_DB, powerToDb(strongest))) / 100);
  }
  const startHz = (first + (fold - 1) / 2 - spectrum.length / 2) * binHz;
  return { startHz, stepHz: fold * binHz, levelsDb, excluded };
}
