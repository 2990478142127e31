// ml-matrix allocates on every call, which is too slow for the hundreds of small factorizations of one fit.

/** Overwrites the lower triangle of a symmetric matrix, stored by rows, with its Cholesky factor. Gives ln det. */
export function factorInPlace(matrix: Float64Array, size: number): number {
  let logDeterminant = 0;
  for (let j = 0; j < size; j++) {
    const own = j * size;
    let square = matrix[own + j]!;
    for (let k = 0; k < j; k++) square -= matrix[own + k]! * matrix[own + k]!;
    logDeterminant += Math.log(square);
    matrix[own + j] = Math.sqrt(square);
    const inverse = 1 / matrix[own + j]!;
    // Two rows at a time share their loads. An odd last row is paired with itself.
    for (let i = j + 1; i < size; i += 2) {
      const upper = i * size;
      const lower = i + 1 < size ? upper + size : upper;
      let first = matrix[upper + j]!;
      let second = matrix[lower + j]!;
      for (let k = 0; k < j; k++) {
        const entry = matrix[own + k]!;
        first -= matrix[upper + k]! * entry;
        second -= matrix[lower + k]! * entry;
      }
      matrix[upper + j] = first * inverse;
      matrix[lower + j] = second * inverse;
    }
  }
  return logDeterminant;
}

/** Solves L·x = values for a factor L, which makes correlated values independent. */
export function whitened(factor: Float64Array, values: readonly number[]): number[] {
  const size = values.length;
  const result = [...values];
  for (let i = 0; i < size; i++) {
    let rest = result[i]!;
    for (let k = 0; k < i; k++) rest -= factor[i * size + k]! * result[k]!;
    result[i] = rest / factor[i * size + i]!;
  }
  return result;
}

/** Solves Lᵀ·x = values for a factor L. */
export function backSubstituted(factor: Float64Array, values: readonly number[]): number[] {
  const size = values.length;
  const result = [...values];
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) result[i]! -= factor[k * size + i]! * result[k]!;
    result[i]! /= factor[i * size + i]!;
  }
  return result;
}
