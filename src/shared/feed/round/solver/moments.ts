import { complex, type Complex } from '../../../numerics/complex.ts';
import { MAX_UNKNOWNS, type Mesh } from './mesh.ts';
import { factorBody, LANES, loadRingKernel, reserve, SEGMENT_BYTES, TERM_BYTES, writeSegments } from './ring-kernel.ts';

/** The far field in the two principal planes, at even steps of θ from 0 to 180°. */
export interface PrincipalPlanes {
  e: Complex[];
  h: Complex[];
}

/** The method of moments on one mesh after another, in one block of memory. */
export class RingSystem {
  readonly #kernel = loadRingKernel();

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
    const buffer = reserve(kernel, end);
    writeSegments(kernel, mesh.segments, segments, terms);
    factorBody(kernel, { segments, count, matrix, unknowns }, scratch);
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
}
