import { rounded } from '../../base/text.ts';
import { edgeAngleDeg } from '../geometry.ts';
import type { DishKind } from '../reflector.ts';
import { dishBeam } from './beam.ts';
import { defocusLossesDb, dishEfficiencies } from './efficiency.ts';
import { checkReflector } from './illumination.ts';
import { groundShares } from './spillover.ts';

export const PRIME_FOCUS: DishKind = {
  describe: ({ diameterM, fOverD }) => `${rounded(diameterM, 3)} m, f/D ${rounded(fOverD, 3)}`,
  check: checkReflector,
  rimAngleDeg: ({ fOverD }) => edgeAngleDeg(fOverD),
  shadowed: (dish, shadowMm) => ({ ...dish, blockageMm: Math.max(dish.blockageMm ?? 0, shadowMm) }),
  efficiencies: dishEfficiencies,
  defocusLossesDb,
  beam: dishBeam,
  groundShares: (feed, { fOverD }, elevationDeg) => groundShares(feed, fOverD, elevationDeg),
};
