import { focalLengthMm } from '../../dish/geometry.ts';
import { returnedWave } from '../../dish/returned.ts';
import { dishKindOf } from '../../dish/system/kinds.ts';
import { systemFigures } from '../../dish/system/system.ts';
import { powerToDb } from '../../numerics/units.ts';
import { axialRatioOnAxisDb } from '../../pattern/far-field.ts';
import type { FeedSolution } from '../kind/kind.ts';
import type { FeedGeometry } from '../kinds.ts';
import { patternOf, shadowed, type Installation } from './figures.ts';

/** The few figures that feeds are ranked by. Gain includes the feed's shadow and the system's losses. */
export interface Rating {
  gainDbi: number;
  gOverTDbK: number;
  bestFocusMm: number;
  axialRatioDb: number;
  reflectionDb: number | null;
}

const LOAD_K = 290;
/** Silver's formula fails for a feed that nearly fills its dish. */
const MOST_RETURNED = 0.5;

/** `withReturn` counts the wave from the dish's center roughly: as mismatch, and in a circular feed as a warm load's noise. */
export function ratingOf(
  solution: FeedSolution<FeedGeometry>,
  { polarization, dish, system }: Installation,
  withReturn = false,
): Rating {
  const { geometry, field, port } = solution;
  // A feed point is matched apart from the pattern.
  const reflectionDb = port ? null : solution.reflectionDb;
  const feed = patternOf(solution, polarization);
  const { gainDbi, gOverTDbK, receiverK, systemK } = systemFigures(feed, shadowed(dish, geometry), system);
  const { bestFocusMm } = dishKindOf(dish).efficiencies(feed, dish);
  if (gainDbi === null || gOverTDbK === null || bestFocusMm === null) throw new Error('A solved field is incomplete.');
  const rating = { gainDbi, gOverTDbK, bestFocusMm, axialRatioDb: axialRatioOnAxisDb(field), reflectionDb };
  if (!withReturn || dish.offset || systemK === null) return rating;
  const returned = Math.min(MOST_RETURNED, returnedWave(feed, field.frequencyMhz, focalLengthMm(dish)) ** 2);
  const addedK = ((receiverK + (polarization === 'circular' && !port ? LOAD_K : 0)) * returned) / (1 - returned);
  return {
    ...rating,
    gainDbi: gainDbi + powerToDb(1 - returned),
    gOverTDbK: gOverTDbK - powerToDb(1 + addedK / systemK),
  };
}
