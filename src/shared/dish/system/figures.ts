import { notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { powerToDb, wavelengthMm } from '../../numerics/units.ts';
import { FIRST_LOBES } from '../beam-cut.ts';
import { isTotalPowerKnown, overCone, type FeedPattern } from '../feed-pattern.ts';
import { focalLengthMm } from '../geometry.ts';
import type { OffsetFigures } from '../reflector.ts';
import { type DishBeam, type Efficiencies, type Reflector } from '../reflector.ts';
import { farRimDeg, groundShares, GROUND_K, MAX_DOUBT_K } from '../spillover.ts';
import { viewOf, dishKindOf } from './kinds.ts';
import { dishSection, type TapeDistance } from './section.ts';
import { shadowsOf, systemFigures, type SystemFigures, type SystemTerms } from './system.ts';

/** A perfect dish with no shadow, except where a name says otherwise. */
export interface DishFigures extends Efficiencies, Partial<OffsetFigures> {
  fOverD: number;
  diameterM: number;
  focalLengthMm: number;
  /** From the direction opposite to the beam. */
  feedAimDeg: number;
  /** To the center of the feed's mouth, at the best focus. Empty where that is not known. */
  tapes: Omit<TapeDistance, 'from'>[];
  blockageMm: number;
  width3dbDeg: number | null;
  firstSidelobeDb: number | null;
  blockedFirstSidelobeDb: number | null;
  spilloverKByElevation: Record<string, number | null>;
  defocusLossDbByMm: Record<string, number | null>;
}

export interface FeedOnDish {
  axialDirectivityDbi: number | null;
  frontToBackDb: number | null;
  dish: DishFigures;
  system: SystemFigures;
  warnings: Notice[];
}

const ELEVATIONS_DEG = [30, 45, 90];
const OFFSETS_MM = [-100, -40, 40, 100];

/** The noise that comes past the rim from a 290 K ground. */
export function spilloverK(feed: FeedPattern, dish: Reflector, elevationDeg: number): number | null {
  const shares = groundShares(feed, viewOf(dish), elevationDeg);
  return shares && GROUND_K * shares.pastRim;
}

function dishFigures(feed: FeedPattern, dish: Reflector): DishFigures {
  const beam = (blockageMm = 0): DishBeam | null =>
    dishKindOf(dish).beam(feed, { ...dish, blockageMm }, { lobes: FIRST_LOBES });
  const clear = beam();
  const losses = dishKindOf(dish).defocusLossesDb(feed, dish, OFFSETS_MM);
  const efficiencies = dishKindOf(dish).efficiencies(feed, dish);
  const tapes = efficiencies.bestFocusMm === null ? [] : dishSection(dish, efficiencies.bestFocusMm).tapes;
  return {
    fOverD: dish.fOverD,
    diameterM: dish.diameterM,
    focalLengthMm: focalLengthMm(dish),
    feedAimDeg: Math.abs(viewOf(dish).aimDeg),
    ...dishKindOf(dish).ownFigures(feed, dish),
    blockageMm: dish.blockageMm ?? 0,
    ...efficiencies,
    tapes: tapes.map(({ name, lengthMm }) => ({ name, lengthMm })),
    width3dbDeg: clear?.width3dbDeg ?? null,
    firstSidelobeDb: clear?.sidelobes[0]?.levelDb ?? null,
    blockedFirstSidelobeDb: beam(dish.blockageMm)?.sidelobes[0]?.levelDb ?? null,
    spilloverKByElevation: Object.fromEntries(ELEVATIONS_DEG.map((deg) => [deg, spilloverK(feed, dish, deg)])),
    defocusLossDbByMm: Object.fromEntries(OFFSETS_MM.map((offsetMm, i) => [offsetMm, losses[i] ?? null])),
  };
}

function reasonsForNulls(feed: FeedPattern, rimDeg: number, dish: DishFigures, system: SystemFigures): Notice[] {
  if (feed.coveredToDeg < rimDeg) {
    return [
      notice(
        'cuts-miss-rim',
        `The cuts do not reach the dish's rim at ${rounded(rimDeg)}°, so the dish has no figures.`,
      ),
    ];
  }
  const reasons = [];
  if (isTotalPowerKnown(feed) && [system.spilloverK, ...Object.values(dish.spilloverKByElevation)].includes(null)) {
    reasons.push(
      notice(
        'spillover-unknown',
        `Spillover is left out at elevations where the unmeasured part could move it by over ${MAX_DOUBT_K} K.`,
      ),
    );
  }
  if ([dish.width3dbDeg, dish.firstSidelobeDb, dish.blockedFirstSidelobeDb].includes(null)) {
    reasons.push(notice('no-sidelobe', "The dish's beam has no distinct first sidelobe near its axis."));
  }
  return reasons;
}

/** Every figure of a feed on a dish, whether its pattern was predicted, measured or imported. */
export function feedOnDish(feed: FeedPattern, reflector: Reflector, terms: SystemTerms): FeedOnDish {
  const warnings = [...feed.warnings, ...dishKindOf(reflector).check(reflector, feed.frequencyMhz)];
  const dish = dishFigures(feed, reflector);
  const system = systemFigures(feed, reflector, terms);
  warnings.push(...(shadowsOf(feed, reflector, terms.supports)?.warnings ?? []));
  if (terms.elevationDeg < (dish.width3dbDeg ?? 0)) {
    warnings.push(
      notice(
        'beam-on-ground',
        'At this elevation the main beam touches the ground. That noise is not counted, so G/T is too high.',
      ),
    );
  }
  return {
    axialDirectivityDbi: isTotalPowerKnown(feed) ? powerToDb(2 / overCone(feed.power, 0, 180)) : null,
    frontToBackDb: feed.coveredToDeg === 180 ? -powerToDb(feed.power.at(-1)!) : null,
    dish,
    system,
    warnings: [...warnings, ...reasonsForNulls(feed, farRimDeg(viewOf(reflector)), dish, system)],
  };
}

export interface DishCurves {
  efficiencyByFOverD: (Efficiencies & { fOverD: number })[];
  /** `focusMm` is where the dish's focus lies, from the aperture plane. Empty without phase. */
  lossByFocus: { focusMm: number; lossDb: number | null }[];
  noiseByElevation: { elevationDeg: number; spilloverK: number | null; gOverTDbK: number | null }[];
  /** With the feed's shadow. */
  beam: DishBeam | null;
}

export const CURVE_ELEVATIONS_DEG = Array.from({ length: 19 }, (_, i) => 5 * i);

/** `skyByElevationK` is at `CURVE_ELEVATIONS_DEG`; without it, the sky is the same at every elevation. */
export function dishCurves(
  feed: FeedPattern,
  dish: Reflector,
  terms: SystemTerms,
  skyByElevationK?: readonly number[],
): DishCurves {
  const { bestFocusMm } = dishKindOf(dish).efficiencies(feed, dish);
  const offsetsMm = Array.from({ length: 41 }, (_, i) => ((i - 20) / 20) * wavelengthMm(feed.frequencyMhz));
  const losses = dishKindOf(dish).defocusLossesDb(feed, dish, offsetsMm);
  return {
    efficiencyByFOverD: Array.from({ length: 31 }, (_, i) => {
      const fOverD = (10 + i) / 40;
      return { fOverD, ...dishKindOf(dish).efficiencies(feed, { ...dish, fOverD }) };
    }),
    lossByFocus:
      bestFocusMm === null ? [] : offsetsMm.map((mm, i) => ({ focusMm: bestFocusMm + mm, lossDb: losses[i] ?? null })),
    noiseByElevation: CURVE_ELEVATIONS_DEG.map((elevationDeg, i) => {
      const figures = systemFigures(feed, dish, { ...terms, elevationDeg, skyK: skyByElevationK?.[i] ?? terms.skyK });
      return { elevationDeg, spilloverK: figures.spilloverK, gOverTDbK: figures.gOverTDbK };
    }),
    beam: dishKindOf(dish).beam(feed, dish),
  };
}
