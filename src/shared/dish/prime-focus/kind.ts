import { meters, phrase } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { edgeAngleDeg } from '../geometry.ts';
import type { DishKind } from '../reflector.ts';
import { dishBeam } from './beam.ts';
import { defocusLossesDb, dishEfficiencies } from './efficiency.ts';
import { checkReflector } from './illumination.ts';

export const PRIME_FOCUS: DishKind = {
  describe: ({ diameterM, fOverD }) => phrase`${meters(diameterM, 3)}, f/D ${rounded(fOverD, 3)}`,
  check: checkReflector,
  view: ({ fOverD }) => ({ aimDeg: 0, centerDeg: 0, rimDeg: edgeAngleDeg(fOverD) }),
  efficiencies: dishEfficiencies,
  defocusLossesDb,
  beam: dishBeam,
  ownFigures: () => ({}),
};
