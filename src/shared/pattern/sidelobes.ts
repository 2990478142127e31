import { nearestTurnDeg } from '../numerics/units.ts';
import type { ArrangedCut } from './arrange.ts';
import type { Width } from './beamwidth.ts';
import type { Cut } from './cut.ts';
import { noiseNearDb } from './noise.ts';

export interface Sidelobe {
  angleDeg: number;
  /** Relative to the peak. */
  levelDb: number;
  sigmaDb: number;
}

/** Maxima that rise out of the dips on both sides by 1 dB and by five times the noise. */
function lobesAlong(points: Cut, stepDeg: number, peakDb: number): Sidelobe[] {
  // Between coarse points, roughness is the pattern itself and not noise.
  const noiseDb = (index: number): number => noiseNearDb(points, index, stepDeg <= 5 ? 10 : 1);
  const standsOut = (index: number, dipDb: number): boolean => {
    const riseDb = points[index]!.levelDb - dipDb;
    return riseDb >= 1 && riseDb >= 5 * noiseDb(index);
  };
  const lobes: Sidelobe[] = [];
  let dipDb = Infinity;
  let top: number | null = null;
  points.forEach(({ levelDb }, index) => {
    if (top === null) {
      dipDb = Math.min(dipDb, levelDb);
      if (standsOut(index, dipDb)) top = index;
    } else if (levelDb > points[top]!.levelDb) {
      top = index;
    } else if (standsOut(top, levelDb)) {
      lobes.push({ angleDeg: points[top]!.angleDeg, levelDb: points[top]!.levelDb - peakDb, sigmaDb: noiseDb(top) });
      top = null;
      dipDb = levelDb;
    }
  });
  return lobes;
}

/** The lobes outside the main lobe, highest first. */
export function findSidelobes({ points, peakIndex, fullCircle, stepDeg }: ArrangedCut, mainLobe: Width): Sidelobe[] {
  const left = points.filter((point) => point.angleDeg <= mainLobe.leftDeg);
  const right = points.filter((point) => point.angleDeg >= mainLobe.rightDeg);
  const stretches = fullCircle ? [[...right, ...left]] : [left, right];
  const axisDeg = (mainLobe.leftDeg + mainLobe.rightDeg) / 2;
  return stretches
    .flatMap((stretch) => lobesAlong(stretch, stepDeg, points[peakIndex]!.levelDb))
    .map((lobe) => ({ ...lobe, angleDeg: nearestTurnDeg(lobe.angleDeg, axisDeg) }))
    .sort((a, b) => b.levelDb - a.levelDb);
}
