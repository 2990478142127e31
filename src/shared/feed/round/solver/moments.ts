import { complex, type Complex } from '../../../numerics/complex.ts';
import { loadKernel } from '../../../numerics/wasm.ts';
import binary from './kernel/index.ts?kernel';
import { MAX_UNKNOWNS, type Mesh } from './mesh.ts';

/** The exports of kernel/index.ts. Most arguments are addresses in `memory`. */
interface Kernel {
  memory: WebAssembly.Memory;
  heapStart(): number;
  fillSegment(matrix: number, segments: number, index: number): void;
  factorPanel(matrix: number, panel: number, first: number, count: number): void;
  backSubstitute(matrix: number, size: number, x: number): void;
  loadRings(segments: number, count: number, x: number, rings: number): void;
  radiate(rings: number, count: number, first: number, stepRad: number, out: number): void;
}

const [SEGMENT_BYTES, TERM_BYTES, LANES, PAGE_BYTES] = [48, 16, 4, 65_536];

/** The far field in the two principal planes, at even steps of θ from 0 to 180°. */
export interface PrincipalPlanes {
  e: Complex[];
  h: Complex[];
}

/** The method of moments on one mesh after another, in one block of memory. */
export class RingSystem {
  readonly #kernel = loadKernel<Kernel>(binary);

  /** For a unit source: one over its reaction with the whole field, and the radiation integrals over 2π. */
  solve(mesh: Mesh, thetaSteps: number): PrincipalPlanes & { admittance: Complex } {
    const kernel = this.#kernel;
    const { unknowns } = mesh;
    const count = mesh.segments.length;
    // There are fewer segments than unknowns, and no more than two terms an unknown, but for the source's few.
    const segments = kernel.heapStart();
    const terms = segments + SEGMENT_BYTES * MAX_UNKNOWNS;
    const scratch = terms + 2 * TERM_BYTES * MAX_UNKNOWNS;
    const x = scratch + 64 * MAX_UNKNOWNS;
    const matrix = x + 16 * MAX_UNKNOWNS;
    const end = matrix + 8 * unknowns * (unknowns + 1);
    const missingPages = Math.ceil((end - kernel.memory.buffer.byteLength) / PAGE_BYTES);
    if (missingPages > 0) kernel.memory.grow(missingPages);
    const { buffer } = kernel.memory;
    this.#write(mesh, segments, terms);
    new Uint8Array(buffer).fill(0, matrix, end);
    // Many short calls let the engine swap in optimized code during the first solve.
    for (let index = 0; index < count; index++) kernel.fillSegment(matrix, segments, index);
    for (let row = 0; row < unknowns; row += LANES)
      kernel.factorPanel(matrix, scratch, row, Math.min(LANES, unknowns - row));
    kernel.backSubstitute(matrix, unknowns, x);
    kernel.loadRings(segments, count, x, scratch);

    const planes: PrincipalPlanes = { e: [], h: [] };
    const sums = new Float32Array(buffer, x, 4 * LANES);
    for (let step = 0; step <= thetaSteps; step++) {
      const lane = step % LANES;
      if (lane === 0) kernel.radiate(scratch, 2 * count, step, Math.PI / thetaSteps, x);
      planes.e.push(complex(sums[lane]!, sums[LANES + lane]));
      planes.h.push(complex(sums[2 * LANES + lane]!, sums[3 * LANES + lane]));
    }
    const lastPivot = new Float64Array(buffer, end - 16, 2);
    return { ...planes, admittance: complex(lastPivot[0]!, lastPivot[1]) };
  }

  #write({ segments }: Mesh, at: number, next: number): void {
    const view = new DataView(this.#kernel.memory.buffer);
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
}
