import type { Notice, Phrase } from '../../base/notice.ts';
import type { Estimate } from '../../numerics/estimate.ts';
import type { PhaseSign, Cut, Plane, Prediction } from '../../pattern/cut.ts';
import type { CutSource, MainLobe, PlacedPoint } from '../cut/types.ts';

export interface CutInput extends Omit<CutSource, 'apertureOffsetMm'> {
  name?: string;
  /** Null takes the model's plane that fits best. */
  plane: Plane | null;
}

export interface FitOptions {
  frequencyMhz: number;
  /** Half the angle that the dish sees. */
  rimDeg: number;
  /** The feed's largest width, which says where its far field begins. */
  feedSizeMm?: number;
  /** From the rotation axis to the aperture, positive when the aperture is ahead of the axis. */
  apertureOffsetMm?: number | null;
  /** How well that was measured. Default: 1 mm. */
  apertureOffsetSigmaMm?: number;
  /** Half the angle of the phase center's fit. Default: `rimDeg`. */
  spanDeg?: number;
  sign?: PhaseSign;
  /** The same feed at ascending frequencies. Without them, a wrong frequency is not tried as a cause. */
  otherFrequencies?: readonly { frequencyMhz: number; prediction: Prediction }[];
}

/** Null stands for "cannot be determined". */
export interface Compared {
  measured: Estimate | null;
  /** Only where the fit finds a floor: the measured figure with that taken out, which is then the one judged. */
  lessFloor?: Estimate | null;
  predicted: Estimate | null;
  /** Whether they lie within three standard uncertainties of each other. */
  agrees: boolean | null;
}

export interface FittedPoint extends PlacedPoint {
  /** Measured less fitted; null where there is no model. */
  residualDb: number | null;
}

export interface CutFit {
  name: string;
  plane: Plane | null;
  /** Why nothing can be determined, or null. */
  undetermined: string | null;
  /** The cut's angle at which the beam is symmetric. */
  boresightDeg: Estimate | null;
  /** In the cut's own unit. */
  peakLevelDb: Estimate | null;
  /** From the peak. Null unless the cut reaches it. */
  floorDb: Estimate | null;
  width3dbDeg: Compared;
  width10dbDeg: Compared;
  /** The feed's own level, from its peak, without space loss. */
  rimLevelDb: Compared;
  frontToBackDb: Compared;
  /** The side that Love's rule gives for the −10 dB width. E- and H-plane only. */
  effectiveApertureMm: Compared;
  sidelobes: (Compared & { angleDeg: number })[];
  /** Over the main lobe, rms: of the residuals, and of the ripple among them. */
  residualRmsDb: number | null;
  rippleRmsDb: number | null;
  points: FittedPoint[];
  /** The model with the fitted level, boresight and floor, against `offAxisDeg`. */
  fitted: Cut;
  /** The data's own main lobe, from the axis outward, with no ripple or floor. */
  lobe: MainLobe['curve'];
  warnings: Notice[];
}

export interface Cause {
  kind: 'range' | 'floor' | 'reflections' | 'compression' | 'planes-swapped' | 'frequency';
  text: Phrase;
}

export interface FitVerdict {
  outcome: 'agrees' | 'differs' | 'undetermined';
  text: Phrase;
  /** Faults of the measurement are named even where it agrees. */
  causes: Cause[];
}

export interface PlanePhaseCenter {
  name: string;
  plane: Plane | null;
  /** Positive outward. */
  fromAxisMm: Estimate;
  /** Null without `apertureOffsetMm`. */
  fromApertureMm: Estimate | null;
  /** Toward positive angles. Null for a mirrored cut. */
  sidewaysMm: Estimate | null;
  /** The model's, from the aperture. */
  predictedMm: Estimate | null;
  /** What is left of the phase after the fitted sphere. */
  residuals: { offAxisDeg: number; phaseDeg: number }[];
  residualRmsDeg: number;
}

export interface PhaseCenters {
  planes: PlanePhaseCenter[];
  combined: Pick<PlanePhaseCenter, 'fromAxisMm' | 'fromApertureMm' | 'predictedMm'>;
  spanDeg: number;
  sign: Exclude<PhaseSign, 'auto'>;
  signFrom: 'setting' | 'data' | 'assumption';
}

export interface PatternFit {
  model: string;
  rimDeg: number;
  cuts: CutFit[];
  /** The E-plane's −10 dB width less the H-plane's. */
  symmetryDeg: Compared;
  phase: PhaseCenters | null;
  verdict: FitVerdict;
  /** With those of every cut. */
  warnings: Notice[];
}

export interface MountingSource {
  source: 'vna' | 'focus' | 'model' | 'xe1xa';
  /** From the aperture, positive outward. */
  valueMm: number | null;
  halfWidth95Mm: number | null;
  /** The gain lost by mounting to this value, if the advice is right. */
  lossDb: number | null;
  note: string;
}

export interface Mounting {
  sources: MountingSource[];
  /** The phase center: where the dish's focus should lie for the most gain, from the aperture, positive outward. */
  focusMm: Estimate | null;
  /** Where to mount the feed for the best G/T, which the spillover and the standing wave move. Null without a dish. */
  place: { focusMm: number; tapes: { name: string; lengthMm: number }[] } | null;
  basis: MountingSource['source'][];
  /** The gain lost at the end of that interval. */
  intervalLossDb: number | null;
  costs: { errorMm: number; lossDb: number }[];
  advice: Phrase;
  warnings: Notice[];
}
