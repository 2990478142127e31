import type { SampleFormat } from './sample-format.ts';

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
    values[i] = Number.isNaN(value) ? 1 : Math.max(-1, Math.min(1, value));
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
