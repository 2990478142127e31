import { expect, test } from 'vitest';
import { besselJ0 } from '../../../src/shared/numerics/bessel.ts';

test.each([
  [0, 1.0],
  [1, 0.765197687],
  [2.4, 0.002507683],
  [7.5, 0.266339658],
  [11.99, 0.04545156],
  [12, 0.047689311],
  [30, -0.086367984],
  [200, -0.01543744],
])('J₀(%d) is that of SciPy', (x, expected) => {
  expect(Math.abs(besselJ0(x) - expected)).toBeLessThan(1e-6);
});
