import fc from 'fast-check';
import { Matrix, QrDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { fitCurve, fitLinear } from '../../../src/shared/numerics/least-squares.ts';

const xs = [0, 1, 2, 3, 4, 5];
const line = xs.map((x) => [1, x]);

test("agrees with SciPy's linregress", () => {
  const fit = fitLinear(line, [1.1, 2.9, 5.2, 6.8, 9.1, 11.2]);
  expect(fit.parameters).toEqual([expect.closeTo(1, 9), expect.closeTo(2.02, 9)]);
  const errors = fit.unitVariances.map((variance) => Math.sqrt((variance * fit.sumOfSquares) / 4));
  expect(errors).toEqual([expect.closeTo(0.12946777, 7), expect.closeTo(0.0427618, 7)]);
});

test("a badly conditioned polynomial agrees with ml-matrix's Householder factorization", () => {
  const design = Array.from({ length: 30 }, (_, i) => Array.from({ length: 7 }, (_, power) => (1 + i / 29) ** power));
  const values = design.map((row) => Math.sin(3 * row[1]));
  const expected = new QrDecomposition(new Matrix(design)).solve(Matrix.columnVector(values)).to1DArray();
  expect(fitLinear(design, values).parameters).toEqual(expected.map((value) => expect.closeTo(value, 6)));
});

test('gives nothing when the data do not determine the parameters', () => {
  expect(
    fitLinear(
      xs.map((x) => [x, 2 * x]),
      xs,
    ),
  ).toBeNull();
  expect(fitLinear([[1, 2]], [1])).toBeNull();
  expect(fitCurve(([a, b]) => xs.map((x) => x - a - b), [0, 0])).toBeNull();
});

test('recovers any decay from a poor start', () => {
  const within = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(within(0.5, 5), within(0.1, 2), (size, rate) => {
      const fit = fitCurve(([a, b]) => xs.map((x) => size * Math.exp(-rate * x) - a * Math.exp(-b * x)), [1, 0.5]);
      expect(fit.parameters).toEqual([expect.closeTo(size, 5), expect.closeTo(rate, 5)]);
    }),
  );
});

test.each([false, true])("a line's fit has the textbook's uncertainties, damped: %s", (damped) => {
  const fit = fitCurve(([a, b]) => xs.map((x) => (3 + 2 * x - a - b * x) / 0.01), [0, 0], { damped });
  expect(fit.parameters).toEqual([expect.closeTo(3, 3), expect.closeTo(2, 3)]);
  // The xs have a mean of 2.5, and their squared distances from it sum to 17.5.
  expect(fit.sigmaOf([0, 1])).toBeCloseTo(0.01 / Math.sqrt(17.5), 7);
  expect(fit.sigmaOf([1, 2.5])).toBeCloseTo(0.01 / Math.sqrt(6), 7);
  expect(fit.logDeterminant).toBeCloseTo(Math.log((6 * 17.5) / 0.01 ** 4), 5);
  expect(fitCurve(([a]) => xs.map((x) => x - a), [0, 0], { damped })).toBeNull();
});
