import { middleOf } from './arrays.ts';
import type { BinRange } from './plan.ts';
import { LOBE_BINS, noiseCeiling } from './spurs.ts';

/** This many bins to each side hold a tone's power to 0.001 dB, wherever it falls between two. */
export const CARRIER_REACH_BINS = 3;
const LEAST_PEAK_OVER_NOISE = 4;
const TAKEOVER_RISE = 4;

export interface Track {
  bin: number;
  /** `lost`: nothing stands out of the noise there. `jumped`: another signal has taken over. */
  state: 'locked' | 'lost' | 'jumped';
}

/** Follows a drifting carrier. In a pattern's null it stays put, rather than settle on a spur or a peak of noise. */
export class CarrierTracker {
  readonly #search: BinRange;
  readonly #dcBin: number;
  #bin: number;
  /** The spectrum when the tracked signal was last the strongest. */
  #reference: Float64Array | null = null;

  constructor(binCount: number, search: BinRange, expectedBin: number) {
    this.#search = search;
    this.#dcBin = binCount / 2;
    this.#bin = this.#touchesDc(expectedBin) ? this.#dcBin + 2 * (LOBE_BINS + CARRIER_REACH_BINS) : expectedBin;
  }

  follow(spectrum: Float64Array, frameCount: number): Track {
    const peaks = this.#peaks(spectrum, frameCount);
    const near = peaks.find((bin) => Math.abs(bin - this.#bin) <= CARRIER_REACH_BINS);
    const reference = this.#reference;
    // A spur is steady. What has risen while the tracked signal was outdone is the source, turning into the beam.
    const bin = peaks.find((peak) => peak === near || !reference || spectrum[peak]! > TAKEOVER_RISE * reference[peak]!);
    if (bin === undefined) return { bin: this.#bin, state: 'lost' };
    if (bin === peaks[0] || bin !== near) this.#reference = spectrum;
    this.#bin = bin;
    return { bin, state: reference && bin !== near ? 'jumped' : 'locked' };
  }

  #touchesDc(bin: number): boolean {
    return Math.abs(bin - this.#dcBin) <= LOBE_BINS + CARRIER_REACH_BINS;
  }

  /** Strongest first. */
  #peaks(spectrum: Float64Array, frameCount: number): number[] {
    const { first, end } = this.#search;
    const floor = middleOf(spectrum.subarray(Math.max(0, first - 16), end + 16));
    const limit = floor * Math.max(LEAST_PEAK_OVER_NOISE, noiseCeiling(frameCount));
    const peaks: number[] = [];
    for (let bin = first; bin < end; bin++) {
      const power = spectrum[bin]!;
      if (power <= limit || this.#touchesDc(bin)) continue;
      if (spectrum.subarray(bin - LOBE_BINS, bin + LOBE_BINS + 1).every((other) => other <= power)) peaks.push(bin);
    }
    return peaks.sort((a, b) => spectrum[b]! - spectrum[a]!);
  }
}
