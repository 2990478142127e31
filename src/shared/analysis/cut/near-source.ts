import { kindOf, type FeedGeometry } from '../../feed/kinds.ts';
import { nearestTurnDeg, toDegrees, toRadians, wavelengthMm } from '../../numerics/units.ts';
import type { CutPoint } from '../../pattern/cut.ts';
import type { CutSource } from './types.ts';

export const feedSizeMm = (geometry: FeedGeometry): number => kindOf(geometry).size(geometry)?.spanMm ?? 0;

/** 2D²/λ, and three wavelengths for a small feed. */
export function farFieldM(sizeMm: number, frequencyMhz: number): number {
  const lambdaMm = wavelengthMm(frequencyMhz);
  return Math.max((2 * sizeMm ** 2) / lambdaMm, 3 * lambdaMm) / 1000;
}

/** The source as a point ahead of the rotation axis sees it, when the axis sees it at `angleDeg` and `rangeMm`. */
export function seenFrom(angleDeg: number, rangeMm: number, aheadMm: number, sidewaysMm = 0) {
  const alongMm = rangeMm * Math.cos(toRadians(angleDeg)) - aheadMm;
  const acrossMm = rangeMm * Math.sin(toRadians(angleDeg)) - sidewaysMm;
  const distanceMm = Math.hypot(alongMm, acrossMm);
  return {
    angleDeg: nearestTurnDeg(toDegrees(Math.atan2(acrossMm, alongMm)), angleDeg),
    distanceMm,
    /** How much stronger the source is there than at the axis. */
    gainDb: 20 * Math.log10(rangeMm / distanceMm),
  };
}

/** Corrects a point to what the aperture saw, where the range and the aperture's offset are both known. */
export function atAperture({ rangeM, apertureOffsetMm: aheadMm }: CutSource, axisDeg: number) {
  return (point: CutPoint): CutPoint => {
    if (!rangeM || !aheadMm || Math.abs(aheadMm) > 500 * rangeM) return point;
    const view = (angleDeg: number) => seenFrom(angleDeg, 1000 * rangeM, aheadMm);
    const seen = view(point.angleDeg - axisDeg);
    return { ...point, angleDeg: axisDeg + seen.angleDeg, levelDb: point.levelDb - seen.gainDb + view(0).gainDb };
  };
}
