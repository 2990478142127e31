import { expect, test } from 'vitest';
import { climbByModel } from '../../../src/shared/numerics/trust-region.ts';

const OPTIONS = { radius: 0.1, gain: 1e-6, evaluations: 30, allows: () => true };
const ridge = async ([x, y, z]) => Math.cos(3 * (x - 0.3 + (y - 0.6) / 2)) + Math.cos(2 * (y - 0.6)) - (z - 0.45) ** 2;

test('finds the peak of a slanted ridge in few evaluations', async () => {
  let count = 0;
  const { at } = await climbByModel((point) => (count++, ridge(point)), [0.5, 0.4, 0.3], OPTIONS);
  expect(at).toEqual([0.3, 0.6, 0.45].map((x) => expect.closeTo(x, 1.7)));
  expect(count).toBeLessThanOrEqual(30);
});

test('stays in the cube, and out of what is not allowed', async () => {
  const allows = ([, y]) => y <= 0.5;
  const slope = async (at) => (allows(at) ? at[0] + at[1] : -Infinity);
  const { at, value } = await climbByModel(slope, [0.95, 0.2], { ...OPTIONS, allows });
  expect(at[0]).toBeLessThanOrEqual(1);
  expect(value).toBeGreaterThan(1.47);
  expect(value).toBeLessThanOrEqual(1.5);
});
