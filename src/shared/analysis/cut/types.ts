import type { Notice } from '../../base/notice.ts';
import type { Estimate } from '../../numerics/estimate.ts';
import type { Cut } from '../../pattern/cut.ts';

/** Angles to leave out, as the cut gives them, upward from `fromDeg`. */
export interface Mask {
  fromDeg: number;
  toDeg: number;
}

/** A cut, and what is known of how it was made. */
export interface CutSource {
  points: Cut;
  /** The sweeps that `points` is the mean of. The intervals then take in how they disagree. */
  repeats?: readonly Cut[];
  /** The standard error, 10 dB down, of a correction that is smooth in angle and so leaves no scatter. */
  smoothErrorDb?: number;
  masks?: readonly Mask[];
  /** From the rotation axis to the source. */
  rangeM?: number | null;
  /** From the rotation axis to the aperture, positive when the aperture is ahead of the axis. */
  apertureOffsetMm?: number | null;
  /** The smallest step of the angles' source. */
  resolutionDeg?: number;
  /** The floor was measured and subtracted. */
  floorless?: boolean;
  /** It comes from a simulator, and so has no noise, reflections or floor. */
  calculated?: boolean;
}

export interface PlacedPoint {
  /** As the cut gives it, on the turn nearest to the main lobe. */
  angleDeg: number;
  /** From the beam's axis, as the aperture saw it. */
  offAxisDeg: number;
  /** From the peak. */
  levelDb: number;
  use: 'used' | 'masked' | 'wild';
}

/** Null stands for "cannot be determined". */
export interface LobeFigures {
  /** The cut's angle at which the beam is symmetric. */
  axisDeg: Estimate | null;
  /** In the cut's own unit. */
  peakDb: Estimate | null;
  width3dbDeg: Estimate | null;
  width10dbDeg: Estimate | null;
  /** The feed's own level, from its peak, without space loss. */
  rimLevelDb: Estimate | null;
}

export type Edges = [leftDeg: number, rightDeg: number];

export interface MainLobe {
  figures: LobeFigures;
  edges3dbDeg: Edges | null;
  edges10dbDeg: Edges | null;
  /** From the axis outward and from the peak, with both sides taken together. */
  curve: { angleDeg: number; levelDb: number; sigmaDb: number }[];
  /** Zero unless ripple is all but certain. */
  rippleRmsDb: number;
  /** What the two sides differ by is put down to the range, and the intervals allow for it. */
  isSymmetric: boolean;
  warnings: Notice[];
}

export interface OuterLobes {
  /** Highest first, from the axis and the peak. The back lobe is among them. */
  sidelobes: { offAxisDeg: number; levelDb: Estimate }[];
  frontToBackDb: Estimate | null;
}

export interface MeasuredCut extends MainLobe, OuterLobes {
  /** Whether the figures' values are from the smooth curve, or from the points as they stand. */
  readFrom: 'curve' | 'points';
  /** Why the cut has no single, well-sampled main lobe to set a model beside, or null. */
  unfit: string | null;
  /** Ascending in `offAxisDeg`. */
  points: PlacedPoint[];
  /** As the cut gives them: ascending, one a direction, and neither masked nor wild. */
  used: Cut;
  mirrored: boolean;
  /** The level at an angle from the axis, read as a sidelobe's is. */
  levelNear(offAxisDeg: number): Estimate | null;
}
