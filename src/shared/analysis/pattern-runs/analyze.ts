import { rounded } from '../../base/text.ts';
import { edgeAngleDeg } from '../../dish/geometry.ts';
import { interpolate } from '../../numerics/interpolate.ts';
import { arrangeCut, type ArrangedCut } from '../../pattern/arrange.ts';
import { beamwidth, type Width } from '../../pattern/beamwidth.ts';
import type { Cut } from '../../pattern/cut.ts';
import { flatTop, nearFloor, noMainLobe, peakInGap, sharpPeak, strayAnglesDeg } from '../../pattern/doubts.ts';
import { findSidelobes, type Sidelobe } from '../../pattern/sidelobes.ts';
import { fitPhaseCenter } from '../fit/phase-plane.ts';

/** Places the rim where no dish is named. */
export const USUAL_F_OVER_D = 0.4;
/** More than these are noise, not slips. */
const MAX_STRAYS = 3;

export interface AnalysisOptions {
  frequencyMhz?: number | null;
  /** Half-angle over which the phase center is fitted; by default the rim of an f/D 0.4 dish. */
  spanDeg?: number;
  /** The smallest step of the angles' source. */
  resolutionDeg?: number;
}

/** What a cut says by itself, with no model. A figure that cannot be determined is null, and `warnings` says why. */
export interface CutFigures {
  pointCount: number;
  peakAngleDeg: number | null;
  peakLevelDb: number | null;
  /** The beam's axis, by symmetry: steadier than the peak of a flat or dipped top. */
  centerAngleDeg: number | null;
  width3dbDeg: number | null;
  width3dbSigmaDeg: number | null;
  width10dbDeg: number | null;
  width10dbSigmaDeg: number | null;
  edges3dbDeg: [number, number] | null;
  edges10dbDeg: [number, number] | null;
  /** Lone wild points, which the figures leave out. */
  strayAnglesDeg: number[];
  sidelobes: Sidelobe[];
  frontToBackDb: number | null;
  /** Outward of the rotation axis, for e^{+jωt}. */
  phaseCenterMm: number | null;
  phaseCenterSigmaMm: number | null;
  warnings: string[];
}

export const NO_PHASE_WARNING = 'The phase center cannot be determined: power alone holds no phase.';

function widthsOf(cut: ArrangedCut, resolutionDeg: number, warnings: string[]): [Width | null, Width | null] {
  const none = (reason: string): [null, null] => {
    warnings.push(`The widths cannot be determined: ${reason}${reason.endsWith('?') ? '' : '.'}`);
    return [null, null];
  };
  const absent = noMainLobe(cut);
  if (absent) return none(absent);
  const width3 = beamwidth(cut, 3, resolutionDeg, warnings);
  const width10 = beamwidth(cut, 10, resolutionDeg, warnings);
  const lobe = width3 ?? width10;
  const hidden = lobe && peakInGap(cut, lobe);
  if (hidden) return none(hidden);
  const doubts = [lobe && sharpPeak(cut), width3 && flatTop(cut, width3), width10 && nearFloor(cut, width10)];
  warnings.push(...doubts.filter((doubt) => doubt !== null));
  return [width3, width10];
}

function withoutStrays(cut: Cut, warnings: string[]): { arranged: ArrangedCut; straysDeg: number[] } {
  const arranged = arrangeCut(cut);
  const straysDeg = strayAnglesDeg(arranged);
  if (straysDeg.length === 0 || straysDeg.length > MAX_STRAYS) return { arranged, straysDeg: [] };
  warnings.push(
    `Left out for lying far from its neighbors: the point at ${straysDeg.map((deg) => `${rounded(deg)}°`).join(', ')}.`,
  );
  return { arranged: arrangeCut(arranged.points.filter(({ angleDeg }) => !straysDeg.includes(angleDeg))), straysDeg };
}

/** From the point nearest to the beam's axis, to the direction opposite it. */
function frontToBackDb({ points, fullCircle }: ArrangedCut, axisDeg: number): number | null {
  if (!fullCircle) return null;
  const front = points.reduce((a, b) => (Math.abs(b.angleDeg - axisDeg) < Math.abs(a.angleDeg - axisDeg) ? b : a));
  const twoTurns = [...points, ...points.map((point) => ({ ...point, angleDeg: point.angleDeg + 360 }))];
  return front.levelDb - levelAtDb(twoTurns, front.angleDeg + 180)!;
}

/** The level at an angle, in a cut of ascending angles; null outside it. */
export function levelAtDb(points: Cut, angleDeg: number): number | null {
  return interpolate(
    points.map((point) => point.angleDeg),
    points.map((point) => point.levelDb),
    angleDeg,
  );
}

function phaseCenter(points: Cut, axisDeg: number | null, options: AnalysisOptions, warnings: string[]) {
  if (!points.some((point) => point.phaseDeg !== undefined)) {
    warnings.push(NO_PHASE_WARNING);
    return null;
  }
  const fit =
    axisDeg === null
      ? { reason: 'the axis of the main lobe was not found' }
      : options.frequencyMhz
        ? fitPhaseCenter(points, {
            axisDeg,
            spanDeg: options.spanDeg ?? edgeAngleDeg(USUAL_F_OVER_D),
            frequencyMhz: options.frequencyMhz,
          })
        : { reason: 'the frequency is not known (--freq)' };
  if (!('reason' in fit)) return fit.fromAxisMm;
  warnings.push(`The phase center cannot be determined: ${fit.reason}.`);
  return null;
}

const edgesOf = (width: Width | null): [number, number] | null => width && [width.leftDeg, width.rightDeg];

export function analyzeCut(cut: Cut, options: AnalysisOptions = {}): CutFigures {
  const warnings: string[] = [];
  const { arranged, straysDeg } = withoutStrays(cut, warnings);
  const [width3, width10] = widthsOf(arranged, options.resolutionDeg ?? 0, warnings);
  const mainLobe = width10 ?? width3;
  const centerAngleDeg = mainLobe && (mainLobe.leftDeg + mainLobe.rightDeg) / 2;
  const peak = arranged.points[arranged.peakIndex];
  const phase = phaseCenter(arranged.points, centerAngleDeg, options, warnings);
  return {
    pointCount: arranged.points.length,
    peakAngleDeg: peak?.angleDeg ?? null,
    peakLevelDb: peak?.levelDb ?? null,
    centerAngleDeg,
    width3dbDeg: width3?.widthDeg ?? null,
    width3dbSigmaDeg: width3?.sigmaDeg ?? null,
    width10dbDeg: width10?.widthDeg ?? null,
    width10dbSigmaDeg: width10?.sigmaDeg ?? null,
    edges3dbDeg: edgesOf(width3),
    edges10dbDeg: edgesOf(width10),
    strayAnglesDeg: straysDeg,
    sidelobes: mainLobe ? findSidelobes(arranged, mainLobe) : [],
    frontToBackDb: centerAngleDeg === null ? null : frontToBackDb(arranged, centerAngleDeg),
    phaseCenterMm: phase?.value ?? null,
    phaseCenterSigmaMm: phase?.sigma ?? null,
    warnings,
  };
}
