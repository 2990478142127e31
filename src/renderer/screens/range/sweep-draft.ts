import type { Catalog } from '../../../shared/records/api.ts';
import { sweepPlanSchema, type SweepRequest } from '../../../shared/records/sweep.ts';

/** Quick enough that a newcomer has a whole pattern in half a minute. */
const DEMO_PLAN = { fromDeg: -120, toDeg: 120, stepDeg: 5, settleS: 0.1, averageS: 0.1 };

/** What the sweep form starts with: the last real sweep, or the first saved feed and dish. */
export function initialSweep({ feeds, dishes, preferences }: Catalog, virtual: boolean): SweepRequest {
  if (preferences.sweep && !virtual) return preferences.sweep;
  const feed = feeds.find(({ frequencyMhz }) => !virtual || frequencyMhz === 1296);
  return {
    plan: sweepPlanSchema.parse(virtual ? DEMO_PLAN : {}),
    frequencyMhz: feed?.frequencyMhz ?? 1296,
    feedId: feed?.id ?? null,
    dishId: dishes[0]?.id ?? null,
    plane: 'h',
    polarization: 'co',
    rangeM: null,
    title: '',
    notes: '',
  };
}
