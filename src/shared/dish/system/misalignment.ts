import { InputError } from '../../base/errors.ts';
import { mm, phrase } from '../../base/notice.ts';
import { maximum } from '../../numerics/statistics.ts';
import { powerToDb, toDegrees, toRadians, wavelengthMm } from '../../numerics/units.ts';
import { horizonUOf } from '../beam-cut.ts';
import type { FeedPattern } from '../feed-pattern.ts';
import { focalLengthMm } from '../geometry.ts';
import { beamOfCurrents } from '../optics/beam.ts';
import { surfaceCurrents } from '../optics/currents.ts';
import type { Reflector } from '../reflector.ts';
import { farRimDeg, GROUND_K, groundShares } from '../spillover.ts';
import { dishKindOf, viewOf } from './kinds.ts';

/** How a feed is off its place: moved across its axis in the level or the upright plane, or turned upward. */
export interface Misalignment {
  sidewaysMm: number;
  upMm: number;
  tiltDeg: number;
}

export interface MisalignedFeed extends Misalignment {
  /** With the dish aimed again for its peak. */
  lossDb: number;
  /** A moved feed moves the beam the other way. Positive is the way of `sidewaysMm` and of `upMm`. */
  beamSidewaysDeg: number;
  beamUpDeg: number;
  /** The wider, and the higher, of the level and the upright plane. */
  width3dbDeg: number | null;
  firstSidelobeDb: number | null;
  spilloverK: number | null;
}

const MAX_TILT_DEG = 45;
const MAX_SHIFT = { wavelengths: 3, focalLengths: 0.3 };
const LOBES = 4;

const maxShiftMm = (feed: FeedPattern, dish: Reflector): number =>
  Math.min(MAX_SHIFT.wavelengths * wavelengthMm(feed.frequencyMhz), MAX_SHIFT.focalLengths * focalLengthMm(dish));

/** No error, then some shifts and tilts of a size that builders meet. */
function usualMisalignments(feed: FeedPattern, dish: Reflector): Partial<Misalignment>[] {
  const shiftsMm = [0.25, 0.5, 1]
    .map((wavelengths) => Number((wavelengths * wavelengthMm(feed.frequencyMhz)).toPrecision(2)))
    .filter((shiftMm) => shiftMm <= maxShiftMm(feed, dish));
  return [
    {},
    ...shiftsMm.map((sidewaysMm) => ({ sidewaysMm })),
    ...shiftsMm.map((upMm) => ({ upMm })),
    ...[-10, -5, 5, 10].map((tiltDeg) => ({ tiltDeg })),
  ];
}

/** What each error costs, by physical optics. One that turns the dish out of the feed's known pattern is left out. */
export function misalignedFeeds(
  feed: FeedPattern,
  dish: Reflector,
  elevationDeg: number,
  errors: readonly Partial<Misalignment>[] = usualMisalignments(feed, dish),
): MisalignedFeed[] {
  const view = viewOf(dish);
  const focusWavelengths =
    (dishKindOf(dish).efficiencies(feed, dish).bestFocusMm ?? 0) / wavelengthMm(feed.frequencyMhz);
  const distanceMm = focalLengthMm(dish) / Math.cos(toRadians(view.aimDeg) / 2) ** 2;
  // Lo's beam deviation factor says where to look for the peak.
  const rim = Math.tan(toRadians(view.rimDeg) / 2) ** 2;
  const uPerMm = (-horizonUOf(dish, feed.frequencyMhz) * (1 + 0.36 * rim)) / (1 + rim) / distanceMm;
  const beamWith = (error: Misalignment) => {
    const { lit, shadow } = surfaceCurrents(feed, dish, { ...error, aimDeg: view.aimDeg, focusWavelengths }, LOBES + 2);
    return beamOfCurrents(feed, dish, [...lit, ...shadow], [uPerMm * error.sidewaysMm, uPerMm * error.upMm]);
  };
  const none = { sidewaysMm: 0, upMm: 0, tiltDeg: 0 };
  const aligned = beamWith(none);
  return errors.flatMap(({ sidewaysMm = 0, upMm = 0, tiltDeg = 0 }) => {
    if (!(Math.hypot(sidewaysMm, upMm) <= maxShiftMm(feed, dish) && Math.abs(tiltDeg) <= MAX_TILT_DEG)) {
      throw new InputError(
        phrase`The model takes a feed that is up to ${mm(maxShiftMm(feed, dish), 0)} off its axis, and tilted by up to ${MAX_TILT_DEG}°.`,
      );
    }
    // Seen from a feed that has moved up, the dish lies lower.
    const seen = { ...view, aimDeg: view.aimDeg + tiltDeg, centerDeg: view.centerDeg - toDegrees(upMm / distanceMm) };
    if (feed.coveredToDeg < farRimDeg(seen) + toDegrees(Math.abs(sidewaysMm) / distanceMm)) return [];
    const error = { sidewaysMm, upMm, tiltDeg };
    const beam = beamWith(error);
    const cuts = [beam.levelCut(LOBES), beam.uprightCut(LOBES)];
    const highest = (values: (number | null | undefined)[]): number | null => {
      const known = values.filter((value) => typeof value === 'number');
      return known.length > 0 ? maximum(known) : null;
    };
    const movedDeg = (way: 'level' | 'upright'): number =>
      toDegrees(Math.asin(beam.peakSines[way]) - Math.asin(aligned.peakSines[way]));
    const shares = groundShares(feed, seen, elevationDeg);
    return {
      ...error,
      lossDb: powerToDb(aligned.power / beam.power),
      beamSidewaysDeg: movedDeg('level'),
      beamUpDeg: movedDeg('upright'),
      width3dbDeg: highest(cuts.map((cut) => cut.width3dbDeg)),
      firstSidelobeDb: highest(cuts.map((cut) => cut.sidelobes[0]?.levelDb)),
      spilloverK: shares && GROUND_K * shares.pastRim,
    };
  });
}
