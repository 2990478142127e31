import { GROUND_K } from '../dish/spillover.ts';
import type { FeedOnDish } from '../dish/system/figures.ts';
import { dbToPower, powerToDb } from '../numerics/units.ts';

/** How far a real station falls below its computed figures. */
export interface Shortfall {
  lossDb: number;
  addedK: number;
}

/**
 * Real dishes come out 12 to 15 points below their computed efficiency (W1GHZ). At best the lost power goes to the sky;
 * at worst it is scattered evenly, and half of it meets the ground.
 */
const WORST = { points: 0.15, toGround: 0.5 };
const BEST = { points: 0.12, toGround: 0 };
/** Struts, the surface, and all the rest are each taken to cause a third of that. */
const CAUSES = 3;
/** On a dish that is badly lit, so many points would be nearly all. They count as on one of this efficiency. */
const USUAL_EFFICIENCY = 0.6;

/** The worst and the best that is usual, from the causes that the user has not described. */
export function usualShortfalls({ dish, system }: FeedOnDish): [worst: Shortfall, best: Shortfall] {
  const { supports, surfaceRmsMm, otherLossDb, otherNoiseK } = system.terms;
  const isSurfaceKnown = surfaceRmsMm > 0;
  // An offset dish's struts stand clear of its beam.
  const areStrutsKnown = supports.struts !== null || dish.feedAimDeg > 0;
  const unknownShare = 1 - (Number(isSurfaceKnown) + Number(areStrutsKnown)) / CAUSES;
  // A loss that is stated without describing a whole cause counts toward the unknown ones.
  const stated = 1 - dbToPower(-otherLossDb) * (isSurfaceKnown ? 1 : system.meshEfficiency);
  const efficiency = Math.max((dish.apertureEfficiency ?? 0) * (dish.blockageEfficiency ?? 0), USUAL_EFFICIENCY);
  const shortfall = ({ points, toGround }: typeof WORST): Shortfall => {
    const lost = Math.max(stated, (unknownShare * points) / efficiency);
    return {
      lossDb: powerToDb((1 - stated) / (1 - lost)),
      addedK: Math.max(0, GROUND_K * toGround * efficiency * (lost - stated) - otherNoiseK),
    };
  };
  const worst = shortfall(WORST);
  // The supports' computed noise is unconfirmed, so at worst their loss is scattered as an unknown one is.
  const { supportsEfficiency, supportsDoubt, supportsK } = system;
  const scatteredK = GROUND_K * WORST.toGround * efficiency * (1 - supportsEfficiency * (1 - supportsDoubt));
  worst.lossDb += powerToDb(1 / (1 - supportsDoubt));
  worst.addedK += Math.max(0, scatteredK - supportsK);
  return [worst, shortfall(BEST)];
}
