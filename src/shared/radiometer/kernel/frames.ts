import { add, all, mad, mul, total } from '../../numerics/kernel/lanes';

/** Just below the top code of an 8-bit converter, 127/128. */
const CLIP_LEVEL: f32 = 0.99;

function countClipped(from: usize, byteCount: usize): f32 {
  let counts = all(0);
  for (let at = from; at < from + byteCount; at += 16)
    counts = add(counts, v128.and(f32x4.ge(f32x4.abs(v128.load(at)), all(CLIP_LEVEL)), all(1)));
  return total(counts);
}

/**
 * Windows four half-overlapping frames into the lanes of `work`. For each it also stores the greatest energy of four
 * samples in a row at `peaks`, and the number of clipped values at `clipped`.
 */
export function loadFrames(iq: usize, size: usize, window: usize, work: usize, peaks: usize, clipped: usize): void {
  const hop = 4 * size;
  let peak = all(0);
  let lastPair = all(0);
  for (let n: usize = 0; n < size; n += 2) {
    const at = iq + 8 * n;
    const a = v128.load(at);
    const b = v128.load(at + hop);
    const c = v128.load(at + 2 * hop);
    const d = v128.load(at + 3 * hop);
    const ab0 = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
    const cd0 = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
    const ab1 = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
    const cd1 = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
    const re0 = v128.shuffle<f64>(ab0, cd0, 0, 2);
    const im0 = v128.shuffle<f64>(ab0, cd0, 1, 3);
    const re1 = v128.shuffle<f64>(ab1, cd1, 0, 2);
    const im1 = v128.shuffle<f64>(ab1, cd1, 1, 3);
    const pair = add(mad(re0, re0, mul(im0, im0)), mad(re1, re1, mul(im1, im1)));
    peak = f32x4.pmax(peak, add(pair, lastPair));
    lastPair = pair;
    const w0 = v128.load32_splat(window + 4 * n);
    const w1 = v128.load32_splat(window + 4 * n, 4);
    const to = work + 32 * n;
    v128.store(to, mul(re0, w0));
    v128.store(to, mul(im0, w0), 16);
    v128.store(to, mul(re1, w1), 32);
    v128.store(to, mul(im1, w1), 48);
  }
  v128.store(peaks, peak);
  // Few frames have a peak high enough to hold a clipped value.
  for (let frame: usize = 0; frame < 4; frame++) {
    const mayClip = load<f32>(peaks + 4 * frame) >= CLIP_LEVEL * CLIP_LEVEL;
    store<f32>(clipped + 4 * frame, mayClip ? countClipped(iq + frame * hop, 2 * hop) : 0);
  }
}

/** Adds four frames' spectra, each times its weight, to the four lanes of each bin's sum. */
export function sumFrames(powers: usize, size: usize, frameWeights: usize, sums: usize): void {
  const weights = v128.load(frameWeights);
  for (let at: usize = 0; at < 16 * size; at += 16)
    v128.store(sums + at, mad(v128.load(powers + at), weights, v128.load(sums + at)));
}

/** The weighted sum over the bins of each of four frames. */
export function sumBins(powers: usize, size: usize, binWeights: usize, sums: usize): void {
  let sum = all(0);
  for (let bin: usize = 0; bin < size; bin++)
    sum = mad(v128.load(powers + 16 * bin), v128.load32_splat(binWeights + 4 * bin), sum);
  v128.store(sums, sum);
}
