import { loadKernel } from '../../../numerics/wasm.ts';
import binary from './kernel/index.ts?kernel';
import type { RingSegment } from './mesh.ts';

/** The exports of kernel/index.ts. Most arguments are addresses in `memory`. */
export interface RingKernel {
  memory: WebAssembly.Memory;
  heapStart(): number;
  setOrder(order: number): void;
  fillSegment(matrix: number, segments: number, index: number): void;
  fillAcross(matrix: number, columns: number, segment: number, others: number, count: number): void;
  multiplyAcross(matrix: number, rows: number, columns: number, x: number, out: number, isTransposed: boolean): void;
  factorPanel(matrix: number, panel: number, first: number, count: number): void;
  backSubstitute(matrix: number, size: number, x: number): void;
  solveLoaded(matrix: number, size: number, x: number, re: number, im: number): void;
  loadRings(segments: number, count: number, x: number, rings: number): void;
  radiate(rings: number, count: number, first: number, stepRad: number, out: number): void;
  traceRays(rings: number, count: number, first: number, stepRad: number, rays: number): void;
  addTraced(rings: number, count: number, first: number, stepRad: number, rays: number, out: number): void;
}

export const SEGMENT_BYTES = 48;
export const TERM_BYTES = 16;
export const RING_LANES = 4;
const PAGE_BYTES = 65_536;

/** Where a body of revolution lies in the kernel's memory: `count` segments, and the matrix of its unknowns. */
export interface StoredBody {
  segments: number;
  count: number;
  matrix: number;
  unknowns: number;
}

export const loadRingKernel = (): RingKernel => loadKernel<RingKernel>(binary);

/** Grows the memory to hold `end` bytes. Views of it from before are then void. */
export function reserve({ memory }: RingKernel, end: number): ArrayBuffer {
  const missingPages = Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES);
  if (missingPages > 0) memory.grow(missingPages);
  return memory.buffer;
}

/** Writes the segments from `at` on, and their terms from `next` on. */
export function writeSegments(kernel: RingKernel, segments: readonly RingSegment[], at: number, next: number): void {
  const view = new DataView(kernel.memory.buffer);
  for (const { from, to, resistance, terms } of segments) {
    view.setFloat64(at, from[0], true);
    view.setFloat64(at + 8, from[1], true);
    view.setFloat64(at + 16, to[0], true);
    view.setFloat64(at + 24, to[1], true);
    view.setUint32(at + 32, next, true);
    for (const { unknown, shape, weight } of terms) {
      view.setInt32(next, unknown, true);
      view.setInt32(next + 4, shape, true);
      view.setFloat64(next + 8, weight, true);
      next += TERM_BYTES;
    }
    view.setUint32(at + 36, next, true);
    view.setFloat32(at + 40, resistance, true);
    at += SEGMENT_BYTES;
  }
}

/** Fills a body's matrix and factors it. `scratch` takes 64 bytes an unknown. */
export function factorBody(
  kernel: RingKernel,
  { segments, count, matrix, unknowns }: StoredBody,
  scratch: number,
): void {
  new Uint8Array(kernel.memory.buffer).fill(0, matrix, matrix + 8 * unknowns * (unknowns + 1));
  // Many short calls let the engine swap in optimized code during the first solve.
  for (let index = 0; index < count; index++) kernel.fillSegment(matrix, segments, index);
  for (let row = 0; row < unknowns; row += RING_LANES) {
    kernel.factorPanel(matrix, scratch, row, Math.min(RING_LANES, unknowns - row));
  }
}
