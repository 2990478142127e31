import { memoized } from '../base/memo.ts';
import { complex, type Complex } from '../numerics/complex.ts';
import { maximum, minimum, sum } from '../numerics/statistics.ts';
import type { AntennaAtPlace } from './model/antenna.ts';

/** Every figure ripples once in half a wavelength of travel, which takes at least 2π places a wavelength. */
const PLACES_PER_WAVELENGTH = 7.4;
const TOLERANCE_DB = 0.01;

/** The larger of the last two terms of the Chebyshev series through these values, which tells its error. */
function tailOf(values: readonly number[]): number {
  const last = values.length - 1;
  const term = (degree: number): number =>
    sum(values.map((value, i) => (i % last ? 2 : 1) * value * Math.cos((Math.PI * i * degree) / last))) / last;
  return Math.max(Math.abs(term(last - 1)), Math.abs(term(last)));
}

/** About what an error in the reflection does to G/T, by way of a warm load: 55·|ρ|·δρ dB for a system of 50 K. */
function reflectionDoubtDb(places: readonly AntennaAtPlace[]): number {
  const re = places.map(({ reflection }) => reflection?.alongY.re ?? 0);
  const im = places.map(({ reflection }) => reflection?.alongY.im ?? 0);
  return (55 * (maximum(re) - minimum(re)) * Math.hypot(tailOf(re), tailOf(im))) / 2;
}

/**
 * The figures anywhere in a span, from solutions at Chebyshev's points in it. A strong standing wave has sharp crests.
 * The points are then doubled, and if they still do not hold the curve of `levelDb`, every place is solved.
 */
export function betweenPlaces(
  solveAt: (focusMm: number) => AntennaAtPlace,
  [lowMm, highMm]: [number, number],
  lambdaMm: number,
  levelDb: (place: AntennaAtPlace) => number,
): (focusMm: number) => AntennaAtPlace {
  const known = memoized(solveAt);
  const pointsMm = (steps: number): number[] =>
    Array.from({ length: steps + 1 }, (_, i) => lowMm + (highMm - lowMm) * Math.sin((i / steps) * (Math.PI / 2)) ** 2);
  const holdsCurve = (steps: number): boolean => {
    const places = pointsMm(steps).map(known);
    return Math.max(tailOf(places.map(levelDb)), reflectionDoubtDb(places)) < TOLERANCE_DB;
  };
  const fewest = Math.ceil((PLACES_PER_WAVELENGTH * (highMm - lowMm)) / lambdaMm) + 3;
  const last = [fewest, 2 * fewest].find(holdsCurve);
  if (last === undefined) return known;
  const placesMm = pointsMm(last);
  const solved = placesMm.map(known);
  return (focusMm) => {
    const hit = placesMm.indexOf(focusMm);
    if (hit >= 0) return solved[hit]!;
    // The barycentric formula (Berrut and Trefethen, 2004).
    const weights = placesMm.map((placeMm, i) => ((i % 2 ? -1 : 1) * (i % last ? 1 : 0.5)) / (focusMm - placeMm));
    const total = sum(weights);
    const blend = (figure: (place: AntennaAtPlace) => number): number =>
      sum(solved.map((place, i) => weights[i]! * figure(place))) / total;
    const reflection = (wave: 'alongY' | 'alongX'): Complex =>
      complex(
        blend((place) => place.reflection![wave].re),
        blend((place) => place.reflection![wave].im),
      );
    return {
      gainDbi: blend(({ gainDbi }) => gainDbi),
      reflection: solved[0]!.reflection && { alongY: reflection('alongY'), alongX: reflection('alongX') },
      antennaK: (scene) => blend((place) => place.antennaK(scene)),
      beam: () => solveAt(focusMm).beam(),
    };
  };
}
