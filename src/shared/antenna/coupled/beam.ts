// The peak and the shape of a whole antenna's beam. Directions are u = k·R·sin(angle), level and upright.
import { beamOf, FIRST_LOBES } from '../../dish/beam-cut.ts';
import type { Direction } from '../../dish/optics/beam.ts';
import { bandLimited } from '../../numerics/band-limited.ts';
import { squaredSize, type Complex } from '../../numerics/complex.ts';
import { peakBetween } from '../../numerics/peak-search.ts';
import { maximum, mean } from '../../numerics/statistics.ts';
import type { AntennaBeam } from '../model/antenna.ts';

/** The co-polar field. */
export type BeamField = (...direction: Direction) => Complex;

/** A feed that moves two wavelengths along its axis tilts an offset dish's beam by less than this. */
const FARTHEST_PEAK_U = 8;

/** The beam leaves the axis for a feed that is out of focus on an offset dish, or circular, or lopsided. */
export function peakDirectionOf(pattern: BeamField, horizonU: number): Direction {
  const upright = (u: number): number => (Math.abs(u) < horizonU ? squaredSize(pattern(0, u)) : 0);
  const coarse = Array.from({ length: FARTHEST_PEAK_U + 1 }, (_, i) => upright(2 * i - FARTHEST_PEAK_U));
  const near = 2 * coarse.indexOf(maximum(coarse)) - FARTHEST_PEAK_U;
  const uprightU = peakBetween(upright, near - 2, near + 2, 0.04);
  return [peakBetween((u) => squaredSize(pattern(u, uprightU)), -2, 2, 0.04), uprightU];
}

/** From the mean power along cuts that leave the peak at these angles from the level. */
export function beamAbout(pattern: BeamField, peak: Direction, anglesRad: number[], horizonU: number): AntennaBeam {
  const cuts = anglesRad.map((angle) =>
    bandLimited((u) => pattern(peak[0] + u * Math.cos(angle), peak[1] + u * Math.sin(angle))),
  );
  const { width3dbDeg, sidelobes } = beamOf((u) => mean(cuts.map((cut) => squaredSize(cut(u)))), horizonU, FIRST_LOBES);
  return { width3dbDeg, firstSidelobeDb: sidelobes[0]?.levelDb ?? null };
}
