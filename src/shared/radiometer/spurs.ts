import { mean } from '../numerics/statistics.ts';
import type { BinRange } from './plan.ts';

/** The half width of the main lobe of Hann's window. */
export const LOBE_BINS = 2;
const BASELINE_REACH_BINS = 20;
const BRIDGE_BINS = 8;
/** A passband's own ripple may rise this far above its running median. */
const LEAST_EXCESS = 0.1;

/** The multiple of its mean that a bin of noise, averaged over frames, passes less than once in a million (a gamma tail). */
export const noiseCeiling = (frameCount: number): number => 1 + 5 / Math.sqrt(frameCount) + 9 / frameCount;

/** Marks with 1 the bins that are clear of the DC spike and of anything narrow that stands above the noise. */
export function binsWithoutSpurs(spectrum: Float64Array, frameCount: number): Uint8Array {
  const size = spectrum.length;
  const reach = Math.min(BASELINE_REACH_BINS, size / 8);
  const limit = Math.max(1 + LEAST_EXCESS, noiseCeiling(frameCount));
  const wrapped = new Float64Array(size + 2 * reach).map((_, i) => spectrum[(i + size - reach) % size]!);
  const clear = new Uint8Array(size).fill(1);
  spectrum.forEach((power, bin) => {
    // To stand above its neighbors' median is to stand above more than half of them, which needs no sorting.
    let outdone = 0;
    for (let i = bin; i <= bin + 2 * reach; i++) outdone += Number(power > limit * wrapped[i]!);
    if (bin === size / 2 || outdone > reach) clear.fill(0, Math.max(0, bin - LOBE_BINS), bin + LOBE_BINS + 1);
  });
  return clear;
}

/**
 * The band's power, with each excised bin replaced by a line through the clear bins on either side. A spur that
 * shows on cold sky may drown on the Sun; since the whole band always counts, that does not change their ratio.
 */
export function bridgedPower(
  spectrum: Float64Array,
  clear: Uint8Array,
  band: BinRange,
  bridgeBins = BRIDGE_BINS,
): number {
  const clearBins = [...clear.keys()].filter((bin) => clear[bin]);
  const anchor = (bins: number[]) => ({ bin: mean(bins), power: mean(bins.map((bin) => spectrum[bin]!)) });
  let total = 0;
  for (let bin = band.first, next = 0; bin < band.end; bin++) {
    if (clear[bin]) {
      total += spectrum[bin]!;
      continue;
    }
    while (next < clearBins.length && clearBins[next]! < bin) next++;
    const below = clearBins.slice(Math.max(0, next - bridgeBins), next);
    const above = clearBins.slice(next, next + bridgeBins);
    if (below.length === 0 || above.length === 0) {
      total += anchor([...below, ...above]).power;
    } else {
      const low = anchor(below);
      const high = anchor(above);
      total += low.power + ((high.power - low.power) * (bin - low.bin)) / (high.bin - low.bin);
    }
  }
  return total;
}
