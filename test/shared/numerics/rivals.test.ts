import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/shared/numerics/random.ts';
import { weighRivals } from '../../../src/shared/numerics/rivals.ts';

const normalDensity = (x, variance) => Math.exp(-(x ** 2) / (2 * variance)) / Math.sqrt(variance);

test("a linear rival gets the chance and the size that Bayes's rule gives in closed form", () => {
  const random = seededRandom(3);
  for (let i = 0; i < 20; i++) {
    const seen = 2 * random.normal();
    const chance = 0.1 + 0.8 * random.uniform();
    const weighed = weighRivals({
      common: ['error'],
      rivals: [{ name: 'fault', chance }],
      residualsOf: ({ error, fault = 0 }) => [seen - error - 3 * fault],
    });
    const odds = ((chance / (1 - chance)) * normalDensity(seen, 11)) / normalDensity(seen, 2);
    expect(weighed.chanceOf('fault')).toBeCloseTo(odds / (1 + odds), 2);
    const size = weighed.estimateOf(({ fault }) => 3 * fault, ['fault']);
    expect(Math.abs(size.value - (9 / 11) * seen)).toBeLessThan(0.1);
    expect(size.sigma).toBeCloseTo(Math.sqrt(18 / 11), 3);
  }
});

test('two rivals that explain the same figure share it, until a second figure tells them apart', () => {
  const weigh = (more) =>
    weighRivals({
      common: ['error'],
      rivals: ['a', 'b'].map((name) => ({ name, chance: 0.05 })),
      residualsOf: ({ error, a = 0, b = 0 }) => [10 - error - 10 * (a + b), ...more(a)],
    });
  const tied = weigh(() => []);
  expect([tied.chanceOf('a'), tied.chanceOf('a', 'b')]).toEqual([expect.closeTo(0.5, 1), expect.closeTo(1, 3)]);
  expect(weigh((a) => [-10 * a]).chanceOf('b')).toBeGreaterThan(0.99);
});
