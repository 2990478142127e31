import { memoized } from '../../base/memo.ts';
import { bandLimited } from '../../numerics/band-limited.ts';
import { squaredSize } from '../../numerics/complex.ts';
import { peakBetween } from '../../numerics/peak-search.ts';
import { maximum } from '../../numerics/statistics.ts';
import { powerToDb } from '../../numerics/units.ts';
import { resolved } from '../../pattern/field-at.ts';
import { beamOf, horizonUOf } from '../beam-cut.ts';
import type { FeedPattern } from '../feed-pattern.ts';
import type { DishBeam, Reflector } from '../reflector.ts';
import { radiatorOf, type Patch } from './currents.ts';

/** A direction near the dish's axis, as u = k·R·sin(angle) in the level and in the upright plane. */
export type Direction = [levelU: number, uprightU: number];

const LEVEL: Direction = [1, 0];
const UPRIGHT: Direction = [0, 1];

/** The beam of some currents. Its peak is sought within a beamwidth of `near`. */
export function beamOfCurrents(
  feed: FeedPattern,
  dish: Reflector,
  patches: readonly Patch[],
  near: Direction = [0, 0],
) {
  const horizonU = horizonUOf(dish, feed.frequencyMhz);
  const radiated = radiatorOf(patches);
  let peak = near;
  const stepped = ([level, upright]: Direction, u: number): Direction => [peak[0] + u * level, peak[1] + u * upright];
  /** Along a line through the peak as it is now known. */
  const powerAlong = (way: Direction, part: 'co' | 'cross' = 'co'): ((u: number) => number) => {
    const [level, upright] = peak;
    const field = bandLimited((u) => {
      const sums = radiated((level + u * way[0]) / horizonU, (upright + u * way[1]) / horizonU);
      return resolved(sums, feed.polarization)[part];
    });
    return (u) => squaredSize(field(u));
  };
  for (const way of [LEVEL, UPRIGHT]) peak = stepped(way, peakBetween(powerAlong(way), -2.5, 2.5, 1e-3));
  const coPowerAlong = memoized(powerAlong);
  const power = coPowerAlong(LEVEL)(0);

  /** The side with the higher first sidelobe, with the width of both sides together. */
  const cutAlong = (way: Direction, lobes: number): DishBeam => {
    const sides = [1, -1].map((side) => beamOf((u) => coPowerAlong(way)(side * u), horizonU, lobes));
    const [a, b] = sides.map(({ width3dbDeg }) => width3dbDeg);
    const firstDb = ({ sidelobes }: DishBeam): number => sidelobes[0]?.levelDb ?? -Infinity;
    const worse = sides[firstDb(sides[1]!) > firstDb(sides[0]!) ? 1 : 0]!;
    return { ...worse, width3dbDeg: a && b ? (a + b) / 2 : null };
  };
  return {
    power,
    /** The sines of the peak's angles from the dish's axis. */
    peakSines: { level: peak[0] / horizonU, upright: peak[1] / horizonU },
    levelCut: (lobes: number) => cutAlong(LEVEL, lobes),
    uprightCut: (lobes: number) => cutAlong(UPRIGHT, lobes),
    /** The cross-polar peak in the level plane, within the first sidelobes. */
    crossPolarDb(): number {
      const cross = powerAlong(LEVEL, 'cross');
      const places = Array.from({ length: 29 }, (_, i) => (i - 14) / 2);
      const levels = places.map(cross);
      const at = places[levels.indexOf(maximum(levels))]!;
      return Math.max(-100, powerToDb(cross(peakBetween(cross, at - 0.5, at + 0.5, 1e-2)) / power));
    },
  };
}
