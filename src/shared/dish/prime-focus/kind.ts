import { refusedValue } from '../../base/checks.ts';
import { InputError } from '../../base/errors.ts';
import { meters, phrase, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { bandLimited } from '../../numerics/band-limited.ts';
import { besselJ0 } from '../../numerics/bessel.ts';
import { complex, squaredSize } from '../../numerics/complex.ts';
import { powerToDb, toRadians, wavelengthMm } from '../../numerics/units.ts';
import { beamOf, horizonUOf } from '../beam-cut.ts';
import { overCone, perDish, sampleAt, type FeedPattern } from '../feed-pattern.ts';
import { checkSize, edgeAngleDeg, F_OVER_D_RANGE, spaceLossDb } from '../geometry.ts';
import type { BeamOptions, DishBeam, DishKind, Efficiencies, Reflector } from '../reflector.ts';
import {
  bestFocusWavelengths,
  efficienciesOf,
  lossesOffFocusDb,
  shareOf,
  UNKNOWN_EFFICIENCIES,
  type Zone,
} from '../zones.ts';

function checkReflector(dish: Reflector, frequencyMhz: number): Notice[] {
  const { fOverD } = dish;
  if (!(fOverD >= F_OVER_D_RANGE[0] && fOverD <= F_OVER_D_RANGE[1])) {
    throw new InputError(
      phrase`f/D must lie between ${F_OVER_D_RANGE.join(' and ')}${refusedValue('; it is ', fOverD)}.`,
    );
  }
  return checkSize(dish, frequencyMhz);
}

/** An annulus of the aperture. */
export interface Ring extends Zone {
  /** As a part of the dish's radius. */
  radius: number;
}

const ZONES = 128;

/** The aperture field from `innerRadius` to the rim: the feed's field, weakened by cos²(θ/2) on the longer path. */
function illuminate(feed: FeedPattern, fOverD: number, innerRadius = 0): Ring[] {
  const width = (1 - innerRadius) / ZONES;
  const rings: Ring[] = [];
  for (let i = 0; i < ZONES; i++) {
    const radius = innerRadius + (i + 0.5) * width;
    const angle = 2 * Math.atan(radius / (4 * fOverD));
    const spread = 1 / (1 + (radius / (4 * fOverD)) ** 2);
    rings.push({
      radius,
      area: 2 * radius * width,
      cosAngle: 2 * spread - 1,
      field: complex(spread * sampleAt(feed.coRe, angle), spread * sampleAt(feed.coIm, angle)),
      amplitude: spread * sampleAt(feed.coAmplitude, angle),
      coPower: spread ** 2 * sampleAt(feed.coPower, angle),
    });
  }
  return rings;
}

/** The whole aperture, and its best focus. */
const focusedRings = perDish((feed, fOverD: number) => {
  const zones = illuminate(feed, fOverD);
  return { zones, focusWavelengths: feed.hasPhase ? bestFocusWavelengths(zones, edgeAngleDeg(fOverD)) : 0 };
});

const shadowRadius = (dish: Reflector): number => (dish.blockageMm ?? 0) / (1000 * dish.diameterM);

const coversDish = (feed: FeedPattern, fOverD: number): boolean => feed.coveredToDeg >= edgeAngleDeg(fOverD);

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
function defocusLossesDb(feed: FeedPattern, dish: Reflector, offsetsMm: readonly number[]): (number | null)[] {
  checkReflector(dish, feed.frequencyMhz);
  if (!feed.hasPhase || !coversDish(feed, dish.fOverD)) return offsetsMm.map(() => null);
  const { zones, focusWavelengths } = focusedRings(feed, dish.fOverD);
  const offsets = offsetsMm.map((offsetMm) => offsetMm / wavelengthMm(feed.frequencyMhz));
  return lossesOffFocusDb(zones, focusWavelengths, offsets);
}

/** The dish's own beam, with its central shadow: the Hankel transform of the aperture field's mean over φ. */
export function dishBeam(feed: FeedPattern, dish: Reflector, options: BeamOptions = {}): DishBeam | null {
  checkReflector(dish, feed.frequencyMhz);
  if (!coversDish(feed, dish.fOverD)) return null;
  const { defocusMm = 0, lobes = 7 } = options;
  const lambdaMm = wavelengthMm(feed.frequencyMhz);
  const focusWavelengths = focusedRings(feed, dish.fOverD).focusWavelengths + defocusMm / lambdaMm;
  const zones = illuminate(feed, dish.fOverD, shadowRadius(dish));
  const shares = zones.map((zone) => shareOf(zone, focusWavelengths));
  const field = bandLimited((u) => {
    let re = 0;
    let im = 0;
    for (let i = 0; i < zones.length; i++) {
      const weight = besselJ0(u * zones[i]!.radius);
      re += weight * shares[i]!.re;
      im += weight * shares[i]!.im;
    }
    return complex(re, im);
  });
  return beamOf((u) => squaredSize(field(u)), horizonUOf(dish, feed.frequencyMhz), lobes);
}

export const PRIME_FOCUS: DishKind = {
  describe: ({ diameterM, fOverD }) => phrase`${meters(diameterM, 3)}, f/D ${rounded(fOverD, 3)}`,
  check: checkReflector,
  view: ({ fOverD }) => ({ aimDeg: 0, centerDeg: 0, rimDeg: edgeAngleDeg(fOverD) }),
  efficiencies: dishEfficiencies,
  defocusLossesDb,
  beam: dishBeam,
  ownFigures: () => ({}),
};
