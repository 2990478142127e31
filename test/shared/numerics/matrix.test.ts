import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { generalizedEigen } from '../../../src/shared/numerics/matrix/eigen.ts';
import * as fast from '../../../src/shared/numerics/matrix/matrix.ts';
import { seededRandom } from '../../../src/shared/numerics/random.ts';

const ours = (matrix) => fast.matrixOf(matrix.rows, matrix.columns, (i, j) => matrix.get(i, j));
const theirs = ({ rows, columns, values }) => Matrix.from1DArray(rows, columns, values);
const random = (rows, columns, seed) => Matrix.random(rows, columns, { random: seededRandom(seed).normal });
const expectSame = (a, b) => expect(Matrix.sub(a, b).abs().max()).toBeLessThan(1e-9);
const definite = (a) => a.transpose().mmul(a).add(Matrix.eye(a.columns));
const size = fc.integer({ min: 1, max: 21 });

test('products, solves and eigenvectors agree with ml-matrix at every width', () => {
  const property = fc.property(size, size, size, fc.nat(), (rows, inner, columns, seed) => {
    const a = random(rows, inner, seed);
    const b = random(inner, columns, seed + 1);
    expectSame(theirs(fast.product(ours(a), ours(b))), a.mmul(b));
    expectSame(theirs(fast.innerProducts(ours(a.transpose()), ours(b))), a.mmul(b));
    const system = fast.upperProducts(ours(a), ours(a));
    for (let i = 0; i < inner; i++) system.values[i * (inner + 1)] += 1;
    expectSame(definite(a).mmul(theirs(fast.solveSymmetric(system, ours(b)))), b);

    const left = b.mmul(b.transpose());
    const { values, vectors } = generalizedEigen(ours(left), ours(definite(a)));
    expectSame(left.mmul(theirs(vectors)), definite(a).mmul(theirs(vectors)).mmul(Matrix.diag(values)));
    expect(values).toEqual(values.toSorted((p, q) => q - p));
  });
  fc.assert(property, { numRuns: 25 });
});

test('a banded solve holds the fixed unknowns at zero and satisfies the other rows', () => {
  // A string of springs, each a 2 × 2 block.
  const nodes = 12;
  const places = Uint32Array.from(Array.from({ length: nodes - 1 }, (_, i) => [i, i, i + 1, i]).flat());
  const values = Float64Array.from(Array.from({ length: nodes - 1 }, () => [1, -1, -1, 1]).flat());
  const springs = { rows: nodes, length: 2, places, values };
  const free = Array.from({ length: nodes }, (_, i) => i > 0);
  const pull = fast.matrixOf(nodes, 1, (i) => (i === nodes - 1 ? 1 : 0));
  const stretch = fast.solveSparse([springs], free, pull);
  stretch.values.forEach((value, i) => expect(value).toBeCloseTo(i, 10));
  expect(fast.sparseProduct(springs, stretch).values[0]).toBeCloseTo(-1, 10);
});
