import { dishEfficiencies } from '../../dish/efficiency.ts';
import { feedFromField } from '../../dish/feed-pattern.ts';
import { systemFigures } from '../../dish/system.ts';
import { axialRatioOnAxisDb } from '../../pattern/far-field.ts';
import { shadowed, type Installation } from '../rectangular/solver/figures.ts';
import type { HornSolution } from '../rectangular/solver/solver.ts';

/** The few figures that feeds are ranked by. Gain includes the feed's shadow and the system's losses. */
export interface Rating {
  gainDbi: number;
  gOverTDbK: number;
  bestFocusMm: number;
  axialRatioDb: number;
}

export function ratingOf({ geometry, field }: HornSolution, { polarization, dish, system }: Installation): Rating {
  const feed = feedFromField(field, polarization);
  const { gainDbi, gOverTDbK } = systemFigures(feed, shadowed(dish, geometry), system);
  const { bestFocusMm } = dishEfficiencies(feed, dish);
  if (gainDbi === null || gOverTDbK === null || bestFocusMm === null) throw new Error('A solved field is incomplete.');
  return { gainDbi, gOverTDbK, bestFocusMm, axialRatioDb: axialRatioOnAxisDb(field) };
}
