import { clamp } from '../numerics/statistics.ts';
import type { SampleFormat } from './sample-format.ts';

// Where a receiver's noise lies in the audio. `densityIn` gives the median bin between two frequencies.
export type DensityIn = (fromHz: number, toHz: number) => number;

const SSB_TOP_HZ = 2700;
const WIDER_TOPS_HZ = [4000, 6000, 9000, 14_000, 20_000];
/** A card's own filter begins here, as a share of its rate. */
export const USABLE_SHARE = 0.42;
/** The band grows while the noise is within 3 dB of the SSB band's, but shrinks only once it is 10 dB off. */
const FLAT = 2;
const GONE = 10;

/** The top of the band to measure: an SSB filter's, or higher where the noise goes on as strongly. */
export function passbandTopHz(densityIn: DensityIn, lowHz: number, rateHz: number, untilNowHz: number | null): number {
  const tops = [SSB_TOP_HZ, ...WIDER_TOPS_HZ].filter((hz) => hz >= 1.5 * lowHz && hz <= USABLE_SHARE * rateHz);
  const [narrowestHz = USABLE_SHARE * rateHz, ...wider] = tops;
  const core = densityIn(lowHz, narrowestHz);
  const within = untilNowHz === null ? FLAT : GONE;
  let topHz = narrowestHz;
  for (const nextHz of wider) {
    const edge = densityIn(0.85 * nextHz, nextHz);
    if (nextHz > (untilNowHz ?? Infinity) || edge * within < core || edge > core * within) break;
    topHz = nextHz;
  }
  return topHz;
}

/** The density of flat hiss far above the band, over that within it. It is 0 where there is none to be seen. */
export function floorShare(densityIn: DensityIn, lowHz: number, highHz: number, rateHz: number): number {
  const topHz = Math.min(16_000, USABLE_SHARE * rateHz);
  if (topHz < 3 * highHz) return 0;
  const lower = densityIn(0.5 * topHz, 0.7 * topHz);
  const upper = densityIn(0.8 * topHz, topHz);
  const share = upper / densityIn(lowHz, highHz);
  // What still falls is the receiver's own skirt, and what is as strong as the band is more of its passband.
  return lower < 1.3 * upper && share < 1 / FLAT ? share : 0;
}

/** Just below the top code of an 8-bit converter, 127/128. */
const CLIP_LEVEL = 0.99;
const SILENCE_S = 0.01;
/** The crest of a wave that is fewer steps high than this may be flat from rounding alone. */
const LEAST_CREST_STEPS = 1000;

/**
 * Scales stored values to a full scale of 1, and gives the share of them that is clipped. A flat top counts at any
 * height, since the volume may have been turned down after the stage that clips.
 */
export function scaleAndCountClipped(values: Float32Array, { fullScale, roundingPower }: SampleFormat): number {
  let least = 1;
  let most = -1;
  for (let i = 0; i < values.length; i++) {
    const value = values[i]! / fullScale;
    values[i] = Number.isNaN(value) ? 1 : clamp(value, -1, 1);
    least = Math.min(least, values[i]!);
    most = Math.max(most, values[i]!);
  }
  const isTall = most - least > (2 * LEAST_CREST_STEPS * Math.sqrt(12 * roundingPower)) / fullScale;
  let fullCount = 0;
  let crestCount = 0;
  let flatCount = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i]!;
    if (Math.abs(value) >= CLIP_LEVEL) fullCount++;
    if (value !== least && value !== most) continue;
    crestCount++;
    if (value === values[i - 1] && value === values[i - 2]) flatCount++;
  }
  return Math.max(fullCount, isTall && flatCount > 0 ? crestCount : 0) / values.length;
}

/** Whether the values stand still anywhere, as under a squelch or when a virtual cable runs dry. */
export function hasSilence(values: Float32Array, rateHz: number): boolean {
  for (let i = 1, run = 0; i < values.length; i++) {
    run = values[i] === values[i - 1] ? run + 1 : 0;
    if (run >= SILENCE_S * rateHz) return true;
  }
  return false;
}
