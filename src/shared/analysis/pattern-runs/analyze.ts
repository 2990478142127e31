import { notice, type Notice } from '../../base/notice.ts';
import { edgeAngleDeg } from '../../dish/geometry.ts';
import type { Estimate } from '../../numerics/estimate.ts';
import type { Cut, CutPoint, PhaseSign } from '../../pattern/cut.ts';
import { measureCut } from '../cut/measure.ts';
import type { CutSource, Edges, LobeFigures, MeasuredCut } from '../cut/types.ts';
import { fitPhaseCenter } from '../fit/phase-plane.ts';

/** Places the rim where no dish is named. */
export const USUAL_F_OVER_D = 0.4;

export interface AnalysisOptions extends Omit<CutSource, 'points'> {
  frequencyMhz?: number | null;
  /** Half the angle that the dish sees. Without it, there is no level at the rim. */
  rimDeg?: number | null;
  /** Half-angle over which the phase center is fitted; by default the rim, or that of an f/D 0.4 dish. */
  spanDeg?: number;
  sign?: PhaseSign;
}

/**
 * A cut's figures as the command line gives them. The plain numbers repeat `estimates`, for scripts.
 * A figure that cannot be determined is null, and `warnings` says why.
 */
export interface CutFigures {
  pointCount: number;
  /** Of the highest point. */
  peakAngleDeg: number | null;
  peakLevelDb: number | null;
  /** The beam's axis, by symmetry: steadier than the peak of a flat or dipped top. */
  centerAngleDeg: number | null;
  width3dbDeg: number | null;
  width3dbSigmaDeg: number | null;
  width10dbDeg: number | null;
  width10dbSigmaDeg: number | null;
  edges3dbDeg: Edges | null;
  edges10dbDeg: Edges | null;
  /** Wild points, which the figures leave out. */
  strayAnglesDeg: number[];
  sidelobes: { angleDeg: number; levelDb: number; sigmaDb: number }[];
  frontToBackDb: number | null;
  /** Outward of the rotation axis, for e^{+jωt} unless the sign is set otherwise. */
  phaseCenterMm: number | null;
  phaseCenterSigmaMm: number | null;
  readFrom: MeasuredCut['readFrom'];
  estimates: LobeFigures & {
    sidelobes: { angleDeg: number; levelDb: Estimate }[];
    frontToBackDb: Estimate | null;
    phaseCenterMm: Estimate | null;
  };
  warnings: Notice[];
}

const NO_PHASE_WARNING = notice('no-phase', 'The phase center cannot be determined: power alone holds no phase.');

const rimOf = ({ rimDeg }: AnalysisOptions): number => rimDeg ?? edgeAngleDeg(USUAL_F_OVER_D);

function phaseCenter({ used, mirrored, figures }: MeasuredCut, options: AnalysisOptions, warnings: Notice[]) {
  if (!used.some((point) => point.phaseDeg !== undefined)) {
    warnings.push(NO_PHASE_WARNING);
    return null;
  }
  const { frequencyMhz, rangeM, smoothErrorDb, spanDeg = rimOf(options) } = options;
  const reversed = options.sign === 'minus';
  const fit = !figures.axisDeg
    ? { reason: 'the axis of the main lobe was not found' }
    : frequencyMhz
      ? fitPhaseCenter(used, {
          axisDeg: figures.axisDeg.value,
          spanDeg,
          frequencyMhz,
          rangeM,
          mirrored,
          reversed,
          smoothErrorDb,
        })
      : { reason: 'the frequency is not known' };
  if (!('reason' in fit)) return fit.fromAxisMm;
  warnings.push(notice('no-phase-center', `The phase center cannot be determined: ${fit.reason}.`));
  return null;
}

/** The figures, and the measurement that they are from. */
export function analyzePoints(points: Cut, options: AnalysisOptions): { measured: MeasuredCut; figures: CutFigures } {
  const measured = measureCut({ ...options, points }, rimOf(options));
  const { used, figures, frontToBackDb } = measured;
  const warnings = [...measured.warnings];
  const highest = used.reduce<CutPoint | null>((a, b) => (a && a.levelDb >= b.levelDb ? a : b), null);
  const phaseCenterMm = phaseCenter(measured, options, warnings);
  const sidelobes = measured.sidelobes.map(({ offAxisDeg, levelDb }) => ({
    angleDeg: Math.round((offAxisDeg + figures.axisDeg!.value) * 1e6) / 1e6,
    levelDb,
  }));
  const rimLevelDb = options.rimDeg ? figures.rimLevelDb : null;
  return {
    measured,
    figures: {
      pointCount: used.length,
      peakAngleDeg: highest?.angleDeg ?? null,
      peakLevelDb: highest?.levelDb ?? null,
      centerAngleDeg: figures.axisDeg?.value ?? null,
      width3dbDeg: figures.width3dbDeg?.value ?? null,
      width3dbSigmaDeg: figures.width3dbDeg?.sigma ?? null,
      width10dbDeg: figures.width10dbDeg?.value ?? null,
      width10dbSigmaDeg: figures.width10dbDeg?.sigma ?? null,
      edges3dbDeg: measured.edges3dbDeg,
      edges10dbDeg: measured.edges10dbDeg,
      strayAnglesDeg: measured.points.filter(({ use }) => use === 'wild').map(({ angleDeg }) => angleDeg),
      sidelobes: sidelobes.map(({ angleDeg, levelDb }) => ({
        angleDeg,
        levelDb: levelDb.value,
        sigmaDb: levelDb.sigma,
      })),
      frontToBackDb: frontToBackDb?.value ?? null,
      phaseCenterMm: phaseCenterMm?.value ?? null,
      phaseCenterSigmaMm: phaseCenterMm?.sigma ?? null,
      readFrom: measured.readFrom,
      estimates: { ...figures, rimLevelDb, sidelobes, frontToBackDb, phaseCenterMm },
      warnings,
    },
  };
}

export const analyzeCut = (points: Cut, options: AnalysisOptions = {}): CutFigures =>
  analyzePoints(points, options).figures;
