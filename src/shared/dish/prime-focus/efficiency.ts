import { sum } from '../../numerics/statistics.ts';
import { powerToDb, toRadians, wavelengthMm } from '../../numerics/units.ts';
import { isTotalPowerKnown, overCone, sampleAt, type FeedPattern } from '../feed-pattern.ts';
import { edgeAngleDeg, spaceLossDb } from '../geometry.ts';
import type { Efficiencies, Reflector } from '../reflector.ts';
import { bestFocusWavelengths, checkReflector, illuminate, shadowRadius, summedPower } from './illumination.ts';

const UNKNOWN: Efficiencies = {
  spilloverEfficiency: null,
  taperEfficiency: null,
  phaseEfficiency: null,
  polarizationEfficiency: null,
  apertureEfficiency: null,
  blockageEfficiency: null,
  bestFocusMm: null,
  gainDbi: null,
  rimLevelDb: null,
};

export const coversDish = (feed: FeedPattern, fOverD: number): boolean => feed.coveredToDeg >= edgeAngleDeg(fOverD);

export function dishEfficiencies(feed: FeedPattern, dish: Reflector): Efficiencies {
  checkReflector(dish, feed.frequencyMhz);
  if (!coversDish(feed, dish.fOverD)) return { ...UNKNOWN };
  const lambdaMm = wavelengthMm(feed.frequencyMhz);
  const edgeDeg = edgeAngleDeg(dish.fOverD);
  const zones = illuminate(feed, dish.fOverD);
  const focus = feed.hasPhase ? bestFocusWavelengths(zones, dish.fOverD) : 0;
  const caught = overCone(feed.power, 0, edgeDeg);
  const inPhase = sum(zones.map((zone) => zone.area * zone.amplitude)) ** 2;
  const focused = summedPower(zones, focus);

  const spillover = caught / (caught + overCone(feed.power, edgeDeg, 180));
  const polarization = overCone(feed.coPower, 0, edgeDeg) / caught;
  const taper = inPhase / sum(zones.map((zone) => zone.area * zone.coPower));
  const aperture = spillover * polarization * taper * (focused / inPhase);
  const unshadowed = summedPower(illuminate(feed, dish.fOverD, shadowRadius(dish)), focus);
  const known = isTotalPowerKnown(feed);
  return {
    spilloverEfficiency: known ? spillover : null,
    taperEfficiency: taper,
    phaseEfficiency: feed.hasPhase ? focused / inPhase : null,
    polarizationEfficiency: feed.hasCrossPolar ? polarization : null,
    apertureEfficiency: known ? aperture : null,
    // Shadowing a zone that is out of phase would count as a gain, which no builder should be promised.
    blockageEfficiency: Math.min(1, unshadowed / focused),
    bestFocusMm: feed.hasPhase ? focus * lambdaMm : null,
    gainDbi: known ? powerToDb(aperture * ((Math.PI * 1000 * dish.diameterM) / lambdaMm) ** 2) : null,
    rimLevelDb: powerToDb(sampleAt(feed.power, toRadians(edgeDeg))) - spaceLossDb(edgeDeg),
  };
}

/** The loss with the dish's focus `offsetMm` ahead of its best place, that is, with the feed too far from the dish. */
export function defocusLossesDb(feed: FeedPattern, dish: Reflector, offsetsMm: readonly number[]): (number | null)[] {
  checkReflector(dish, feed.frequencyMhz);
  if (!feed.hasPhase || !coversDish(feed, dish.fOverD)) return offsetsMm.map(() => null);
  const zones = illuminate(feed, dish.fOverD);
  const best = bestFocusWavelengths(zones, dish.fOverD);
  const power = (offsetMm: number): number => summedPower(zones, best + offsetMm / wavelengthMm(feed.frequencyMhz));
  return offsetsMm.map((offsetMm) => powerToDb(power(0) / power(offsetMm)));
}
