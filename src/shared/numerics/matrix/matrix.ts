// Real matrix products and solves on SIMD. ml-matrix takes ten times as long over them.
import { loadKernel } from '../wasm.ts';
import binary from './kernel/index.ts?kernel';

/** Stored by rows. */
export interface Matrix {
  rows: number;
  columns: number;
  values: Float64Array;
}

/** A sparse matrix: the sum of runs of `length` neighboring entries in a row. */
export interface Runs {
  rows: number;
  length: number;
  /** Each run's row and first column. */
  places: Uint32Array;
  values: Float64Array;
}

/** The exports of kernel/index.ts, whose arguments are addresses and counts. */
type Kernel = Record<'multiply' | 'multiplyRuns' | 'solve', (...args: number[]) => void> & {
  memory: WebAssembly.Memory;
  heapStart(): number;
};

const PAGE_BYTES = 65_536;
let loaded: Kernel | undefined;

export const zeros = (rows: number, columns: number): Matrix => ({
  rows,
  columns,
  values: new Float64Array(rows * columns),
});

export function matrixOf(rows: number, columns: number, entry: (row: number, column: number) => number): Matrix {
  const matrix = zeros(rows, columns);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) matrix.values[i * columns + j] = entry(i, j);
  return matrix;
}

export const entryOf = (matrix: Matrix, row: number, column: number): number =>
  matrix.values[row * matrix.columns + column]!;

/** Copies arrays into the kernel's memory (a number stands for so many zeros), runs it, and copies the first back. */
function inKernel(
  [rows, columns]: [number, number],
  arrays: (Float64Array | Uint32Array | number)[],
  run: (kernel: Kernel, at: number[]) => void,
): Matrix {
  const kernel = (loaded ??= loadKernel<Kernel>(binary));
  const at = [kernel.heapStart()];
  for (const array of arrays) {
    at.push(at.at(-1)! + 16 * Math.ceil((typeof array === 'number' ? 8 * array : array.byteLength) / 16 + 1));
  }
  const missingPages = Math.ceil((at.at(-1)! - kernel.memory.buffer.byteLength) / PAGE_BYTES);
  if (missingPages > 0) kernel.memory.grow(missingPages);
  const bytes = new Uint8Array(kernel.memory.buffer);
  arrays.forEach((array, i) => {
    if (typeof array === 'number') bytes.fill(0, at[i], at[i + 1]);
    else bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), at[i]);
  });
  run(kernel, at);
  return { rows, columns, values: new Float64Array(bytes.buffer, at[0], rows * columns).slice() };
}

function multiplied(a: Matrix, b: Matrix, rows: number, down: number, along: number, upperOnly = 0): Matrix {
  return inKernel([rows, b.columns], [rows * b.columns, a.values, b.values, b.rows], (kernel, at) =>
    kernel.multiply(at[0]!, at[1]!, at[2]!, rows, b.rows, b.columns, down, along, at[3]!, upperOnly),
  );
}

/** a·b */
export const product = (a: Matrix, b: Matrix): Matrix => multiplied(a, b, a.rows, a.columns, 1);

/** aᵀ·b */
export const innerProducts = (a: Matrix, b: Matrix): Matrix => multiplied(a, b, a.columns, 1, a.columns);

/** aᵀ·b where that is symmetric, in half the time. Only the upper triangle is right, which is all that a solve reads. */
export const upperProducts = (a: Matrix, b: Matrix): Matrix => multiplied(a, b, a.columns, 1, a.columns, 1);

/** a·b */
export function sparseProduct(a: Runs, b: Matrix): Matrix {
  return inKernel([a.rows, b.columns], [a.rows * b.columns, a.values, a.places, b.values], (kernel, at) =>
    kernel.multiplyRuns(at[0]!, at[1]!, at[2]!, a.places.length / 2, a.length, at[3]!, b.columns),
  );
}

function solved(a: Float64Array, stride: number, band: number, b: Matrix): Matrix {
  return inKernel([b.rows, b.columns], [b.values, a, 2 * b.rows], (kernel, at) =>
    kernel.solve(at[1]!, b.rows, stride, band, at[0]!, b.columns, at[2]!),
  );
}

/** a⁻¹·b for a symmetric a. There is no pivoting, so no leading block of a may be singular. */
export const solveSymmetric = (a: Matrix, b: Matrix): Matrix => solved(a.values, a.rows, a.rows, b);

/** Solves (Σ terms)·x = b for a symmetric sum with a narrow band. Unknowns that are not `free` are held at zero. */
export function solveSparse(terms: Runs[], free: readonly boolean[], b: Matrix): Matrix {
  let band = 1;
  for (const { places, length } of terms) {
    for (let at = 0; at < places.length; at += 2) band = Math.max(band, places[at + 1]! + length - 1 - places[at]!);
  }
  const stride = 2 * band;
  const upper = new Float64Array(b.rows * (stride + 1));
  for (const { places, length, values } of terms) {
    for (let run = 0; 2 * run < places.length; run++) {
      const row = places[2 * run]!;
      const first = places[2 * run + 1]!;
      if (!free[row]) continue;
      for (let k = Math.max(0, row - first); k < length; k++) {
        if (free[first + k]) upper[row * stride + first + k]! += values[run * length + k]!;
      }
    }
  }
  const values = b.values.slice();
  free.forEach((isFree, row) => {
    if (isFree) return;
    upper[row * stride + row] = 1;
    values.fill(0, row * b.columns, (row + 1) * b.columns);
  });
  return solved(upper, stride, band, { ...b, values });
}
