import * as Astronomy from 'astronomy-engine';
import { dateOf } from '../../base/time.ts';
import { toDegrees } from '../../numerics/units.ts';
import { offsetPointing, separationDeg, skyOffset, type Pointing } from './directions.ts';
import { checkSite, type Site } from './site.ts';

export type SkySource = 'sun' | 'moon';
export const SOURCE_NAMES: Record<SkySource, string> = { sun: 'Sun', moon: 'Moon' };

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

export function observerAt(site: Site): Astronomy.Observer {
  checkSite(site);
  return new Astronomy.Observer(site.latitudeDeg, site.longitudeDeg, 0);
}

/** Topocentric, so the Moon's parallax is included. */
export function sourcePosition(source: SkySource, site: Site, timeS: number): SourcePosition {
  const { body, radiusKm } = BODIES[source];
  const [time, observer] = [Astronomy.MakeTime(dateOf(timeS)), observerAt(site)];
  const { ra, dec, dist } = Astronomy.Equator(body, time, observer, true, true);
  const { azimuth, altitude } = Astronomy.Horizon(time, observer, ra, dec);
  return {
    azimuthDeg: azimuth,
    elevationDeg: altitude,
    apparentElevationDeg: altitude + Astronomy.Refraction('normal', altitude),
    declinationDeg: dec,
    diameterDeg: 2 * toDegrees(Math.asin(radiusKm / (dist * Astronomy.KM_PER_AU))),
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

/** The angle from the galactic plane, unsigned, of any direction at this time. */
export function galacticClearance(site: Site, timeS: number): (pointing: Pointing) => number {
  const time = Astronomy.MakeTime(dateOf(timeS));
  const rotation = Astronomy.CombineRotation(
    Astronomy.Rotation_GAL_EQJ(),
    Astronomy.Rotation_EQJ_HOR(time, observerAt(site)),
  );
  const pole = Astronomy.HorizonFromVector(Astronomy.RotateVector(rotation, new Astronomy.Vector(0, 0, 1, time)), '');
  return (pointing) => Math.abs(90 - separationDeg(pointing, { azimuthDeg: pole.lon, elevationDeg: pole.lat }));
}

/** How fast the Sun passes a parked dish: 0.25°/min × cos(declination). */
export function driftRateDegPerS(timeS: number): number {
  const { declinationDeg } = sourcePosition('sun', { latitudeDeg: 0, longitudeDeg: 0 }, timeS);
  return (0.25 / 60) * Math.cos(declinationDeg * Astronomy.DEG2RAD);
}
