// Hum and birdies in a receiver's audio. One reading has too few frames to show a weak line, so it is also looked for
// in the running mean of past readings, where the harmonics of the mains are then looked for all together.
import { mean } from '../numerics/statistics.ts';
import { middleOf, smoothed } from './arrays.ts';
import type { BlockPlan } from './plan.ts';
import { noiseCeiling } from './spurs.ts';

const BASELINE_REACH_HZ = 100;
const BASELINE_STEP_HZ = 25;
const MEMORY_READINGS = 16;
/** What is excised to each side of a bin that stands out, in units of one over a frame's length. */
const MARGIN = 1.5;
/** A birdie that drifts is smeared over a reading, and is looked for over this far to each side. */
const SMEAR_REACHES_HZ = [10, 24];
const SMEAR_BOLDNESS = 1.4;
/** With Hann's window, the power of neighboring bins varies together over this many. */
export const CORRELATED_BINS = 35 / 18;
const LEAST_EXCESS = 0.25;
const MAINS_HZ = [50, 60];
const MAINS_TOLERANCE_HZ = 0.6;
const MAINS_STEP_HZ = 0.02;
const HIGHEST_HARMONIC_HZ = 4000;
const COMB_SIGMAS = 3;

/** Finds the lines in the successive spectra of one band. */
export class LineFinder {
  readonly #firstHz: number;
  readonly #binHz: number;
  readonly #frameCount: number;
  readonly #marginBins: number;
  /** Bins for each one that a frame resolves. */
  readonly #padding: number;
  /** Each bin over the noise around it, so that a change of level does not matter. */
  readonly #usual: Float64Array;
  #readingCount = 0;

  constructor(firstHz: number, bandBins: number, binHz: number, { binCount, frameCount, frameSamples }: BlockPlan) {
    this.#firstHz = firstHz;
    this.#binHz = binHz;
    this.#frameCount = frameCount;
    this.#padding = binCount / frameSamples;
    this.#marginBins = Math.round(MARGIN * this.#padding);
    this.#usual = new Float64Array(bandBins);
  }

  /** Marks with 1 the bins that hold only noise. */
  clearBins(band: Float64Array): Uint8Array {
    const ceiling = noiseCeiling(this.#frameCount);
    const everyBin = new Uint8Array(band.length).fill(1);
    // Many strong lines raise the median, so it is taken again without them.
    const rough = this.#overBaseline(band, everyBin);
    const draft = this.#withoutPeaks(everyBin, rough, ceiling);
    const ratios = draft.includes(0) ? this.#overBaseline(band, draft) : rough;
    const weight = 1 / Math.min(++this.#readingCount, MEMORY_READINGS);
    // The ceiling keeps a strong birdie that drifts from leaving a long trail.
    ratios.forEach((ratio, bin) => (this.#usual[bin]! += weight * (Math.min(ratio, ceiling) - this.#usual[bin]!)));
    const frameCount = this.#frameCount * Math.min(this.#readingCount, 1.5 * MEMORY_READINGS);
    const usualCeiling = Math.max(1 + LEAST_EXCESS, noiseCeiling(frameCount));
    const clear = this.#withoutPeaks(this.#withoutPeaks(everyBin, ratios, ceiling), this.#usual, usualCeiling);
    for (const reachHz of SMEAR_REACHES_HZ) this.#exciseSmears(clear, ratios, Math.round(reachHz / this.#binHz));
    for (const bin of this.#hiddenHarmonics(clear, frameCount)) this.#excise(clear, bin);
    return clear;
  }

  #excise(clear: Uint8Array, bin: number, reach = this.#marginBins): void {
    clear.fill(0, Math.max(0, bin - reach), bin + reach + 1);
  }

  #exciseSmears(clear: Uint8Array, ratios: Float64Array, reach: number): void {
    // Noise that is taken for a smear now and then is the same share on cold sky and on the Sun, so the limit is low.
    const ceiling = noiseCeiling((SMEAR_BOLDNESS * this.#frameCount * 2 * reach) / this.#padding / CORRELATED_BINS);
    const rest = ratios.map((ratio, bin) => (clear[bin] ? ratio : 1));
    smoothed(rest, reach).forEach((ratio, bin) => ratio > ceiling && this.#excise(clear, bin, reach));
  }

  #withoutPeaks(before: Uint8Array, ratios: Float64Array, ceiling: number): Uint8Array {
    const clear = before.slice();
    ratios.forEach((ratio, bin) => ratio > ceiling && this.#excise(clear, bin));
    return clear;
  }

  /** The baseline is a running median, which follows a filter's slope. */
  #overBaseline(band: Float64Array, clear: Uint8Array): Float64Array {
    const step = Math.ceil(BASELINE_STEP_HZ / this.#binHz);
    const reach = Math.ceil(BASELINE_REACH_HZ / this.#binHz);
    // A gamma distribution's median lies a third of a frame's share below its mean.
    const meanOverMedian = 1 / (1 - 1 / (3 * this.#frameCount));
    const noise = new Float64Array(2 * reach);
    const knots = Array.from({ length: Math.ceil(band.length / step) + 1 }, (_, knot) => {
      const from = Math.max(0, knot * step - reach);
      const near = band.subarray(from, knot * step + reach);
      let count = 0;
      for (let i = 0; i < near.length; i++) if (clear[from + i]) noise[count++] = near[i]!;
      return meanOverMedian * middleOf(count > near.length / 4 ? noise.subarray(0, count) : near);
    });
    return band.map((power, bin) => {
      const knot = Math.floor(bin / step);
      return power / Math.max(knots[knot]!, knots[knot + 1]!, Number.MIN_VALUE);
    });
  }

  /** The bins of the mains' harmonics, if those that are too weak to be seen alone add up to more than noise. */
  #hiddenHarmonics(clear: Uint8Array, frameCount: number): number[] {
    const usual = this.#usual;
    const lastHz = Math.min(HIGHEST_HARMONIC_HZ, this.#firstHz + (usual.length - 1) * this.#binHz);
    const meanAt = (bins: number[]): number => mean(bins.map((bin) => usual[bin]!));
    const noise = meanAt([...clear.keys()].filter((bin) => clear[bin]));
    return MAINS_HZ.flatMap((nominalHz) => {
      let best = { bins: [] as number[], level: 0 };
      for (let hz = nominalHz - MAINS_TOLERANCE_HZ; hz <= nominalHz + MAINS_TOLERANCE_HZ; hz += MAINS_STEP_HZ) {
        const bins: number[] = [];
        for (let n = Math.ceil(this.#firstHz / hz); n * hz <= lastHz; n++)
          bins.push(Math.round((n * hz - this.#firstHz) / this.#binHz));
        const level = meanAt(bins);
        if (level > best.level) best = { bins, level };
      }
      const hidden = best.bins.filter((bin) => clear[bin]);
      return meanAt(hidden) > noise * (1 + COMB_SIGMAS / Math.sqrt(frameCount * hidden.length)) ? hidden : [];
    });
  }
}
