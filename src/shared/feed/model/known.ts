import { notice } from '../../base/notice.ts';
import { PLANE_NAMES, PLANES, type Plane, type Prediction } from '../../pattern/cut.ts';
import { planeFigures, type PlaneFigures } from '../../pattern/far-field-figures.ts';
import { PLANE_PHI_DEG, predictionOf, type Polarization } from '../../pattern/far-field.ts';
import type { FeedSolution } from '../kind/kind.ts';
import type { FeedGeometry } from '../kinds.ts';

// A field that was completed from a few cuts must not be read where it was only filled in.

export type KnownFigures = { [Name in keyof PlaneFigures]: number | null };
type Solution = FeedSolution<unknown>;

const NEAR_DEG = 10;
const eachPlane = <T>(value: (plane: Plane) => T): Record<Plane, T> => ({
  h: value('h'),
  diagonal: value('diagonal'),
  e: value('e'),
});
const isGiven = (planesDeg: readonly number[], plane: Plane): boolean =>
  planesDeg.some((phiDeg) => Math.abs(phiDeg - PLANE_PHI_DEG[plane]) <= NEAR_DEG);

export function knownFigures(
  { field, known }: Solution,
  polarization: Polarization,
  rimDeg: number,
): Record<Plane, KnownFigures> {
  if (!known) return planeFigures(field, polarization, rimDeg);
  const { coveredToDeg, hasPhase } = known.pattern;
  const all = planeFigures(field, 'linear', rimDeg);
  return eachPlane((plane) => {
    const reached = (angleDeg: number | null, value = angleDeg && 2 * angleDeg): number | null =>
      isGiven(known.planesDeg, plane) && angleDeg !== null && angleDeg < coveredToDeg ? value : null;
    const { width3dbDeg, width10dbDeg, phaseCenterMm } = all[plane];
    return {
      width3dbDeg: reached(width3dbDeg && width3dbDeg / 2),
      width10dbDeg: reached(width10dbDeg && width10dbDeg / 2),
      phaseCenterMm: hasPhase ? reached(rimDeg, phaseCenterMm) : null,
      crossPolarDb: null,
      rimAxialRatioDb: null,
    };
  });
}

export const patternSource = ({ kind }: FeedGeometry): string =>
  kind === 'lnb' ? 'A typical pattern' : "The feed's file";

export function knownPrediction(
  { geometry, field, known, warnings }: FeedSolution<FeedGeometry>,
  polarization: Polarization,
): Prediction {
  if (!known) return predictionOf(field, polarization, warnings);
  const { coveredToDeg, hasPhase } = known.pattern;
  const { cuts } = predictionOf(field, 'linear');
  const filled = PLANES.filter((plane) => !isGiven(known.planesDeg, plane)).map((plane) =>
    notice(
      'plane-filled-in',
      `The feed's file has no ${PLANE_NAMES[plane]} cut, so that one is filled in from the others.`,
    ),
  );
  return {
    label: patternSource(geometry),
    cuts: eachPlane((plane) =>
      cuts[plane]
        .filter(({ angleDeg }) => Math.abs(angleDeg) <= coveredToDeg)
        .map(({ phaseDeg, ...point }) => (hasPhase ? { ...point, phaseDeg } : point)),
    ),
    warnings: [...warnings, ...filled],
  };
}
