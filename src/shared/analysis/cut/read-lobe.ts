import { notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { combine, estimate, type Estimate } from '../../numerics/estimate.ts';
import type { ArrangedCut } from '../../pattern/arrange.ts';
import { beamwidth, dipBeforeNearLobe, type Width } from '../../pattern/beamwidth.ts';
import { levelsOf } from '../../pattern/cut.ts';
import { peakInGap, sharpPeak } from '../../pattern/doubts.ts';
import { noiseNearDb } from '../../pattern/noise.ts';
import type { Edges, MainLobe } from './types.ts';

const CURVE_STEPS = 20;

export const noLobe = (reason: string): MainLobe => ({
  figures: { axisDeg: null, peakDb: null, width3dbDeg: null, width10dbDeg: null, rimLevelDb: null },
  edges3dbDeg: null,
  edges10dbDeg: null,
  curve: [],
  rippleRmsDb: 0,
  isSymmetric: false,
  warnings: [notice('no-width', `The widths cannot be determined: ${reason}${reason.endsWith('?') ? '' : '.'}`)],
});

const middleDeg = ({ leftDeg, rightDeg }: Width): number => (leftDeg + rightDeg) / 2;
const edgesOf = (width: Width | null): Edges | null => width && [width.leftDeg, width.rightDeg];

/** The steep flanks at −10 dB give the best axis, unless a near lobe or a shoulder has moved one of them. */
function axisOf(width3: Width | null, width10: Width | null, hasNearLobe: boolean): Estimate | null {
  const apartDeg = width3 && width10 ? Math.abs(middleDeg(width3) - middleDeg(width10)) : 0;
  const isMoved = width3 && (hasNearLobe || apartDeg > width3.widthDeg.value / 4);
  const width = isMoved ? width3 : (width10 ?? width3);
  return (
    width && combine(middleDeg(width), [{ sigma: width.widthDeg.sigma / 2 }, { sigma: isMoved ? 0 : apartDeg / 2 }])
  );
}

/** The main lobe as the points draw it: down from the highest of them, with straight lines between them. */
export function readLobe(cut: ArrangedCut, rimDeg: number, resolutionDeg: number): MainLobe {
  const { points, peakIndex } = cut;
  const warnings: Notice[] = [];
  const width3 = beamwidth(cut, 3, resolutionDeg, warnings);
  const width10 = beamwidth(cut, 10, resolutionDeg, warnings);
  const lobe = width3 ?? width10;
  const hidden = lobe && peakInGap(cut, lobe.widthDeg.value);
  if (hidden) return noLobe(hidden);
  const sharp = lobe && sharpPeak(cut);
  if (sharp) warnings.push(sharp);
  const dipsDeg = ([-1, 1] as const).flatMap((side) => points[dipBeforeNearLobe(cut, side) ?? -1]?.angleDeg ?? []);
  if (width10 && dipsDeg.length > 0) {
    warnings.push(
      notice(
        'second-lobe',
        `Another lobe begins at ${dipsDeg.map((deg) => `${rounded(deg)}°`).join(' and ')}, before the level has fallen 10 dB. The −10 dB width includes that lobe.`,
      ),
    );
  }

  const axisDeg = axisOf(width3, width10, dipsDeg.length > 0);
  const peakDb = estimate(points[peakIndex]!.levelDb, 1.5 * noiseNearDb(points, peakIndex, 3));
  const levelAt = levelsOf(points.map((point) => ({ ...point, angleDeg: point.angleDeg - (axisDeg?.value ?? 0) })));
  const bothSides = (offDeg: number): Estimate | null => {
    const leftDb = levelAt(-offDeg);
    const rightDb = levelAt(offDeg);
    if (!axisDeg || leftDb === null || rightDb === null) return null;
    return combine((leftDb + rightDb) / 2 - peakDb.value, [peakDb, { sigma: (leftDb - rightDb) / 2 }]);
  };
  const reachDeg = 0.6 * ((width10 ?? width3)?.widthDeg.value ?? 0);
  return {
    figures: {
      axisDeg,
      peakDb: axisDeg && peakDb,
      width3dbDeg: width3?.widthDeg ?? null,
      width10dbDeg: width10?.widthDeg ?? null,
      rimLevelDb: bothSides(rimDeg),
    },
    edges3dbDeg: edgesOf(width3),
    edges10dbDeg: edgesOf(width10),
    curve: Array.from({ length: CURVE_STEPS + 1 }, (_, i) => (i * reachDeg) / CURVE_STEPS).flatMap((angleDeg) => {
      const level = bothSides(angleDeg);
      return level ? [{ angleDeg, levelDb: level.value, sigmaDb: level.sigma }] : [];
    }),
    rippleRmsDb: 0,
    isSymmetric: false,
    warnings,
  };
}
