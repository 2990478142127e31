import { loadKernel } from '../../numerics/wasm.ts';
import binary from './kernel/index.ts?kernel';

/** The exports of kernel/index.ts. Most arguments are addresses in `memory`. */
interface Kernel {
  memory: WebAssembly.Memory;
  heapStart(): number;
  sumWaves(table: number, of: number, places: number, z: number, kind: number, isCurl: boolean, out: number): void;
  projectOnWaves(table: number, out: number, places: number, z: number, kind: number, currents: number): void;
  induceRing(shapes: number, vectors: number, rimShapes: number, rimVectors: number, count: number): void;
  weighCurrents(vectors: number, weights: number, count: number): void;
  gainsOf(fields: number, directions: number, count: number, out: number): void;
  tabulateBessel(table: number, orders: number, row: number): void;
  ringHarmonics(currents: number, turns: number, count: number, orders: number, isQuarter: boolean, out: number): void;
  radiateRings(of: number, radii: number, rings: number, orders: number, table: number, to: number, out: number): void;
}

/** Numbers in the kernel's memory. */
export interface KernelArray {
  address: number;
  length: number;
}

/** The kernel takes this many places at a time. */
export const LANES = 4;
const PAGE_BYTES = 65_536;

/** A kernel and its memory. Nothing is freed until the whole is dropped. */
export class Workspace {
  readonly kernel = loadKernel<Kernel>(binary);
  #next = this.kernel.heapStart();

  /** Zeros, with room behind them for the kernel's spare lanes. */
  reserve(length: number): KernelArray {
    const address = this.#next;
    this.#next += 16 * Math.ceil(length / 4) + 24 * LANES;
    const missingPages = Math.ceil((this.#next - this.kernel.memory.buffer.byteLength) / PAGE_BYTES);
    if (missingPages > 0) this.kernel.memory.grow(missingPages);
    return { address, length };
  }

  keep(values: ArrayLike<number>): KernelArray {
    const block = this.reserve(values.length);
    this.view(block).set(values);
    return block;
  }

  /** Valid until the next block is reserved. */
  view({ address, length }: KernelArray): Float32Array {
    return new Float32Array(this.kernel.memory.buffer, address, length);
  }
}
