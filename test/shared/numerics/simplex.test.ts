import { expect, test } from 'vitest';
import { climb } from '../../../src/shared/numerics/simplex.ts';

const options = { step: 0.1, tolerance: 1e-5, evaluations: 500 };

test("follows Rosenbrock's valley to its end", async () => {
  const { at } = await climb(
    async ([x, y]) => -((1 - 2 * x) ** 2) - 100 * (2 * y - 4 * x * x) ** 2,
    [0.1, 0.9],
    options,
  );
  for (const x of at) expect(x).toBeCloseTo(0.5, 3);
});

test('stays in the cube and out of forbidden ground', async () => {
  const { at } = await climb(async ([x, y]) => (y > 0.6 ? -Infinity : x + y), [0.5, 0.2], options);
  expect(at[0]).toBeCloseTo(1, 2);
  expect(at[1]).toBeCloseTo(0.6, 2);
});
