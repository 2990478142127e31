import { clamp } from '../numerics/statistics.ts';
import type { SampleFormat } from './sample-format.ts';

/** Which part of a receiver's audio is measured. What is null is chosen from the first sound, and then kept. */
export interface AudioChoice {
  /** The first is 0. */
  channel: number | null;
  lowHz: number;
  highHz: number | null;
  /** False where the user gave `highHz`. */
  followsPassband: boolean;
  /** Whether the channel was chosen over another with a different sound of like strength. */
  hasRival: boolean;
}

export interface RadiometerSettings {
  format: SampleFormat;
  rateHz: number;
  intervalS: number;
  /** The share of the sampled band that is used, about its center. */
  bandShare: number;
  /** Where to look for a carrier, from the center. Null measures noise. */
  carrier: { offsetHz: number; spanHz: number } | null;
  /** For real samples. Its band stands in for `bandShare`, and for where the carrier is looked for. */
  audio?: AudioChoice;
}

/** How samples are cut up. One block gives one reading, and its frames overlap by half. */
export interface BlockPlan {
  binCount: number;
  frameCount: number;
  /** A frame of audio has fewer samples than bins, and is padded with zeros. */
  frameSamples: number;
  sampleCount: number;
  /** How many samples a block shares with the next. */
  overlapSamples: number;
}

/** A block's spectra take 8 bytes a sample. */
const MAX_BLOCK_SAMPLES = 2 ** 22;
const BIN_COUNTS = [64, 256, 1024, 4096, 16384];
/** Wide enough that a free-running source stays within a few bins during a reading. */
const LEAST_CARRIER_BIN_HZ = 250;

/** Bins of 4 Hz leave most of the noise clear between the harmonics of 50 Hz hum. */
const AUDIO_FRAME_S = 0.25;

function binCountOf({ rateHz, carrier }: RadiometerSettings): number {
  if (carrier) return BIN_COUNTS.findLast((count) => rateHz / count >= LEAST_CARRIER_BIN_HZ) ?? 64;
  // Frames are short, so that most fall between a radar's pulses.
  return rateHz < 50e3 ? 64 : rateHz < 8e6 ? 256 : 1024;
}

/** Frames are long and few, so they run on from block to block: otherwise a fifth of the samples would hardly count. */
function planAudio({ rateHz, intervalS, carrier }: RadiometerSettings): BlockPlan {
  const frameS = carrier ? clamp(intervalS / 2, 0.025, AUDIO_FRAME_S) : AUDIO_FRAME_S;
  const hop = Math.round((rateHz * frameS) / 2);
  const frameCount = 4 * Math.max(1, Math.round(intervalS / (2 * frameS)));
  const binCount = 4 ** Math.ceil(Math.log2(2 * hop) / 2);
  return { binCount, frameCount, frameSamples: 2 * hop, sampleCount: (frameCount + 1) * hop, overlapSamples: hop };
}

export function planBlocks(settings: RadiometerSettings): BlockPlan {
  if (settings.audio) return planAudio(settings);
  const binCount = binCountOf(settings);
  const hops = Math.min(MAX_BLOCK_SAMPLES, settings.rateHz * settings.intervalS) / (binCount / 2);
  // The kernel takes four frames at a time, and a median needs a few.
  const frameCount = Math.max(16, 4 * Math.round((hops - 1) / 4));
  const sampleCount = ((frameCount + 1) * binCount) / 2;
  return { binCount, frameCount, frameSamples: binCount, sampleCount, overlapSamples: 0 };
}

/** The bins from `first` up to but not including `end`. They rise in frequency, with 0 Hz at half their count. */
export interface BinRange {
  first: number;
  end: number;
}

export function binRangeOf(binCount: number, bandShare: number): BinRange {
  const first = Math.round((binCount * (1 - bandShare)) / 2);
  return { first, end: binCount - first };
}
