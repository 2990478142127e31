import { expect, test } from 'vitest';
import { checkRange } from '../../../src/shared/base/checks.ts';
import { messageOf } from '../../../src/shared/base/errors.ts';
import { feedFromCuts } from '../../../src/shared/dish/measured-feed.ts';
import { feedOnDish } from '../../../src/shared/dish/system/figures.ts';
import { DEFAULT_SYSTEM } from '../../../src/shared/dish/system/system.ts';
import { said } from '../../support/said.ts';

const co = Array.from({ length: 91 }, (_, i) => ({ angleDeg: 2 * i, levelDb: Math.max(-35, -10 * (i / 32) ** 2) }));
const feed = feedFromCuts([{ phiDeg: 0, co }], 1296);
const onDish = (dish, terms) =>
  feedOnDish(feed, { diameterM: 3, fOverD: 0.4, ...dish }, { ...DEFAULT_SYSTEM, ...terms });

function refusalOf(work) {
  try {
    work();
  } catch (error) {
    return messageOf(error);
  }
  return 'taken';
}

test.each([NaN, Infinity, -3.125e-7, -1 / 3, -1e30])('the refusal of %d can be read', (value) => {
  const refusals = [
    () => onDish({ fOverD: value }),
    () => onDish({ diameterM: value }),
    () => onDish({}, { elevationDeg: value }),
    () => onDish({}, { noiseFigureDb: value }),
    () => checkRange('The wall', value, 0, 100 / 3, ' mm'),
  ].map(refusalOf);
  for (const refusal of refusals) {
    expect(refusal).toMatch(/must/);
    expect(refusal).not.toMatch(/NaN|Infinity|\de[+-]|\d{7}/);
  }
});

test('a refusal repeats a value that can be read', () => {
  expect(() => onDish({ fOverD: 40 })).toThrow('f/D must lie between 0.2 and 2; it is 40.');
});

test('a beam that touches the ground is warned of', () => {
  const warnings = (elevationDeg) => said(onDish({}, { elevationDeg }).warnings).join();
  expect(warnings(2)).toMatch(/touches the ground/);
  expect(warnings(10)).not.toMatch(/touches the ground/);
});
