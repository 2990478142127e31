import { determinant, inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { factorInPlace, whitened } from '../../../src/shared/numerics/cholesky.ts';
import { dot } from '../../../src/shared/numerics/least-squares.ts';
import { seededRandom } from '../../../src/shared/numerics/random.ts';

test.each([1, 4, 7])('a matrix of size %i agrees with ml-matrix', (size) => {
  const { normal } = seededRandom(size);
  const root = Matrix.rand(size, size + 2, { random: normal });
  const matrix = root.mmul(root.transpose());
  const values = Array.from({ length: size }, normal);
  const factor = new Float64Array(matrix.to1DArray());
  expect(factorInPlace(factor, size)).toBeCloseTo(Math.log(determinant(matrix)), 8);
  const white = whitened(factor, values);
  expect(dot(white, white)).toBeCloseTo(dot(values, inverse(matrix).mmul(Matrix.columnVector(values)).to1DArray()), 8);
});
