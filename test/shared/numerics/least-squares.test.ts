import fc from 'fast-check';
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
