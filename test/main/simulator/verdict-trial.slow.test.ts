import { expect, test } from 'vitest';
import { Builder } from './builder.ts';
import { randomStation } from './random-station.ts';
import { trial } from './verdict-trial.ts';

// `npm run bench -- verdict` gives the shares. Here a few stations keep the trial itself working.

test('a seed gives the same station and the same samples each time', async () => {
  const [a, b, other] = await Promise.all([11, 11, 12].map(randomStation));
  const samplesOf = (drawn) => new Builder(drawn).sun().samples;
  expect(samplesOf(a)).toEqual(samplesOf(b));
  expect(other.name).not.toBe(a.name);
});

test('every figure is scored at random stations, and most scores pass', async () => {
  const scores = await trial(2, 3);
  for (const figure of ['rightCause', 'systemK', 'place', 'phaseCenter', 'comparison'])
    expect(scores[figure].map(({ seed }) => seed)).toEqual([2, 3, 4]);
  const all = Object.values(scores).flat();
  expect(all.filter(({ passes }) => passes).length).toBeGreaterThan(all.length / 2);
}, 120_000);

test.each([
  ['a pointing error, though the low sky of the ground reading is in trees', 700_174],
  ['a warp on a dish of 5 wavelengths, whose map reaches the ground', 700_032],
])(
  'the verdict finds %s',
  async (_, seed) => {
    const { found, rightCause } = await trial(seed, 1, ['verdict']);
    expect([...found, ...rightCause].map(({ passes }) => passes)).toEqual([true, true]);
  },
  60_000,
);
