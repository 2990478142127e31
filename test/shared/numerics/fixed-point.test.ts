import { expect, test } from 'vitest';
import { fixedPoint } from '../../../src/shared/numerics/fixed-point.ts';
import { seededRandom } from '../../../src/shared/numerics/random.ts';

test.each([1, 2, 3])('finds the fixed point of bounces whose sum grows without end (seed %i)', (seed) => {
  const random = seededRandom(seed);
  const vector = () => Float64Array.from({ length: 12 }, () => random.normal());
  const rows = Array.from({ length: 6 }, vector);
  const bounce = (x) => {
    const out = new Float64Array(12);
    rows.forEach((row, i) => {
      for (let k = 0; k < 12; k += 2) {
        out[2 * i] += row[k] * x[k] - row[k + 1] * x[k + 1];
        out[2 * i + 1] += row[k] * x[k + 1] + row[k + 1] * x[k];
      }
    });
    return out;
  };
  const first = vector();
  const x = fixedPoint(first, bounce, 1e-9, 8);
  bounce(x).forEach((value, i) => expect(first[i] + value).toBeCloseTo(x[i], 7));
  expect(fixedPoint(first, bounce, 1e-9, 3)).toBeNull();
});
