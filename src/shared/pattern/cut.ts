import type { Notice } from '../base/notice.ts';
import { interpolate } from '../numerics/interpolate.ts';
import { wrapDeg } from '../numerics/units.ts';

export const PLANES = ['e', 'h', 'diagonal'] as const;
export type Plane = (typeof PLANES)[number];
export const PLANE_NAMES: Record<Plane, string> = { e: 'E-plane', h: 'H-plane', diagonal: '45° plane' };

export interface CutPoint {
  /** From the feed's axis; negative on one side. */
  angleDeg: number;
  levelDb: number;
  /** For e^{+jωt} fields. */
  phaseDeg?: number;
  /** Standard error of `levelDb`, where it was measured. */
  sigmaDb?: number;
}

/** A pattern in one plane. */
export type Cut = readonly CutPoint[];

/** The level at an angle, in a cut of ascending angles; null outside it. */
export function levelAtDb(points: Cut, angleDeg: number): number | null {
  return interpolate(
    points.map((point) => point.angleDeg),
    points.map((point) => point.levelDb),
    angleDeg,
  );
}

export type LevelAt = (angleDeg: number) => number | null;

/** The same for many angles, each taken within ±180°. */
export function levelsOf(cut: Cut): LevelAt {
  const anglesDeg = cut.map((point) => point.angleDeg);
  const levelsDb = cut.map((point) => point.levelDb);
  return (angleDeg) => interpolate(anglesDeg, levelsDb, wrapDeg(angleDeg));
}

/** What any model of a feed gives the overlay: co-polar cuts in ascending angle, with their peak at 0 dB. */
export interface Prediction {
  label: string;
  cuts: Record<Plane, Cut>;
  warnings: Notice[];
}

/** The sign of the exponent in e^{±jωt}. */
export const PHASE_SIGNS = ['auto', 'plus', 'minus'] as const;
export type PhaseSign = (typeof PHASE_SIGNS)[number];
