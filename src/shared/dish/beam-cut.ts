import { peakBetween } from '../numerics/peak-search.ts';
import { powerToDb, toDegrees, wavelengthMm } from '../numerics/units.ts';
import type { CutPoint } from '../pattern/cut.ts';
import type { DishBeam, Reflector } from './reflector.ts';

/** In u = k·R·sin(angle), lobes are π apart. */
const STEP_U = 0.2;

/** Far enough for a first sidelobe, even of a dish that is lit only in its middle. */
export const FIRST_LOBES = 4.5;

/** u at 90° from the axis. */
export const horizonUOf = (dish: Reflector, frequencyMhz: number): number =>
  (Math.PI * 1000 * dish.diameterM) / wavelengthMm(frequencyMhz);

/** One side of a beam, from its power at each u from the peak. Its width is that of a beam with two such sides. */
export function beamOf(power: (u: number) => number, horizonU: number, lobes: number): DishBeam {
  const onAxis = power(0);
  const point = (u: number): CutPoint => ({
    angleDeg: toDegrees(Math.asin(u / horizonU)),
    levelDb: powerToDb(power(u) / onAxis),
  });
  const length = Math.floor(Math.min(lobes * Math.PI, horizonU) / STEP_U);
  const cut = Array.from({ length }, (_, i) => point(i * STEP_U));
  const peakNear = (i: number, value: (u: number) => number): CutPoint =>
    point(peakBetween(value, (i - 1) * STEP_U, (i + 1) * STEP_U, 1e-3));
  const below = cut.findIndex(({ levelDb }) => levelDb < -3);
  const isPeak = (i: number): boolean =>
    below > 0 && i > below && cut[i]!.levelDb > Math.max(cut[i - 1]!.levelDb, cut[i + 1]?.levelDb ?? Infinity);
  return {
    cut,
    width3dbDeg: below > 0 ? 2 * peakNear(below, (u) => -Math.abs(point(u).levelDb + 3)).angleDeg : null,
    sidelobes: cut.flatMap((_, i) => (isPeak(i) ? [peakNear(i, power)] : [])),
  };
}
