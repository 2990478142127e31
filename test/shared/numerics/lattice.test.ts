import { expect, test } from 'vitest';
import { Lattice, representatives } from '../../../src/shared/numerics/lattice.ts';

test('a peak among a million points is found and mapped in a few hundred visits', () => {
  const lattice = new Lattice([100, 100, 100], ([x, y, z]) => -((x - 20) ** 2 + (y - 99) ** 2 + (z - 41) ** 2));
  lattice.visit([10, 90, 50]);
  lattice.explore(10_000);
  expect(lattice.best().at).toEqual([20, 99, 41]);
  expect(lattice.visits().length).toBeLessThan(400);
});

test('representatives keep the shares of the weights', () => {
  const items = [1, 6, 1e-9, 3].map((weight) => ({ logWeight: Math.log(weight) - 900 }));
  expect(representatives(items, 10).map(({ share }) => share)).toEqual([0.6, 0.3, 0.1]);
});
