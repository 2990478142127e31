import { expect, it } from 'vitest';
import { crossesItself } from '../../../src/shared/numerics/plane.ts';

const outline = (xs, ys) => xs.map((x, i) => ({ x, y: ys[i] }));

it('tells a bow tie from a notched plate', () => {
  expect(crossesItself(outline([0, 9, 9, 0], [0, 9, 0, 9]))).toBe(true);
  expect(crossesItself(outline([0, 4, 5, 6, 9, 9, 0], [0, 0, 8, 0, 0, 9, 9]))).toBe(false);
});
