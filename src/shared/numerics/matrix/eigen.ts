import { EigenvalueDecomposition, WrapperMatrix1D } from 'ml-matrix';
import { factorInPlace, whitened } from '../cholesky.ts';
import { innerProducts, matrixOf, product, type Matrix } from './matrix.ts';

/** Solves a·x = λ·b·x for a symmetric a and a positive definite b. The largest λ comes first, and xᵀ·b·x = 1. */
export function generalizedEigen(a: Matrix, b: Matrix): { values: number[]; vectors: Matrix } {
  const size = a.rows;
  const factor = b.values.slice();
  factorInPlace(factor, size);
  const zero = Array.from({ length: size }, () => 0);
  const columns = zero.map((_, i) => whitened(factor, zero.with(i, 1)));
  const toUnit = matrixOf(size, size, (i, j) => columns[i]![j]!);
  const plain = new WrapperMatrix1D(innerProducts(toUnit, product(a, toUnit)).values, { rows: size });
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(plain, { assumeSymmetric: true });
  const vectors = matrixOf(size, size, (i, j) => eigenvectorMatrix.get(i, size - 1 - j));
  return { values: realEigenvalues.toReversed(), vectors: product(toUnit, vectors) };
}
