import { Body, DefineStar, Equator, Horizon, KM_PER_AU, MakeTime, Observer } from 'astronomy-engine';

/** North, east and up. */
type SkyVector = readonly [number, number, number];

const RADIANS = Math.PI / 180;
const NODE_S = 120;

export function directionOf(azimuthDeg: number, elevationDeg: number): SkyVector {
  const level = Math.cos(elevationDeg * RADIANS);
  return [
    level * Math.cos(azimuthDeg * RADIANS),
    level * Math.sin(azimuthDeg * RADIANS),
    Math.sin(elevationDeg * RADIANS),
  ];
}

export const cosineBetween = (a: SkyVector, b: SkyVector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

// The library keeps its stars in shared slots, of which the analysis uses the first three.
DefineStar(Body.Star5, 23.391, 58.81, 1000);
DefineStar(Body.Star6, 19.9912, 40.734, 1000);
DefineStar(Body.Star7, 5.5755, 22.015, 1000);
DefineStar(Body.Star8, 12.8573, 27.128, 1000);

const BODIES = {
  sun: Body.Sun,
  moon: Body.Moon,
  'cas-a': Body.Star5,
  'cyg-a': Body.Star6,
  'tau-a': Body.Star7,
  'galactic pole': Body.Star8,
};
export type BodyName = keyof typeof BODIES;

export interface BodyPlace {
  direction: SkyVector;
  distanceKm: number;
}

/** A body's refracted place at any UTC time. The ephemeris is slow, so it is asked only every two minutes. */
export function bodyPath(name: BodyName, latitudeDeg: number, longitudeDeg: number): (timeS: number) => BodyPlace {
  const observer = new Observer(latitudeDeg, longitudeDeg, 0);
  const known = new Map<number, BodyPlace>();
  const placeAt = (node: number): BodyPlace => {
    let place = known.get(node);
    if (!place) {
      const time = MakeTime(new Date(node * NODE_S * 1000));
      const equatorial = Equator(BODIES[name], time, observer, true, true);
      const seen = Horizon(time, observer, equatorial.ra, equatorial.dec, 'normal');
      place = { direction: directionOf(seen.azimuth, seen.altitude), distanceKm: equatorial.dist * KM_PER_AU };
      if (known.size > 1000) known.clear();
      known.set(node, place);
    }
    return place;
  };
  return (timeS) => {
    const node = Math.floor(timeS / NODE_S);
    const from = placeAt(node);
    const to = placeAt(node + 1);
    const chord = from.direction.map((value, axis) => value + (to.direction[axis]! - value) * (timeS / NODE_S - node));
    const length = Math.hypot(...chord);
    return { direction: [chord[0]! / length, chord[1]! / length, chord[2]! / length], distanceKm: from.distanceKm };
  };
}
