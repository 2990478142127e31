import { expect, test } from 'vitest';
import { offsetReflector } from '../../../src/shared/dish/offset/shape.ts';
import { dishSection } from '../../../src/shared/dish/system/section.ts';

const lengths = (dish, bestFocusMm) => dishSection(dish, bestFocusMm).tapes.map(({ lengthMm }) => Math.round(lengthMm));

test("a focus inside the feed puts its mouth that much nearer to the dish's center", () => {
  expect(lengths({ diameterM: 5, fOverD: 0.4 }, -4)).toEqual([1996]);
});

test("an offset dish's tapes are Legon's strings, and change places when it is inverted", () => {
  const tape = { widthMm: 460, heightMm: 500, depthMm: 43 };
  expect(lengths(offsetReflector(tape), 0)).toEqual([283, 479]);
  expect(lengths(offsetReflector(tape, true), 0)).toEqual([479, 283]);
  // 10 mm along the feed's axis, which is 43.9° and 33.4° from the strings.
  expect(lengths(offsetReflector(tape), -10)).toEqual([276, 471]);
});
