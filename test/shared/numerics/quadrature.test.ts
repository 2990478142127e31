import { expect, test } from 'vitest';
import { gaussLegendre } from '../../../src/shared/numerics/quadrature.ts';

test.each([1, 2, 5, 16, 64])('%i points integrate every power that they should', (count) => {
  const nodes = gaussLegendre(count);
  for (let power = 0; power < 2 * count; power++) {
    expect(nodes.reduce((sum, { at, weight }) => sum + weight * at ** power, 0)).toBeCloseTo(1 / (power + 1), 12);
  }
});
