import * as Astronomy from 'astronomy-engine';
import { dateOf } from '../../base/time.ts';
import { toDegrees } from '../../numerics/units.ts';
import { offsetPointing, separationDeg, skyOffset, type Pointing, type SkyOffset } from './directions.ts';
import { checkSite, type Site } from './site.ts';

/** The three strongest radio stars: right ascension in hours and declination, for J2000. */
export const STARS = {
  'cas-a': { name: 'Cas A', hours: 23.39, declinationDeg: 58.815, diameterDeg: 5 / 60 },
  'cyg-a': { name: 'Cyg A', hours: 19.99121, declinationDeg: 40.7339, diameterDeg: 2 / 60 },
  'tau-a': { name: 'Tau A', hours: 5.57554, declinationDeg: 22.0145, diameterDeg: 0.1 },
};
export type Star = keyof typeof STARS;
export const STAR_IDS = Object.keys(STARS) as Star[];
export const isStar = (source: string): source is Star => Object.hasOwn(STARS, source);

const FAR_LIGHT_YEARS = 10_000;
const STAR_BODIES = { 'cas-a': Astronomy.Body.Star1, 'cyg-a': Astronomy.Body.Star2, 'tau-a': Astronomy.Body.Star3 };
for (const star of STAR_IDS) {
  Astronomy.DefineStar(STAR_BODIES[star], STARS[star].hours, STARS[star].declinationDeg, FAR_LIGHT_YEARS);
}

export type SkySource = 'sun' | 'moon' | Star;

/** As a sentence names it: "the Sun", "Cas A". */
export const sourceName = (source: SkySource, article = 'the'): string =>
  isStar(source) ? STARS[source].name : `${article} ${source === 'sun' ? 'Sun' : 'Moon'}`;

const BODIES = {
  sun: { body: Astronomy.Body.Sun, radiusKm: 695_700 },
  moon: { body: Astronomy.Body.Moon, radiusKm: 1737.4 },
};

export interface SourcePosition {
  azimuthDeg: number;
  /** Without refraction. */
  elevationDeg: number;
  /** With standard optical refraction. */
  apparentElevationDeg: number;
  declinationDeg: number;
  /** Of the visible disc. */
  diameterDeg: number;
}

/** @internal The library's types leave this out, so that they need no astronomy-engine. */
export function observerAt(site: Site): Astronomy.Observer {
  checkSite(site);
  return new Astronomy.Observer(site.latitudeDeg, site.longitudeDeg, 0);
}

/** Topocentric, so the Moon's parallax is included. */
export function sourcePosition(source: SkySource, site: Site, timeS: number): SourcePosition {
  const body = isStar(source) ? STAR_BODIES[source] : BODIES[source].body;
  const time = Astronomy.MakeTime(dateOf(timeS));
  const observer = observerAt(site);
  const { ra, dec, dist } = Astronomy.Equator(body, time, observer, true, true);
  const { azimuth, altitude } = Astronomy.Horizon(time, observer, ra, dec);
  return {
    azimuthDeg: azimuth,
    elevationDeg: altitude,
    apparentElevationDeg: altitude + Astronomy.Refraction('normal', altitude),
    declinationDeg: dec,
    diameterDeg: isStar(source)
      ? STARS[source].diameterDeg
      : 2 * toDegrees(Math.asin(BODIES[source].radiusKm / (dist * Astronomy.KM_PER_AU))),
  };
}

/** Where to point the dish: the refracted position. */
export function sourcePointing(source: SkySource, site: Site, timeS: number): Pointing {
  const { azimuthDeg, apparentElevationDeg } = sourcePosition(source, site, timeS);
  return { azimuthDeg, elevationDeg: apparentElevationDeg };
}

const NODE_S = 60;

/** `sourcePointing` for many times: exact once a minute, and along a great circle between. */
export function sourceTrack(source: SkySource, site: Site): (timeS: number) => Pointing {
  const nodes = new Map<number, Pointing>();
  const node = (index: number): Pointing => {
    if (!nodes.has(index)) nodes.set(index, sourcePointing(source, site, index * NODE_S));
    return nodes.get(index)!;
  };
  return (timeS) => {
    const index = Math.floor(timeS / NODE_S);
    const share = timeS / NODE_S - index;
    const { acrossDeg, upDeg } = skyOffset(node(index + 1), node(index));
    return offsetPointing(node(index), { acrossDeg: acrossDeg * share, upDeg: upDeg * share });
  };
}

function galacticPole(site: Site, timeS: number): Pointing {
  const time = Astronomy.MakeTime(dateOf(timeS));
  const rotation = Astronomy.CombineRotation(
    Astronomy.Rotation_GAL_EQJ(),
    Astronomy.Rotation_EQJ_HOR(time, observerAt(site)),
  );
  const pole = Astronomy.HorizonFromVector(Astronomy.RotateVector(rotation, new Astronomy.Vector(0, 0, 1, time)), '');
  return { azimuthDeg: pole.lon, elevationDeg: pole.lat };
}

/** The angle from the galactic plane, unsigned, of any direction at this time. */
export function galacticClearance(site: Site, timeS: number): (pointing: Pointing) => number {
  const pole = galacticPole(site, timeS);
  return (pointing) => Math.abs(90 - separationDeg(pointing, pole));
}

/** How far to each side of a star its cold points lie, in beamwidths. */
export const STAR_COLD_BEAMWIDTHS = 2;

/** An offset from a star along the galactic plane, where the galaxy is as bright as behind the star. */
export function alongGalaxy(star: Star, site: Site, timeS: number, distanceDeg: number): SkyOffset {
  const { acrossDeg, upDeg } = skyOffset(galacticPole(site, timeS), sourcePointing(star, site, timeS));
  const share = distanceDeg / Math.hypot(acrossDeg, upDeg);
  return { acrossDeg: share * upDeg, upDeg: -share * acrossDeg };
}

/** How fast the Sun passes a parked dish: 0.25°/min × cos(declination). */
export function driftRateDegPerS(timeS: number): number {
  const { declinationDeg } = sourcePosition('sun', { latitudeDeg: 0, longitudeDeg: 0 }, timeS);
  return (0.25 / 60) * Math.cos(declinationDeg * Astronomy.DEG2RAD);
}
