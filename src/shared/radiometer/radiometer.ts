import type { AgcSign } from './agc.ts';
import { countOf, middleOf, sumOf } from './arrays.ts';
import { CARRIER_REACH_BINS, CarrierTracker, type Track } from './carrier.ts';
import {
  binRangeOf,
  planBlocks,
  type AudioChoice,
  type BinRange,
  type BlockPlan,
  type RadiometerSettings,
} from './plan.ts';
import { Spectrogram } from './spectrogram.ts';
import { chartOf, type Spectrum } from './spectrum.ts';
import { binsWithoutSpurs, bridgedPower } from './spurs.ts';

// Whole frames are left out. Zeroing only a pulse's samples would splatter any carrier over the band.
// Both limits scale with the noise, so that they trim cold sky and the Sun alike.

/** White noise passes this multiple of its median peak in fewer than one frame in 10,000. */
const PEAK_LIMIT = 2.2;
const POWER_LIMIT_SIGMAS = 5;

/** Marks with 1 the frames that hold no short pulse. */
function framesWithoutPeaks(peaks: Float32Array): Uint8Array {
  const limit = PEAK_LIMIT * middleOf(peaks);
  return new Uint8Array(peaks.length).map((_, frame) => Number(peaks[frame]! <= limit));
}

/** Also unmarks the frames of long, low pulses, which show only in a frame's whole power. */
function framesWithoutBursts(keptFrames: Uint8Array, powers: Float32Array): Uint8Array {
  const center = middleOf(powers);
  const limit = center + POWER_LIMIT_SIGMAS * 1.4826 * middleOf(powers.map((power) => Math.abs(power - center)));
  const kept = keptFrames.slice();
  powers.forEach((power, frame) => {
    // The neighbors overlap this frame, and hold the pulse's ends.
    if (keptFrames[frame] && power > limit) kept.fill(0, Math.max(0, frame - 1), frame + 2);
  });
  return kept.includes(1) ? kept : keptFrames;
}

/** What only a receiver's audio can show. */
export interface AudioFindings {
  choice: AudioChoice;
  /** Whether the values stand still for a while. */
  hasSilence: boolean;
  /** Whether the band had to be narrowed for this reading. */
  narrowed: boolean;
  /** The flat noise above the receiver's passband, over the noise in it. */
  floorShare: number;
  agcSign: AgcSign | null;
}

export interface Measurement {
  /** A full-scale tone is 1. */
  power: number;
  /** The width of the bins that counted. */
  bandwidthHz: number;
  /** Of the frames. */
  blankedShare: number;
  /** The runs of blanked frames. */
  pulseCount: number;
  /** Of the band's bins. */
  excisedShare: number;
  /** Of the I and Q values in the frames that counted. */
  clippedShare: number;
  /** Of a noise reading, the part that the converter's rounding accounts for. */
  roundingShare: number;
  carrier: { offsetHz: number; state: Track['state'] } | null;
  /** Its frequencies are from the center. */
  spectrum: Spectrum;
  audio?: AudioFindings;
}

interface Band extends Pick<Measurement, 'power' | 'excisedShare' | 'roundingShare' | 'carrier'> {
  keptFrames: Uint8Array;
  keptBins: Uint8Array;
  spectrum: Float64Array;
}

/** Turns blocks of IQ into levels: of the band's noise, or of one carrier. */
export class Radiometer {
  readonly plan: BlockPlan;
  readonly #format: RadiometerSettings['format'];
  readonly #binHz: number;
  readonly #spectrogram: Spectrogram;
  readonly #range: BinRange;
  readonly #tracker: CarrierTracker | undefined;

  constructor(settings: RadiometerSettings) {
    const { format, rateHz, bandShare, carrier } = settings;
    this.plan = planBlocks(settings);
    const { binCount } = this.plan;
    this.#format = format;
    this.#binHz = rateHz / binCount;
    this.#spectrogram = new Spectrogram(format, this.plan);
    this.#range = binRangeOf(binCount, bandShare);
    if (!carrier) return;
    const edge = Math.max(this.#range.first, CARRIER_REACH_BINS);
    const binAt = (offsetHz: number): number =>
      Math.min(binCount - 1 - edge, Math.max(edge, binCount / 2 + Math.round(offsetHz / this.#binHz)));
    const { offsetHz, spanHz } = carrier;
    this.#range = { first: binAt(offsetHz - spanHz), end: binAt(offsetHz + spanHz) + 1 };
    this.#tracker = new CarrierTracker(binCount, this.#range, binAt(offsetHz));
  }

  /** `block` holds `plan.sampleCount` samples. */
  measure(block: Uint8Array): Measurement {
    const { binCount, frameCount } = this.plan;
    const { peaks, clipped } = this.#spectrogram.load(block);
    const calmFrames = framesWithoutPeaks(peaks);
    const { keptFrames, keptBins, spectrum, ...figures } = this.#tracker
      ? this.#carrier(calmFrames, this.#tracker)
      : this.#noise(calmFrames);
    const keptCount = countOf(keptFrames);
    const charted = this.#tracker ? this.#range : { first: 0, end: binCount };
    return {
      ...figures,
      bandwidthHz: countOf(keptBins) * this.#binHz,
      blankedShare: 1 - keptCount / frameCount,
      pulseCount: countOf(keptFrames.map((kept, frame) => Number(!kept && keptFrames[frame - 1] !== 0))),
      clippedShare: sumOf(clipped, keptFrames) / (2 * binCount * keptCount),
      spectrum: chartOf(spectrum, keptBins, charted, this.#binHz),
    };
  }

  #noise(calmFrames: Uint8Array): Band {
    const { first, end } = this.#range;
    const excise = (frames: Uint8Array) => {
      const spectrum = this.#spectrogram.meanSpectrum(frames);
      const clear = binsWithoutSpurs(spectrum, countOf(frames));
      return { spectrum, clear, keptBins: clear.slice().fill(0, 0, first).fill(0, end) };
    };
    // Carriers would hide a weak pulse, so they are found first.
    const draft = excise(calmFrames);
    const keptFrames = framesWithoutBursts(calmFrames, this.#spectrogram.framePowers(draft.keptBins));
    const { spectrum, clear, keptBins } = countOf(keptFrames) === countOf(calmFrames) ? draft : excise(keptFrames);
    const power = bridgedPower(spectrum, clear, this.#range);
    const { roundingPower, fullScale } = this.#format;
    return {
      power,
      excisedShare: 1 - countOf(keptBins) / (end - first),
      roundingShare: (((2 * roundingPower) / fullScale ** 2) * (end - first)) / spectrum.length / power,
      carrier: null,
      keptFrames,
      keptBins,
      spectrum,
    };
  }

  #carrier(keptFrames: Uint8Array, tracker: CarrierTracker): Band {
    const spectrum = this.#spectrogram.meanSpectrum(keptFrames);
    const { bin, state } = tracker.follow(spectrum, countOf(keptFrames));
    const keptBins = new Uint8Array(spectrum.length).fill(1, bin - CARRIER_REACH_BINS, bin + CARRIER_REACH_BINS + 1);
    const carrier = { offsetHz: this.#offsetHz(bin), state };
    const power = sumOf(spectrum, keptBins);
    return { power, excisedShare: 0, roundingShare: 0, carrier, keptFrames, keptBins, spectrum };
  }

  #offsetHz(bin: number): number {
    return (bin - this.plan.binCount / 2) * this.#binHz;
  }
}
