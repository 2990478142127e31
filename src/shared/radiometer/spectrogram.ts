import { loadKernel } from '../numerics/wasm.ts';
import { countOf } from './arrays.ts';
import binary from './kernel/index.ts?kernel';
import type { BlockPlan } from './plan.ts';
import { decodeInto, type SampleFormat } from './sample-format.ts';

type Decoder = 'decodeU8' | 'decodeI8' | 'decodeI16' | 'decodeF32';

/** The exports of kernel/index.ts. Most arguments are addresses in `memory`. */
interface Kernel extends Record<Decoder, (from: number, to: number, count: number, scale: number) => void> {
  memory: WebAssembly.Memory;
  firstFreeByte(): number;
  loadFrames(iq: number, size: number, window: number, work: number, peaks: number, clipped: number): void;
  powerSpectra(work: number, size: number, twiddles: number, powers: number): void;
  sumFrames(powers: number, size: number, frameWeights: number, sums: number): void;
  sumBins(powers: number, size: number, binWeights: number, sums: number): void;
}

const DECODERS: Partial<Record<string, Decoder>> = {
  cu8: 'decodeU8',
  ci8: 'decodeI8',
  ci16_le: 'decodeI16',
  cf32_le: 'decodeF32',
};
const PAGE_BYTES = 65536;

/** Lays out arrays of these lengths in the kernel's memory. */
function allocate<Name extends string>(kernel: Kernel, lengths: Record<Name, number>): Record<Name, Float32Array> {
  let next = kernel.firstFreeByte();
  const places = Object.entries<number>(lengths).map(([name, length]) => {
    next += 4 * length;
    return { name, at: next - 4 * length, length };
  });
  kernel.memory.grow(Math.ceil(next / PAGE_BYTES));
  const arrays = places.map(({ name, at, length }) => [name, new Float32Array(kernel.memory.buffer, at, length)]);
  return Object.fromEntries(arrays) as Record<Name, Float32Array>;
}

/** Where the kernel leaves a bin: 0 Hz comes first there, and base-4 digits are reversed. */
function slotOf(bin: number, binCount: number): number {
  let slot = 0;
  for (let rest = bin ^ (binCount / 2), left = binCount; left > 1; left /= 4, rest >>= 2) slot = 4 * slot + (rest & 3);
  return slot;
}

/** The power in each bin of each frame of one block. A full-scale tone's bins add up to 1. */
export class Spectrogram {
  readonly #kernel: Kernel;
  readonly #format: SampleFormat;
  readonly #plan: BlockPlan;
  readonly #arrays;
  readonly #slots: Uint32Array;

  constructor(format: SampleFormat, plan: BlockPlan) {
    const { binCount, frameCount, frameSamples } = plan;
    this.#kernel = loadKernel<Kernel>(binary);
    this.#format = format;
    this.#plan = plan;
    this.#slots = Uint32Array.from({ length: binCount }, (_, bin) => slotOf(bin, binCount));
    this.#arrays = allocate(this.#kernel, {
      stored: 5 * binCount,
      iq: 5 * binCount,
      window: binCount,
      twiddles: 2 * binCount,
      work: 8 * binCount,
      byBin: 4 * binCount,
      powers: frameCount * binCount,
      peaks: frameCount,
      clipped: frameCount,
      byFrame: frameCount,
    });
    const { window, twiddles } = this.#arrays;
    for (let n = 0; n < binCount; n++) {
      const angleRad = (2 * Math.PI * n) / binCount;
      twiddles.set([Math.cos(angleRad), -Math.sin(angleRad)], 2 * n);
    }
    // Hann's window, whose mean square is 3/8, scaled by Parseval's theorem.
    const scale = 1 / Math.sqrt((3 / 8) * binCount * frameSamples);
    for (let n = 0; n < frameSamples; n++) window[n] = scale * Math.sin((Math.PI * n) / frameSamples) ** 2;
  }

  /** Gives each frame's greatest energy in four samples running, and its number of clipped values. */
  load(block: Uint8Array): { peaks: Float32Array; clipped: Float32Array } {
    const { binCount, frameCount } = this.#plan;
    const { stored, iq, window, twiddles, work, peaks, clipped } = this.#arrays;
    const kernel = this.#kernel;
    const format = this.#format;
    const decoder = DECODERS[format.name];
    const storedBytes = new Uint8Array(stored.buffer, stored.byteOffset, stored.byteLength);
    const hopBytes = (format.sampleBytes * binCount) / 2;
    // Four frames at a time stay in the processor's cache from bytes to powers.
    for (let frame = 0; frame < frameCount; frame += 4) {
      const bytes = block.subarray(frame * hopBytes, (frame + 5) * hopBytes);
      if (decoder) storedBytes.set(bytes);
      else decodeInto(stored, bytes, format);
      kernel[decoder ?? 'decodeF32'](stored.byteOffset, iq.byteOffset, iq.length, 1 / format.fullScale);
      const peaksAt = peaks.byteOffset + 4 * frame;
      const clippedAt = clipped.byteOffset + 4 * frame;
      kernel.loadFrames(iq.byteOffset, binCount, window.byteOffset, work.byteOffset, peaksAt, clippedAt);
      kernel.powerSpectra(work.byteOffset, binCount, twiddles.byteOffset, this.#powersAt(frame));
    }
    return { peaks, clipped };
  }

  /** For audio, whose full scale is 1. A sine has half its amplitude on each side of 0 Hz, so it is doubled. */
  loadReal(values: Float32Array): void {
    const { binCount, frameCount, frameSamples } = this.#plan;
    const { window, twiddles, work } = this.#arrays;
    for (let frame = 0; frame < frameCount; frame += 4) {
      work.fill(0);
      for (let lane = 0; lane < 4; lane++) {
        const first = ((frame + lane) * frameSamples) / 2;
        for (let n = 0; n < frameSamples; n++) work[8 * n + lane] = 2 * window[n]! * values[first + n]!;
      }
      this.#kernel.powerSpectra(work.byteOffset, binCount, twiddles.byteOffset, this.#powersAt(frame));
    }
  }

  /** The mean over the frames marked 1. */
  meanSpectrum(keptFrames: Uint8Array): Float64Array {
    const { binCount, frameCount } = this.#plan;
    const { byBin, byFrame } = this.#arrays;
    byFrame.set(keptFrames);
    byBin.fill(0);
    for (let frame = 0; frame < frameCount; frame += 4)
      this.#kernel.sumFrames(this.#powersAt(frame), binCount, byFrame.byteOffset + 4 * frame, byBin.byteOffset);
    const keptCount = countOf(keptFrames);
    return new Float64Array(binCount).map((_, bin) => {
      const at = 4 * this.#slots[bin]!;
      return (byBin[at]! + byBin[at + 1]! + byBin[at + 2]! + byBin[at + 3]!) / keptCount;
    });
  }

  /** Each frame's power in the bins marked 1. */
  framePowers(keptBins: Uint8Array): Float32Array {
    const { binCount, frameCount } = this.#plan;
    const { byBin, byFrame } = this.#arrays;
    this.#slots.forEach((slot, bin) => (byBin[slot] = keptBins[bin]!));
    for (let frame = 0; frame < frameCount; frame += 4)
      this.#kernel.sumBins(this.#powersAt(frame), binCount, byBin.byteOffset, byFrame.byteOffset + 4 * frame);
    return byFrame.slice();
  }

  #powersAt(frame: number): number {
    return this.#arrays.powers.byteOffset + 4 * frame * this.#plan.binCount;
  }
}
