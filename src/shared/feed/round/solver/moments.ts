import { complex, type Complex } from '../../../numerics/complex.ts';
import { MAX_RING_UNKNOWNS, type RingMesh } from './mesh.ts';
import {
  factorBody,
  RING_LANES,
  loadRingKernel,
  reserve,
  SEGMENT_BYTES,
  TERM_BYTES,
  writeSegments,
} from './ring-kernel.ts';

/** The far field in the two principal planes, at even steps of θ from 0 to 180°. */
export interface PrincipalPlanes {
  e: Complex[];
  h: Complex[];
}

/** The method of moments on one mesh after another, in one block of memory. */
export class RingSystem {
  readonly #kernel = loadRingKernel();
  #factored: RingMesh | null = null;

  /** Only `induced` holds for an azimuthal order other than the first. */
  constructor(order = 1) {
    this.#kernel.setOrder(order);
  }

  /** For a unit source: one over its reaction with the whole field, and the radiation integrals over 2π. */
  solve(mesh: RingMesh, thetaSteps: number): PrincipalPlanes & { admittance: Complex } {
    const kernel = this.#kernel;
    const { segments, scratch, x } = this.#addresses();
    const count = mesh.segments.length;
    const { admittance } = this.driven(mesh);
    kernel.loadRings(segments, count, x, scratch);

    const planes: PrincipalPlanes = { e: [], h: [] };
    const sums = new Float32Array(kernel.memory.buffer, x, 4 * RING_LANES);
    for (let step = 0; step <= thetaSteps; step++) {
      const lane = step % RING_LANES;
      if (lane === 0) kernel.radiate(scratch, 2 * count, step, Math.PI / thetaSteps, x);
      planes.e.push(complex(sums[lane]!, sums[RING_LANES + lane]));
      planes.h.push(complex(sums[2 * RING_LANES + lane]!, sums[3 * RING_LANES + lane]));
    }
    return { ...planes, admittance };
  }

  /** The mesh whose factors are at hand, if it is the same as this one. */
  known(mesh: RingMesh): RingMesh {
    return JSON.stringify(mesh) === JSON.stringify(this.#factored) ? this.#factored! : mesh;
  }

  /** The unknowns for a unit source, real part first. The next call overwrites them. */
  driven(mesh: RingMesh): { currents: Float64Array; admittance: Complex } {
    const { matrix, x } = this.#addresses();
    const { unknowns } = mesh;
    this.#factor(mesh);
    this.#kernel.backSubstitute(matrix, unknowns, x);
    const { buffer } = this.#kernel.memory;
    const lastPivot = new Float64Array(buffer, matrix + 8 * unknowns * (unknowns + 1) - 16, 2);
    return { currents: new Float64Array(buffer, x, 2 * unknowns), admittance: complex(lastPivot[0]!, lastPivot[1]) };
  }

  /** The unknowns for these reactions, with the source's admittance multiplied by `load`. */
  induced(mesh: RingMesh, reactions: Float64Array, load: Complex): Float64Array {
    const { matrix, x } = this.#addresses();
    this.#factor(mesh);
    const currents = new Float64Array(this.#kernel.memory.buffer, x, reactions.length);
    currents.set(reactions);
    this.#kernel.solveLoaded(matrix, mesh.unknowns, x, load.re, load.im);
    return currents;
  }

  /** There are fewer segments than unknowns, and no more than two terms an unknown, but for the source's few. */
  #addresses() {
    const segments = this.#kernel.heapStart();
    const terms = segments + SEGMENT_BYTES * MAX_RING_UNKNOWNS;
    const scratch = terms + 2 * TERM_BYTES * MAX_RING_UNKNOWNS;
    const x = scratch + 64 * MAX_RING_UNKNOWNS;
    return { segments, terms, scratch, x, matrix: x + 16 * MAX_RING_UNKNOWNS };
  }

  #factor(mesh: RingMesh): void {
    if (mesh === this.#factored) return;
    const { unknowns } = mesh;
    const { segments, terms, scratch, matrix } = this.#addresses();
    reserve(this.#kernel, matrix + 8 * unknowns * (unknowns + 1));
    writeSegments(this.#kernel, mesh.segments, segments, terms);
    factorBody(this.#kernel, { segments, count: mesh.segments.length, matrix, unknowns }, scratch);
    this.#factored = mesh;
  }
}
