import { expect, test } from 'vitest';
import { bandLimited } from '../../../src/shared/numerics/band-limited.ts';
import { minus, polar, squaredSize } from '../../../src/shared/numerics/complex.ts';

test('follows the fastest wave to 1e-5, from few samples', () => {
  let count = 0;
  const wave = bandLimited((x) => (count++, polar(1, x)));
  for (let x = -5; x <= 5; x += 0.01) expect(squaredSize(minus(wave(x), polar(1, x)))).toBeLessThan(1e-10);
  expect(count).toBeLessThan(30);
});
