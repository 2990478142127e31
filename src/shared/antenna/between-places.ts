import { memoized } from '../base/memo.ts';
import { complex, type Complex } from '../numerics/complex.ts';
import { sum } from '../numerics/statistics.ts';
import type { AntennaAtPlace } from './model/antenna.ts';

/** The focal length, in wavelengths, beyond which the standing wave is weak. */
const WEAK_BEYOND = 8;

/**
 * The figures anywhere in a span, from solutions at Chebyshev's points in it. Every figure ripples once in half a
 * wavelength of travel, which takes 2π points a wavelength. A strong standing wave adds a harmonic, and takes more.
 */
export function betweenPlaces(
  solveAt: (focusMm: number) => AntennaAtPlace,
  [lowMm, highMm]: [number, number],
  lambdaMm: number,
  focalMm: number,
): (focusMm: number) => AntennaAtPlace {
  if (lowMm === highMm) return memoized(solveAt);
  const placesPerWavelength = focalMm > WEAK_BEYOND * lambdaMm ? 7.5 : 11;
  const last = Math.ceil((placesPerWavelength * (highMm - lowMm)) / lambdaMm) + 3;
  const placesMm = Array.from(
    { length: last + 1 },
    (_, i) => lowMm + (highMm - lowMm) * Math.sin((Math.PI * i) / (2 * last)) ** 2,
  );
  const solved = placesMm.map((placeMm) => solveAt(placeMm));
  return (focusMm) => {
    const hit = placesMm.indexOf(focusMm);
    if (hit >= 0) return solved[hit]!;
    // The barycentric formula (Berrut and Trefethen, 2004).
    const weights = placesMm.map((placeMm, i) => ((i % 2 ? -1 : 1) * (i % last ? 1 : 0.5)) / (focusMm - placeMm));
    const total = sum(weights);
    const blend = (figure: (known: AntennaAtPlace) => number): number =>
      sum(solved.map((known, i) => weights[i]! * figure(known))) / total;
    const reflection = (wave: 'alongY' | 'alongX'): Complex =>
      complex(
        blend((known) => known.reflection![wave].re),
        blend((known) => known.reflection![wave].im),
      );
    return {
      gainDbi: blend(({ gainDbi }) => gainDbi),
      reflection: solved[0]!.reflection && { alongY: reflection('alongY'), alongX: reflection('alongX') },
      antennaK: (scene) => blend((known) => known.antennaK(scene)),
      beam: () => solveAt(focusMm).beam(),
    };
  };
}
