import { estimate, type Estimate } from '../../numerics/estimate.ts';
import { dbToPower } from '../../numerics/units.ts';
import type { Compared } from './types.ts';

/** The default mesh's standard errors, from its differences from openEMS over ten feeds (docs/methods/fit.md). */
export const MODEL_SIGMA = { widthDeg: 1, levelDb: 0.25, phaseCenterWavelengths: 0.01 };

/** The model's error is roughly a fixed stray field, so below −12 dB it grows in dB as the pattern falls. */
export const modelSigmaDb = (levelDb: number): number =>
  Math.min(4, MODEL_SIGMA.levelDb * Math.max(1, dbToPower((-12 - levelDb) / 1.5)));

export const predictedLevel = (levelDb: number | null): Estimate | null =>
  levelDb === null ? null : estimate(levelDb, modelSigmaDb(levelDb));

/** Several figures are judged at once, so a 95% limit on each would often condemn a good feed. This is about 3σ. */
const LIMIT_IN_HALF_WIDTHS = 1.5;

export function compared(measured: Estimate | null, predicted: Estimate | null): Compared {
  if (!measured || !predicted) return { measured, predicted, agrees: null };
  const limit = LIMIT_IN_HALF_WIDTHS * Math.hypot(measured.halfWidth95, predicted.halfWidth95);
  return { measured, predicted, agrees: Math.abs(measured.value - predicted.value) <= limit };
}
