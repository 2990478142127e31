import { expect, test } from 'vitest';
import { expectNoWiderThanNeeded } from '../../../support/coverage.ts';
import { ALL_TRIALS } from '../../../support/trials.ts';
import { runOuterTrials, runTrials } from './trials.ts';

// The method was tuned on seeds 1 to 300. The full run adds the harder ranges, and prints docs/methods/fit.md's table.
const FIRST_SEED = 10_001;
const TRIALS = ALL_TRIALS ? 500 : 150;

function trials(disturbance) {
  const result = runTrials(disturbance, FIRST_SEED, TRIALS);
  const { figures, agreed, named } = result;
  if (ALL_TRIALS) console.table({ ...figures, [disturbance]: { agreed, reflections: named('reflections') } });
  return result;
}

function expectAccurate({ width10dbDeg, phaseCenterMm }) {
  expect(width10dbDeg.given).toBe(TRIALS);
  expect(width10dbDeg.error95).toBeLessThan(1);
  expect(phaseCenterMm.worst).toBeLessThan(2);
}

test('without ripple, 95% intervals hold the truth 90 to 98% of the time', () => {
  const { figures, agreed, named } = trials('none');
  for (const [name, figure] of Object.entries(figures)) {
    expect(figure.coverage, `${name}`).toBeGreaterThanOrEqual(0.9);
    expectNoWiderThanNeeded(name, figure, TRIALS);
  }
  expectAccurate(figures);
  expect(figures.width10dbDeg.worst).toBeLessThan(1);
  expect(agreed).toBe(1);
  expect(named('reflections') + named('floor')).toBeLessThanOrEqual(0.01);
}, 180_000);

test('with ripple, they hold it at least 90% of the time', () => {
  const { figures, agreed } = trials('ripple');
  for (const [name, { coverage }] of Object.entries(figures)) expect(coverage, `${name}`).toBeGreaterThanOrEqual(0.9);
  expectAccurate(figures);
  expect(agreed).toBeGreaterThan(0.99);
}, 180_000);

test.each(ALL_TRIALS ? ['slowRipple', 'echo'] : [])(
  'with %s, the intervals of the widths still hold',
  (disturbance) => {
    const { figures } = trials(disturbance);
    for (const name of ['width3dbDeg', 'width10dbDeg'])
      expect(figures[name].coverage, `${name}`).toBeGreaterThanOrEqual(0.9);
  },
  180_000,
);

test.each(ALL_TRIALS ? ['none', 'ripple', 'slowRipple', 'echo'] : ['echo'])(
  'the intervals of side and back lobes hold, and are narrow enough to use (%s)',
  (disturbance) => {
    const figures = runOuterTrials(disturbance, FIRST_SEED, TRIALS);
    if (ALL_TRIALS) console.table(figures);
    for (const [name, { coverage, usualHalfWidth }] of Object.entries(figures)) {
      expect(coverage, `${name}`).toBeGreaterThanOrEqual(0.9);
      expect(usualHalfWidth, `${name}`).toBeLessThan(disturbance === 'none' ? 1 : 4);
    }
  },
  180_000,
);
