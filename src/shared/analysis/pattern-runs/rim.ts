import { arrangeCut } from '../../pattern/arrange.ts';
import type { Cut } from '../../pattern/cut.ts';
import { noiseNearDb } from '../../pattern/noise.ts';
import { levelAtDb, type CutFigures } from './analyze.ts';

/** The level at the dish's rim, from the peak, as the mean of both sides. Half their difference enters its uncertainty. */
export function rimLevel(cut: Cut, figures: CutFigures, rimDeg: number): { levelDb: number; sigmaDb: number } | null {
  const { centerAngleDeg, peakLevelDb } = figures;
  if (centerAngleDeg === null || peakLevelDb === null) return null;
  const { points, peakIndex } = arrangeCut(cut);
  const leftDb = levelAtDb(points, centerAngleDeg - rimDeg);
  const rightDb = levelAtDb(points, centerAngleDeg + rimDeg);
  if (leftDb === null || rightDb === null) return null;
  return {
    levelDb: (leftDb + rightDb) / 2 - peakLevelDb,
    sigmaDb: Math.hypot((leftDb - rightDb) / 2, 1.5 * noiseNearDb(points, peakIndex, 3)),
  };
}
