import { bare, mm, phrase } from '../../base/notice.ts';
import { toDegrees, wavelengthMm } from '../../numerics/units.ts';
import { perDish, type FeedPattern } from '../feed-pattern.ts';
import { FIRST_LOBES } from '../beam-cut.ts';
import { beamOfCurrents } from '../optics/beam.ts';
import { isShadowed, surfaceCurrents } from '../optics/currents.ts';
import type { DishKind, Reflector } from '../reflector.ts';
import { farRimDeg } from '../spillover.ts';
import { efficienciesOf, lossesOffFocusDb, UNKNOWN_EFFICIENCIES, type DishLighting } from '../zones.ts';
import { offsetLighting } from './lighting.ts';
import { checkOffset, offsetShape, offsetView, tapeOf } from './shape.ts';

/** Without a shadow that misses it, so that the clear and the shadowed dish share their work. */
function plain(dish: Reflector): Reflector {
  const { diameterM, fOverD, offset, blockageMm } = dish;
  return { diameterM, fOverD, offset, blockageMm: isShadowed(dish, offsetView(dish).aimDeg) ? blockageMm : 0 };
}

const lightings = perDish(offsetLighting);

/** Null where the feed's pattern ends short of the rim. */
function lightingOf(feed: FeedPattern, dish: Reflector): DishLighting | null {
  checkOffset(dish, feed.frequencyMhz);
  if (feed.coveredToDeg < farRimDeg(offsetView(dish))) return null;
  return lightings(feed, plain(dish));
}

const beams = perDish(
  (feed, { dish, lobes, focusWavelengths }: { dish: Reflector; lobes: number; focusWavelengths: number }) => {
    const { lit, shadow } = surfaceCurrents(feed, dish, { aimDeg: offsetView(dish).aimDeg, focusWavelengths }, lobes);
    return beamOfCurrents(feed, dish, [...lit, ...shadow]);
  },
);

function beamAt(feed: FeedPattern, given: Reflector, lobes: number, defocusMm = 0) {
  const dish = plain(given);
  const lighting = lightingOf(feed, dish);
  if (!lighting) return null;
  return beams(feed, {
    dish,
    lobes,
    focusWavelengths: lighting.focusWavelengths + defocusMm / wavelengthMm(feed.frequencyMhz),
  });
}

export const OFFSET: DishKind = {
  describe(dish) {
    const sides = Object.values(tapeOf(dish)).map((lengthMm) => mm(lengthMm, 1));
    return phrase`${dish.offset?.inverted ? 'inverted ' : ''}offset, ${bare(sides[0]!)} × ${sides[1]!}, ${sides[2]!} deep`;
  },
  check: checkOffset,
  view: offsetView,
  efficiencies(feed, dish) {
    const lighting = lightingOf(feed, dish);
    return lighting ? efficienciesOf(feed, dish, lighting) : { ...UNKNOWN_EFFICIENCIES };
  },
  defocusLossesDb(feed, dish, offsetsMm) {
    const lighting = feed.hasPhase ? lightingOf(feed, dish) : null;
    const offsets = offsetsMm.map((offsetMm) => offsetMm / wavelengthMm(feed.frequencyMhz));
    return lighting ? lossesOffFocusDb(lighting.zones, lighting.focusWavelengths, offsets) : offsets.map(() => null);
  },
  beam: (feed, dish, { lobes = 7, defocusMm } = {}) => beamAt(feed, dish, lobes, defocusMm)?.levelCut(lobes) ?? null,
  ownFigures(feed, dish) {
    const beam = beamAt(feed, { ...dish, blockageMm: 0 }, FIRST_LOBES);
    const upright = beam?.uprightCut(FIRST_LOBES);
    return {
      ...offsetShape(dish),
      uprightWidth3dbDeg: upright?.width3dbDeg ?? null,
      uprightFirstSidelobeDb: upright?.sidelobes[0]?.levelDb ?? null,
      crossPolarDb: beam?.crossPolarDb() ?? null,
      squintDeg: beam && (feed.polarization === 'linear' ? 0 : Math.abs(toDegrees(Math.asin(beam.peakSines.level)))),
    };
  },
};
