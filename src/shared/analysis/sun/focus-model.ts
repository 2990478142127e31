import { focalLengthMm } from '../../dish/geometry.ts';
import type { Reflector } from '../../dish/reflector.ts';
import { fitLinear } from '../../numerics/least-squares.ts';
import { clamp, mean } from '../../numerics/statistics.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import type { FocusModel } from '../../records/sun.ts';
import { defocusCurve, type DefocusCurve, type DefocusTable } from './defocus.ts';

// An offset is where the feed's mouth is, from the dish's stated focus, positive toward the dish.
// A phase center is measured from the mouth, also positive toward the dish. It lies on the focus at offset = −phase center.

/** What is known of a station before its focus run. */
export interface FocusStation {
  frequencyMhz: number;
  dish: Reflector | null;
  defocus: DefocusTable;
  /** Absent for a feed that cannot be solved with its dish, and in the runs of version 0.2. */
  model?: FocusModel | undefined;
}

/** G/T against the offset: the loss of focus, a slope as the spillover changes, and the standing wave's ripple. */
export interface FocusPrior extends FocusModel {
  lambdaMm: number;
  defocus: DefocusCurve;
  /** From the focus to 1 dB of loss. */
  reachMm: number;
  /** Nearer to the dish than this, the feed is not sent. */
  mostOffsetMm: number;
  slopeSigmaDbPerMm: number;
  /** The amplitude of the ripple that may be there, at any phase, besides the model's. */
  unknownRippleDb: number;
  /** The same for each of the waves that have other periods. They matter in a small dish. */
  otherWavesDb: number;
  /** What pointing, the Sun and the model's errors change from one place to the next. */
  repeatDb: number;
  /** How well a place is set. */
  placeSigmaMm: number;
  /** How well the tape's length at the dish's true focus is known. */
  focalSigmaMm: number;
}

const NO_RIPPLE = { rippleDb: [], firstOffsetMm: 0, stepMm: 1, roughDb: 0 };
const HARMONICS = [1, 2, 3];
/** Where no dish is named. */
const USUAL_WAVELENGTHS = 20;
/** Each over the dish's diameter in wavelengths, as the whole antenna gives them for the presets. */
const USUAL_RIPPLE_DB = 6;
const USUAL_SLOPE_DB_PER_WAVELENGTH = 10;
const REPEAT_DB = 0.015;
/** The slope follows the spillover's share of the noise. Real ground is not black, and a real station has more noise. */
const SLOPE_KEPT = 0.7;
/** Its doubt, as a share. How much of an offset dish's spillover meets the ground changes much with the elevation. */
const SLOPE_DOUBT = { primeFocus: 0.3, offset: 0.6 };
/** An offset dish sends little back to its feed. */
const OFFSET_SHARE = 0.25;

/** The wave goes to the dish and back, so the ripple repeats in half a wavelength. */
export const rippleAngle = (offsetMm: number, lambdaMm: number): number => (4 * Math.PI * offsetMm) / lambdaMm;

/** From −1 to 1 over the places that the model solved, and level beyond them. */
export const alongSpan = (fromFocusMm: number, lambdaMm: number): number =>
  clamp(fromFocusMm / (0.6 * lambdaMm), -1, 1);

/** The harmonics of the ripple, and the first one's change along the span. */
function rippleTerms(fromFocusMm: number, lambdaMm: number): number[] {
  const angle = rippleAngle(fromFocusMm, lambdaMm);
  const along = alongSpan(fromFocusMm, lambdaMm);
  const harmonics = HARMONICS.flatMap((order) => [Math.cos(order * angle), Math.sin(order * angle)]);
  return [...harmonics, along * Math.cos(angle), along * Math.sin(angle)];
}

/** The model's ripple at any offset. Beyond the places that were solved, its last period repeats. */
export function modelRippleDb({ rippleDb, firstOffsetMm, stepMm, lambdaMm }: FocusPrior, offsetMm: number): number {
  const last = rippleDb.length - 1;
  const period = lambdaMm / 2 / stepMm;
  if (last < period) return 0;
  let at = (offsetMm - firstOffsetMm) / stepMm;
  if (at < 0) at += period * Math.ceil(-at / period);
  if (at > last) at -= period * Math.ceil((at - last) / period);
  const below = clamp(Math.floor(at), 0, last - 1);
  return rippleDb[below]! + (at - below) * (rippleDb[below + 1]! - rippleDb[below]!);
}

