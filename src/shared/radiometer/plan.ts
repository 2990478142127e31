import type { SampleFormat } from './sample-format.ts';

export interface RadiometerSettings {
  format: SampleFormat;
  rateHz: number;
  intervalS: number;
  /** The share of the sampled band that is used, about its center. */
  bandShare: number;
  /** Where to look for a carrier, from the center. Null measures noise. */
  carrier: { offsetHz: number; spanHz: number } | null;
}

/** How samples are cut up. One block gives one reading, and its frames overlap by half. */
export interface BlockPlan {
  binCount: number;
  frameCount: number;
  sampleCount: number;
}

/** A block's spectra take 8 bytes a sample. */
const MAX_BLOCK_SAMPLES = 2 ** 22;
const BIN_COUNTS = [64, 256, 1024, 4096, 16384];
/** Wide enough that a free-running source stays within a few bins during a reading. */
const LEAST_CARRIER_BIN_HZ = 250;

function binCountOf({ rateHz, carrier }: RadiometerSettings): number {
  if (carrier) return BIN_COUNTS.findLast((count) => rateHz / count >= LEAST_CARRIER_BIN_HZ) ?? 64;
  // Frames are short, so that most fall between a radar's pulses.
  return rateHz < 50e3 ? 64 : rateHz < 8e6 ? 256 : 1024;
}

export function planBlocks(settings: RadiometerSettings): BlockPlan {
  const binCount = binCountOf(settings);
  const hops = Math.min(MAX_BLOCK_SAMPLES, settings.rateHz * settings.intervalS) / (binCount / 2);
  // The kernel takes four frames at a time, and a median needs a few.
  const frameCount = Math.max(16, 4 * Math.round((hops - 1) / 4));
  return { binCount, frameCount, sampleCount: ((frameCount + 1) * binCount) / 2 };
}

/** The bins from `first` up to but not including `end`. They rise in frequency, with 0 Hz at half their count. */
export interface BinRange {
  first: number;
  end: number;
}

export function bandOf(binCount: number, bandShare: number): BinRange {
  const first = Math.round((binCount * (1 - bandShare)) / 2);
  return { first, end: binCount - first };
}
