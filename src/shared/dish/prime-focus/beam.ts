import { besselJ0 } from '../../numerics/bessel.ts';
import { peakBetween } from '../../numerics/peak-search.ts';
import { powerToDb, toDegrees, wavelengthMm } from '../../numerics/units.ts';
import type { CutPoint } from '../../pattern/cut.ts';
import type { FeedPattern } from '../feed-pattern.ts';
import type { BeamOptions, DishBeam, Reflector } from '../reflector.ts';
import { coversDish } from './efficiency.ts';
import { bestFocusWavelengths, checkReflector, illuminate, shadowRadius, summedPower } from './illumination.ts';

/** In u = k·R·sin(angle), lobes are π apart. */
const STEP_U = 0.2;

/** The dish's own beam, with its central shadow: the Hankel transform of the aperture field's mean over φ. */
export function dishBeam(feed: FeedPattern, dish: Reflector, options: BeamOptions = {}): DishBeam | null {
  checkReflector(dish, feed.frequencyMhz);
  if (!coversDish(feed, dish.fOverD)) return null;
  const { defocusMm = 0, lobes = 7 } = options;
  const lambdaMm = wavelengthMm(feed.frequencyMhz);
  const best = feed.hasPhase ? bestFocusWavelengths(illuminate(feed, dish.fOverD), dish.fOverD) : 0;
  const zones = illuminate(feed, dish.fOverD, shadowRadius(dish));
  const power = (u: number): number =>
    summedPower(zones, best + defocusMm / lambdaMm, (zone) => besselJ0(u * zone.radius));
  const onAxis = power(0);
  const horizonU = (Math.PI * 1000 * dish.diameterM) / lambdaMm;
  const point = (u: number): CutPoint => ({
    angleDeg: toDegrees(Math.asin(u / horizonU)),
    levelDb: powerToDb(power(u) / onAxis),
  });
  const length = Math.floor(Math.min(lobes * Math.PI, horizonU) / STEP_U);
  const cut = Array.from({ length }, (_, i) => point(i * STEP_U));
  const peakNear = (i: number, value: (u: number) => number): CutPoint =>
    point(peakBetween(value, (i - 1) * STEP_U, (i + 1) * STEP_U, 1e-3));
  const below = cut.findIndex(({ levelDb }) => levelDb < -3);
  const isPeak = (i: number): boolean =>
    below > 0 && i > below && cut[i]!.levelDb > Math.max(cut[i - 1]!.levelDb, cut[i + 1]?.levelDb ?? Infinity);
  return {
    cut,
    width3dbDeg: below > 0 ? 2 * peakNear(below, (u) => -Math.abs(point(u).levelDb + 3)).angleDeg : null,
    sidelobes: cut.flatMap((_, i) => (isPeak(i) ? [peakNear(i, power)] : [])),
  };
}
