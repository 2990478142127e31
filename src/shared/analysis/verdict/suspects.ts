import { GROUND_K } from '../../dish/spillover.ts';
import type { Unknowns } from '../../numerics/rivals.ts';
import { clamp, mean, minimum, standardDeviation } from '../../numerics/statistics.ts';
import { dbToPower, powerToDb } from '../../numerics/units.ts';
import { airLossDb } from '../../sky/cold-sky.ts';
import { excessDb, zenithLossShare } from '../../sky/g-over-t.ts';
import type { Estimate } from '../../numerics/estimate.ts';
import type { ExpectedNoise, SunModel } from '../sun/expected-noise.ts';
import { compressedDb, kneeOf } from '../sun/linearity.ts';
import type { GroundReading } from '../sun/system-noise.ts';
import type { Fault } from './finding.ts';

// What a station with any mix of faults would read. Every unknown is in standard deviations from its usual value.

/** What differs from the model at every station, fault or none. */
export const USUAL_ERRORS = ['flux', 'struts', 'air', 'spill', 'stray', 'returned', 'tilt', 'scale', 'warmth'] as const;
/** What is no fault of the station, but could pass for one: a flux that is far off, warm or blocked low sky, a repair since a check. */
export type Excuse = 'wrong flux' | 'low sky' | 'blocked sky' | `mended ${number}`;
export type Key =
  | Fault
  | Excuse
  | (typeof USUAL_ERRORS)[number]
  | 'scatter'
  | 'ripple'
  | 'reach'
  | 'shown'
  | 'knee'
  | 'behind';
export type Suspected = Unknowns<Key>;

/** Each fault's chance before anything is measured, and the further unknowns that it brings. */
export const SUSPECTS: Record<Fault, { chance: number; medianDb?: number; more?: Key[] }> = {
  compression: { chance: 0.1, more: ['knee'] },
  slope: { chance: 0.1 },
  pointing: { chance: 0.15 },
  sideways: { chance: 0.1 },
  focus: { chance: 0.25, more: ['ripple', 'shown'] },
  warp: { chance: 0.1 },
  // Most real dishes have lost a decibel or so to it, which is why Station gives a realistic range.
  surface: { chance: 0.6, medianDb: 1, more: ['scatter'] },
  lna: { chance: 0.15 },
  mesh: { chance: 0.08, more: ['behind'] },
  horizon: { chance: 0.2, more: ['reach'] },
};

/** A fault's loss is log-normal, so that none can come out negative. Nine in ten lie between 0.5 and 4 dB. */
const LOSS = { medianDb: 1.4, spread: 0.65 };
/** What a sound station has beyond the model, as [usual, sigma]: small struts and losses, and ground that is not black. */
const STRUTS_DB = [0.1, 0.1] as const;
const STRAY_K = [1.5, 2] as const;
const SPILL_SHARE = [-0.17, 0.16] as const;
const RECEIVER_SHARE = 0.06;
/** The noise that the dish's returned wave adds depends on what ends the transmit port, and on how the feed was tuned. */
const RETURNED_SHARE = 0.5;
/** How noise changes with elevation is uncertain as by a leak of this share, and more on a small dish, whose rim and feed scatter more. */
const TILT = { share: 0.01, wavelengths: 0.9 };
const SLOPE = { sound: 0.008, faulty: 0.08 };
const WRONG_FLUX_DB = 3;
/** Of the power that a poor surface loses, the share that meets the ground. */
const SCATTER = { median: 0.05, spread: 0.7 };
/** The noise of a raised horizon falls by e in about this many degrees of elevation. */
export const HORIZON_REACH_DEG = 15;
/** What the low sky of a dip gains from trees and houses: beside the beam, and in it. */
const LOW_SKY_K = { beside: 3, blocked: 80 };
/** The ground behind a dish is this warm, as a share of black ground. */
const BEHIND_SHARE = [0.8, 0.15] as const;
/** Of a leak's loss in dB, the part that is noise. */
const LEAK_AS_NOISE = 0.85;

const usually = ([usual, sigma]: readonly [number, number], deviations = 0): number => usual + sigma * deviations;

export function sizeDb(suspected: Suspected, fault: Fault): number {
  const deviations = suspected[fault];
  return deviations === undefined
    ? 0
    : (SUSPECTS[fault].medianDb ?? LOSS.medianDb) * Math.exp(LOSS.spread * deviations);
}

