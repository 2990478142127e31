import { expect, test } from 'vitest';
import { fitDamped } from '../../../src/shared/numerics/damped-fit.ts';

test("a line's fit has the textbook's uncertainties, and a parameter that nothing depends on gives no fit", () => {
  const xs = [0, 1, 2, 3, 4];
  const fit = fitDamped(([a, b]) => xs.map((x) => (3 + 2 * x - a - b * x) / 0.01), [0, 0]);
  expect(fit.parameters).toEqual([expect.closeTo(3, 3), expect.closeTo(2, 3)]);
  expect([fit.sigmaOf([0, 1]), fit.sigmaOf([1, 2])]).toEqual(
    [0.01 / Math.sqrt(10), 0.01 / Math.sqrt(5)].map((sigma) => expect.closeTo(sigma, 5)),
  );
  expect(fitDamped(([a]) => xs.map((x) => x - a), [0, 0])).toBeNull();
});
