import { dishKindOf } from '../../dish/system/kinds.ts';
import { systemFigures } from '../../dish/system/system.ts';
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

export function ratingOf(solution: FeedSolution<FeedGeometry>, { polarization, dish, system }: Installation): Rating {
  const { geometry, field, reflectionDb } = solution;
  const feed = patternOf(solution, polarization);
  const { gainDbi, gOverTDbK } = systemFigures(feed, shadowed(dish, geometry), system);
  const { bestFocusMm } = dishKindOf(dish).efficiencies(feed, dish);
  if (gainDbi === null || gOverTDbK === null || bestFocusMm === null) throw new Error('A solved field is incomplete.');
  return { gainDbi, gOverTDbK, bestFocusMm, axialRatioDb: axialRatioOnAxisDb(field), reflectionDb };
}
