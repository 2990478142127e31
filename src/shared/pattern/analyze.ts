import { edgeAngleDeg } from '../dish/geometry.ts';
import { interpolate } from '../numerics/interpolate.ts';
import { rounded } from '../text.ts';
import { arrangeCut, type ArrangedCut } from './arrange.ts';
import { beamwidth, type Width } from './beamwidth.ts';
import type { Cut } from './cut.ts';
import { roughnessDb } from './noise.ts';
import { fitPhaseCenter } from './phase-center.ts';
import { findSidelobes, type Sidelobe } from './sidelobes.ts';

const MIN_POINTS = 5;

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
  sidelobes: Sidelobe[];
  frontToBackDb: number | null;
  phaseCenterMm: number | null;
  phaseCenterSigmaMm: number | null;
  warnings: string[];
}

export const NO_PHASE_WARNING = 'The phase center cannot be determined: power alone holds no phase.';

function hasMainLobe({ points, peakIndex }: ArrangedCut, warnings: string[]): boolean {
  if (points.length < MIN_POINTS) {
    warnings.push(`The widths cannot be determined from ${points.length} points; at least ${MIN_POINTS} are needed.`);
    return false;
  }
  const peak = points[peakIndex]!;
  const neighborDb = Math.max(...[-1, 1].map((side) => points[peakIndex + side]?.levelDb ?? -Infinity));
  const excessDb = peak.levelDb - neighborDb;
  const levelsDb = points.map((point) => point.levelDb).sort((a, b) => a - b);
  if (neighborDb - levelsDb[Math.floor(levelsDb.length / 10)]! < 5 * roughnessDb(points)) {
    warnings.push('The widths cannot be determined: no main lobe stands out of the scatter.');
    return false;
  }
  const finding = `highest point, at ${rounded(peak.angleDeg)}°, stands ${rounded(excessDb)} dB above its neighbors`;
  if (excessDb > 3)
    warnings.push(`The widths cannot be determined: the ${finding}. It is a spike, or the step is too coarse.`);
  else if (excessDb > 1) warnings.push(`The ${finding}. If it is a spike, the widths are too narrow.`);
  return excessDb <= 3;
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
        ? fitPhaseCenter(points, axisDeg, options.spanDeg ?? edgeAngleDeg(0.4), options.frequencyMhz)
        : { reason: 'the frequency is not known (--freq)' };
  if (!('reason' in fit)) return fit;
  warnings.push(`The phase center cannot be determined: ${fit.reason}.`);
  return null;
}

const edgesOf = (width: Width | null): [number, number] | null => width && [width.leftDeg, width.rightDeg];

export function analyzeCut(cut: Cut, options: AnalysisOptions = {}): CutFigures {
  const arranged = arrangeCut(cut);
  const warnings: string[] = [];
  const measurable = hasMainLobe(arranged, warnings);
  const width = (dropDb: number): Width | null =>
    measurable ? beamwidth(arranged, dropDb, options.resolutionDeg ?? 0, warnings) : null;
  const width3 = width(3);
  const width10 = width(10);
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
    sidelobes: mainLobe ? findSidelobes(arranged, mainLobe) : [],
    frontToBackDb: centerAngleDeg === null ? null : frontToBackDb(arranged, centerAngleDeg),
    phaseCenterMm: phase?.centerMm ?? null,
    phaseCenterSigmaMm: phase?.sigmaMm ?? null,
    warnings,
  };
}
