import { powerToDb, toRadians, wavelengthMm } from '../../numerics/units.ts';
import { overCone, sampleAt, type FeedPattern } from '../feed-pattern.ts';
import { edgeAngleDeg, spaceLossDb } from '../geometry.ts';
import type { Efficiencies, Reflector } from '../reflector.ts';
import { efficienciesOf, lossesOffFocusDb, UNKNOWN_EFFICIENCIES } from '../zones.ts';
import { checkReflector, focusedRings, illuminate, shadowRadius } from './illumination.ts';

export const coversDish = (feed: FeedPattern, fOverD: number): boolean => feed.coveredToDeg >= edgeAngleDeg(fOverD);

export function dishEfficiencies(feed: FeedPattern, dish: Reflector): Efficiencies {
  checkReflector(dish, feed.frequencyMhz);
  if (!coversDish(feed, dish.fOverD)) return { ...UNKNOWN_EFFICIENCIES };
  const edgeDeg = edgeAngleDeg(dish.fOverD);
  const caught = overCone(feed.power, 0, edgeDeg);
  return efficienciesOf(feed, dish, {
    ...focusedRings(feed, dish.fOverD),
    unshadowed: illuminate(feed, dish.fOverD, shadowRadius(dish)),
    spillover: caught / (caught + overCone(feed.power, edgeDeg, 180)),
    polarization: overCone(feed.coPower, 0, edgeDeg) / caught,
    rimLevelDb: powerToDb(sampleAt(feed.power, toRadians(edgeDeg))) - spaceLossDb(edgeDeg),
  });
}

/** The loss with the dish's focus `offsetMm` ahead of its best place, that is, with the feed too far from the dish. */
export function defocusLossesDb(feed: FeedPattern, dish: Reflector, offsetsMm: readonly number[]): (number | null)[] {
  checkReflector(dish, feed.frequencyMhz);
  if (!feed.hasPhase || !coversDish(feed, dish.fOverD)) return offsetsMm.map(() => null);
  const { zones, focusWavelengths } = focusedRings(feed, dish.fOverD);
  const offsets = offsetsMm.map((offsetMm) => offsetMm / wavelengthMm(feed.frequencyMhz));
  return lossesOffFocusDb(zones, focusWavelengths, offsets);
}
