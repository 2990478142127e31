import { polar, squaredSize, times } from '../../numerics/complex.ts';
import { mean, sum } from '../../numerics/statistics.ts';
import { powerToDb } from '../../numerics/units.ts';
import { resolved } from '../../pattern/field-at.ts';
import { overCone, type FeedPattern } from '../feed-pattern.ts';
import { beamOfCurrents } from '../optics/beam.ts';
import { radiatedBy, surfaceCurrents, type Patch } from '../optics/currents.ts';
import type { Reflector } from '../reflector.ts';
import { bestFocusWavelengths, type DishLighting, type Zone } from '../zones.ts';
import { offsetView } from './shape.ts';

const powerOf = ({ current }: Patch): number => squaredSize(current[0]) + squaredSize(current[1]);

/** How a feed lights an offset dish, seen from the peak of the beam. */
export function offsetLighting(feed: FeedPattern, dish: Reflector): DishLighting {
  const { aimDeg, rimDeg } = offsetView(dish);
  const { lit, shadow, center, rim } = surfaceCurrents(feed, dish, { aimDeg }, 2);
  // Moving the feed along its axis also tilts the beam a little. The user aims again, so that slope is taken out.
  const weights = lit.map((patch) => patch.area * Math.sqrt(powerOf(patch)));
  const meanOf = (value: (patch: Patch) => number): number =>
    sum(lit.map((patch, i) => weights[i]! * value(patch))) / sum(weights);
  const middle = meanOf(({ place }) => place[1]);
  const slope =
    meanOf(({ place, cosAngle }) => (place[1] - middle) * cosAngle) / meanOf(({ place }) => (place[1] - middle) ** 2);
  const zonesOf = (patches: readonly Patch[], sinX: number, sinY: number): Zone[] =>
    patches.map((patch) => {
      const field = resolved(radiatedBy(patch, sinX, sinY), feed.polarization).co;
      const coPower = squaredSize(field);
      return {
        area: patch.area,
        cosAngle: patch.cosAngle - slope * patch.place[1],
        field,
        amplitude: Math.sqrt(coPower),
        coPower,
      };
    });
  const focusOf = (zones: Zone[]): number => (feed.hasPhase ? bestFocusWavelengths(zones, rimDeg) : 0);
  const focusWavelengths = focusOf(zonesOf(lit, 0, 0));
  // A circular feed's beam squints, and a feed's own phase pattern can tilt it.
  const focused = lit.map(({ place, area, cosAngle, current }): Patch => {
    const turn = polar(1, -2 * Math.PI * focusWavelengths * cosAngle);
    return {
      place,
      area,
      cosAngle,
      current: [times(current[0], turn), times(current[1], turn), times(current[2], turn)],
    };
  });
  const { peakSines } = beamOfCurrents(feed, dish, focused);
  const toPeak = [peakSines.level, peakSines.upright - 2 * Math.PI * focusWavelengths * slope] as const;
  const zones = zonesOf(lit, ...toPeak);
  const caught = sum(lit.map((patch) => patch.area * powerOf(patch)));
  return {
    zones,
    unshadowed: [...zones, ...zonesOf(shadow, ...toPeak)],
    focusWavelengths,
    // An area of one is πR², and the currents are scaled by f; the feed radiates 2π times its mean power over a cone.
    spillover: Math.min(1, caught / (8 * dish.fOverD ** 2 * overCone(feed.power, 0, 180))),
    polarization: sum(zones.map(({ area, coPower }) => area * coPower)) / caught,
    rimLevelDb: powerToDb(mean(rim.map(powerOf)) / powerOf(center)),
  };
}