function without(suspected: Suspected, faults: readonly Fault[]): Suspected {
  const mended = { ...suspected };
  for (const fault of faults) mended[fault] = undefined;
  return mended;
}

/** The reading that is judged, and what the model expects of it. */
export interface Baseline {
  model: SunModel | null;
  frequencyMhz: number;
  diameterWavelengths: number;
  elevationDeg: number;
  yDb: Estimate;
  /** The model's G/T less the reading's, and the error of the flux and the model in it. */
  shortfallDb: number;
  fluxSigmaDb: number;
  noiseAt(elevationDeg: number): ExpectedNoise;
}

/** The share of a loss by focus that is noise, for the standing wave moves the noise as well as the gain. */
function rippleShare(model: SunModel | null): [usual: number, sigma: number] {
  const levelsDb = model?.focusCurve?.points.map(({ systemK }) => powerToDb(systemK));
  if (!levelsDb) return [0.1, 0.2];
  const usual = (mean(levelsDb) - minimum(levelsDb)) / LOSS.medianDb;
  return [Math.min(0.5, usual), 0.05 + Math.min(0.35, standardDeviation(levelsDb))];
}

export class SuspectStation {
  readonly #baseline: Baseline;
  readonly #here: ExpectedNoise;
  readonly #receiverK: number;
  readonly #returnedK: number;
  readonly #ripple: [usual: number, sigma: number];
  readonly #airLossDb: number;
  /** Y − 1 of the model, in dB. */
  readonly #idealDb: number;

  constructor(baseline: Baseline) {
    this.#baseline = baseline;
    this.#here = baseline.noiseAt(baseline.elevationDeg);
    this.#receiverK = baseline.model?.figures.system.receiverK ?? 0;
    const { systemK, antennaK } = baseline.model?.figures.system ?? {};
    this.#returnedK = (systemK ?? 0) - (antennaK ?? 0) - this.#receiverK;
    this.#ripple = rippleShare(baseline.model);
    this.#airLossDb = airLossDb(baseline.frequencyMhz, baseline.elevationDeg);
    this.#idealDb = excessDb(baseline.yDb).value + baseline.shortfallDb;
  }

