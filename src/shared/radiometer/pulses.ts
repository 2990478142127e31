// Whole frames are left out. Zeroing only a pulse's samples would splatter any carrier over the band.
// Both limits scale with the noise, so that they trim cold sky and the Sun alike.
import { middleOf } from './arrays.ts';

/** White noise passes this multiple of its median peak in fewer than one frame in 10,000. */
const PEAK_LIMIT = 2.2;
const POWER_LIMIT_SIGMAS = 5;

/** Marks with 1 the frames that hold no short pulse. */
export function framesWithoutPeaks(peaks: Float32Array): Uint8Array {
  const limit = PEAK_LIMIT * middleOf(peaks);
  return new Uint8Array(peaks.length).map((_, frame) => Number(peaks[frame]! <= limit));
}

/** Also unmarks the frames of long, low pulses, which show only in a frame's whole power. */
export function framesWithoutBursts(keptFrames: Uint8Array, powers: Float32Array): Uint8Array {
  const center = middleOf(powers);
  const limit = center + POWER_LIMIT_SIGMAS * 1.4826 * middleOf(powers.map((power) => Math.abs(power - center)));
  const kept = keptFrames.slice();
  powers.forEach((power, frame) => {
    // The neighbors overlap this frame, and hold the pulse's ends.
    if (keptFrames[frame] && power > limit) kept.fill(0, Math.max(0, frame - 1), frame + 2);
  });
  return kept.includes(1) ? kept : keptFrames;
}
