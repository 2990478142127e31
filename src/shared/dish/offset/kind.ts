import { rounded } from '../../base/text.ts';
import { toDegrees, wavelengthMm } from '../../numerics/units.ts';
import type { FeedPattern } from '../feed-pattern.ts';
import { beamOfCurrents } from '../optics/beam.ts';
import { surfaceCurrents } from '../optics/currents.ts';
import type { DishKind, Reflector } from '../reflector.ts';
import { farRimDeg } from '../spillover.ts';
import { efficienciesOf, lossesOffFocusDb, UNKNOWN_EFFICIENCIES, type Lighting } from '../zones.ts';
import { offsetLighting } from './lighting.ts';
import { checkOffset, offsetShape, offsetView, tapeOf } from './shape.ts';

/** Each figure of a prediction needs the same lighting. */
const lightings = new WeakMap<FeedPattern, Map<string, Lighting>>();

/** Null where the feed's pattern ends short of the rim. */
function lightingOf(feed: FeedPattern, dish: Reflector): Lighting | null {
  checkOffset(dish, feed.frequencyMhz);
  if (feed.coveredToDeg < farRimDeg(offsetView(dish))) return null;
  const known = lightings.get(feed) ?? new Map<string, Lighting>();
  const key = JSON.stringify(dish);
  lightings.set(feed, known.set(key, known.get(key) ?? offsetLighting(feed, dish)));
  return known.get(key)!;
}

function beamAt(feed: FeedPattern, dish: Reflector, lobes: number, defocusMm = 0) {
  const lighting = lightingOf(feed, dish);
  if (!lighting) return null;
  const focusWavelengths = lighting.focusWavelengths + defocusMm / wavelengthMm(feed.frequencyMhz);
  const { lit, shadow } = surfaceCurrents(feed, dish, { aimDeg: offsetView(dish).aimDeg, focusWavelengths }, lobes);
  return beamOfCurrents(feed, dish, [...lit, ...shadow]);
}

/** Far enough for a first sidelobe, even of a dish that is lit only in its middle. */
const FIRST_LOBES = 3.5;

export const OFFSET: DishKind = {
  describe(dish) {
    const sides = Object.values(tapeOf(dish)).map((lengthMm) => rounded(lengthMm));
    return `${dish.offset?.inverted ? 'inverted ' : ''}offset, ${sides[0]} × ${sides[1]} mm, ${sides[2]} mm deep`;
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