/** Splits the whole antenna's curve, at even steps of rising `focusMm`, into its parts, so that a run can fit each of them. */
export function focusModelOf(
  points: readonly { focusMm: number; gOverTDbK: number }[],
  phaseCenterMm: number,
  { defocus, frequencyMhz }: FocusStation,
): FocusModel | undefined {
  const lambdaMm = wavelengthMm(frequencyMhz);
  const { lossDb } = defocusCurve(defocus);
  const design = points.map(({ focusMm }) => {
    const fromFocusMm = phaseCenterMm - focusMm;
    return [1, -lossDb(fromFocusMm), fromFocusMm, ...rippleTerms(fromFocusMm, lambdaMm)];
  });
  const fit = fitLinear(
    design,
    points.map((point) => point.gOverTDbK),
  );
  if (!fit) return undefined;
  const [topDb = 0, fittedDepth = 1, slopeDbPerMm = 0] = fit.parameters;
  const depth = clamp(fittedDepth, 0.6, 1.6);
  const rippleDb = points.toReversed().map(({ focusMm, gOverTDbK }) => {
    const fromFocusMm = phaseCenterMm - focusMm;
    return Number((gOverTDbK - topDb + depth * lossDb(fromFocusMm) - slopeDbPerMm * fromFocusMm).toFixed(3));
  });
  return {
    phaseCenterMm,
    depth,
    slopeDbPerMm,
    rippleDb,
    firstOffsetMm: -points.at(-1)!.focusMm,
    stepMm: points[1]!.focusMm - points[0]!.focusMm,
    roughDb: Math.sqrt(fit.sumOfSquares / points.length),
  };
}

/** f = D²/(16·depth), and a depth is measured to half a millimeter and 1/2500 of the diameter. */
function focalSigmaMm({ diameterM, fOverD }: Reflector): number {
  return 16 * fOverD ** 2 * Math.hypot(0.5, (1000 * diameterM) / 2500);
}

/** The amplitude of a sine wave of the same power. */
const rippleSizeDb = ({ rippleDb }: FocusModel): number => Math.sqrt(2 * mean(rippleDb.map((db) => db ** 2)) || 0);

const wavelengthsAcross = (dish: Reflector | null, frequencyMhz: number): number =>
  dish ? (1000 * dish.diameterM) / wavelengthMm(frequencyMhz) : USUAL_WAVELENGTHS;

/** The amplitude of the ripple in G/T that a usual feed has in this dish. */
export const usualRippleDb = (dish: Reflector | null, frequencyMhz: number): number =>
  ((dish?.offset ? OFFSET_SHARE : 1) * USUAL_RIPPLE_DB) / wavelengthsAcross(dish, frequencyMhz);

export function focusPrior({ frequencyMhz, dish, defocus: table, model }: FocusStation): FocusPrior {
  const lambdaMm = wavelengthMm(frequencyMhz);
  const defocus = defocusCurve(table);
  const wavelengths = wavelengthsAcross(dish, frequencyMhz);
  const usualDb = usualRippleDb(dish, frequencyMhz);
  const usualSlope = USUAL_SLOPE_DB_PER_WAVELENGTH / wavelengths / lambdaMm;
  const known = model ?? { phaseCenterMm: 0, depth: 1, slopeDbPerMm: usualSlope, ...NO_RIPPLE };
  const placeSigmaMm = clamp(lambdaMm / 150, 0.15, 1);
  const slopeDoubt = dish?.offset ? SLOPE_DOUBT.offset : SLOPE_DOUBT.primeFocus;
  return {
    ...known,
    lambdaMm,
    defocus,
    reachMm: defocus.reachMm(1),
    mostOffsetMm: dish ? 0.4 * focalLengthMm(dish) : Infinity,
    slopeDbPerMm: SLOPE_KEPT * known.slopeDbPerMm,
    slopeSigmaDbPerMm: Math.hypot(slopeDoubt * known.slopeDbPerMm, (model ? 0.2 : 0.4) * usualSlope),
    unknownRippleDb: model ? 0.3 * Math.hypot(rippleSizeDb(model), usualDb) : usualDb,
    otherWavesDb: Math.hypot(0.12 * usualDb, model ? 0.3 * model.roughDb : 0.2 * usualDb ** 2),
    repeatDb: Math.hypot(REPEAT_DB, 0.03 * usualDb, 0.1 * known.roughDb),
    placeSigmaMm,
    focalSigmaMm: Math.hypot(placeSigmaMm, dish ? focalSigmaMm(dish) : 3),
  };
}
