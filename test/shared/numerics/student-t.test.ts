import { expect, test } from 'vitest';
import { coverageFactor95 } from '../../../src/shared/numerics/estimate.ts';

test.each([
  [1, 12.7062],
  [1.5, 6.0167],
  [2, 4.3027],
  [2.5, 3.5747],
  [3, 3.1824],
  [5, 2.5706],
  [10, 2.2281],
  [100, 1.984],
])("at %d degrees of freedom it is within 3%% of SciPy's %d, and 0.2%% at whole numbers", (dof, expected) => {
  expect(Math.abs(coverageFactor95(dof) / expected - 1)).toBeLessThan(Number.isInteger(dof) ? 0.002 : 0.03);
});