  /** The noise that costs so many dB at the reading's elevation. */
  #addedK(lossDb: number): number {
    return lossDb === 0 ? 0 : this.#here.systemK * (dbToPower(lossDb) - 1);
  }

  #moreAir({ air = 0 }: Suspected): number {
    return Math.exp(zenithLossShare(this.#baseline.frequencyMhz) * air) - 1;
  }

  #focusNoiseDb(suspected: Suspected): number {
    return sizeDb(suspected, 'focus') * clamp(usually(this.#ripple, suspected.ripple), -0.2, 1);
  }

  #behindShare({ behind }: Suspected): number {
    return Math.max(0.2, usually(BEHIND_SHARE, behind));
  }

  leak(suspected: Suspected): number {
    const behindK = Math.max(1, this.#here.behindK * this.#behindShare(suspected));
    return Math.min(0.9, this.#addedK(LEAK_AS_NOISE * sizeDb(suspected, 'mesh')) / behindK);
  }

  lnaK(suspected: Suspected): number {
    return this.#addedK(sizeDb(suspected, 'lna'));
  }

  slope({ scale = 0, slope = 0 }: Suspected): number {
    return 1 + SLOPE.sound * scale + SLOPE.faulty * slope;
  }

  /** On cold sky. */
  systemK(suspected: Suspected, elevationDeg: number): number {
    const { stray = 0, returned = 0, tilt = 0, scatter = 0, reach = 0 } = suspected;
    const { systemK, airK, spilledK, behindK } = this.#baseline.noiseAt(elevationDeg);
    const strayK =
      RETURNED_SHARE * returned * this.#returnedK +
      STRAY_K[0] +
      stray * Math.hypot(STRAY_K[1], RECEIVER_SHARE * this.#receiverK);
    const soundK =
      systemK + this.#moreAir(suspected) * airK + usually(SPILL_SHARE, suspected.spill) * spilledK + strayK;
    const scattered =
      (1 - dbToPower(-sizeDb(suspected, 'surface'))) * SCATTER.median * Math.exp(SCATTER.spread * scatter);
    const lower = (this.#baseline.elevationDeg - elevationDeg) / (HORIZON_REACH_DEG * Math.exp(reach / 2));
    const faultsK =
      this.lnaK(suspected) +
      this.leak(suspected) * behindK * this.#behindShare(suspected) +
      this.#addedK(sizeDb(suspected, 'horizon')) * Math.exp(clamp(lower, -9, 2)) +
      this.#addedK(this.#focusNoiseDb(suspected)) +
      scattered * GROUND_K;
    const tiltShare = TILT.share + TILT.wavelengths / this.#baseline.diameterWavelengths;
    return Math.max(1, soundK + tilt * tiltShare * (behindK - this.#here.behindK) + faultsK);
  }

  /** The system's noise over the model's, at the reading's elevation. */
  noiseDb(suspected: Suspected): number {
    return powerToDb(this.systemK(suspected, this.#baseline.elevationDeg) / this.#here.systemK);
  }

  /** On a warm target. A leak looks at the sky then, unless the feed is covered. */
  warmSystemK(suspected: Suspected, { warmK, target }: GroundReading): number {
    const toSky = target === 'absorber' ? 0 : this.leak(suspected) / 2;
    const seenK = (warmK.value + warmK.sigma * (suspected.warmth ?? 0)) * (1 - toSky);
    return Math.max(1, seenK + this.#receiverK + this.lnaK(suspected));
  }

  /** What trees and houses add to the low sky of a dip. */
  lowSkyK(suspected: Suspected): number {
    const addedK = (usualK: number, deviations?: number): number =>
      deviations === undefined ? 0 : usualK * Math.exp(deviations);
    return addedK(LOW_SKY_K.beside, suspected['low sky']) + addedK(LOW_SKY_K.blocked, suspected['blocked sky']);
  }

  /** The source's own noise, as a temperature. */
  sourceK(suspected: Suspected): number {
    const { flux = 0, 'wrong flux': wrongFlux = 0 } = suspected;
    const faultsDb =
      sizeDb(suspected, 'pointing') +
      sizeDb(suspected, 'sideways') +
      sizeDb(suspected, 'warp') +
      sizeDb(suspected, 'surface') +
      sizeDb(suspected, 'focus') -
      this.#focusNoiseDb(suspected);
    const usualDb = usually(STRUTS_DB, suspected.struts) + this.#moreAir(suspected) * this.#airLossDb;
    const fluxDb = this.#baseline.fluxSigmaDb * flux + WRONG_FLUX_DB * wrongFlux;
    return this.#here.systemK * dbToPower(this.#idealDb + fluxDb - usualDb - faultsDb) * (1 - this.leak(suspected));
  }

  /** What the meter shows between two temperatures. Compression is measured at the reading's own peak. */
  riseDb(suspected: Suspected, highK: number, lowK: number): number {
    const trueDb = powerToDb(highK / lowK);
    if (suspected.compression === undefined) return this.slope(suspected) * trueDb;
    const peakK = this.sourceK(suspected) + this.systemK(suspected, this.#baseline.elevationDeg);
    const lostDb = (levelK: number): number =>
      compressedDb(sizeDb(suspected, 'compression'), powerToDb(peakK / levelK), kneeOf(suspected));
    return this.slope(suspected) * (trueDb - lostDb(highK) + lostDb(lowK));
  }

  /** Y of the source. */
  readingDb(suspected: Suspected, elevationDeg = this.#baseline.elevationDeg): number {
    const coldK = this.systemK(suspected, elevationDeg);
    return this.riseDb(suspected, coldK + this.sourceK(suspected), coldK);
  }

  /** The G/T that the reading would gain without these faults. */
  lossDb(suspected: Suspected, faults: readonly Fault[]): number {
    const levelDb = (state: Suspected): number => powerToDb(Math.max(1e-9, dbToPower(this.readingDb(state)) - 1));
    return levelDb(without(suspected, faults)) - levelDb(suspected);
  }

  /** The part of that which is noise. */
  noiseLossDb(suspected: Suspected, faults: readonly Fault[]): number {
    return this.noiseDb(suspected) - this.noiseDb(without(suspected, faults));
  }
}
