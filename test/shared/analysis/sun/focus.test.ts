import { expect, test } from 'vitest';
import { analyzeFocus, suggestFocusPositions } from '../../../../src/shared/analysis/sun/focus.ts';
import { estimate } from '../../../../src/shared/numerics/estimate.ts';
import { defocusTable } from '../../../main/simulator/sky-station.ts';
import { said } from '../../../support/said.ts';

/** Readings five minutes apart of a parabola that loses 0.78 dB at 100 mm. */
const run = (offsetsMm, { bestMm = -35, sigmaDb = 0.01, driftDb = 0, depthDb = 0.78 } = {}) =>
  offsetsMm.map((apertureOffsetMm, i) => {
    const excessDb = 3 - depthDb * ((apertureOffsetMm - bestMm) / 100) ** 2 + driftDb * i;
    return { apertureOffsetMm, timeS: 300 * i, yDb: estimate(10 * Math.log10(1 + 10 ** (excessDb / 10)), sigmaDb) };
  });

test('the suggested positions straddle the expected focus, repeat, and keep to the travel', () => {
  const { apertureOffsetsMm, warnings } = suggestFocusPositions(defocusTable, { expectedPhaseCenterMm: 35 });
  expect([apertureOffsetsMm, said(warnings)]).toEqual([[-35, -150, 80, 20, -90, 80, -150, -35], []]);
  const cramped = suggestFocusPositions(defocusTable, { minOffsetMm: -12, maxOffsetMm: 41 });
  expect([Math.min(...cramped.apertureOffsetsMm), Math.max(...cramped.apertureOffsetsMm)]).toEqual([-12, 41]);
  expect(cramped.warnings).toHaveLength(1);
});

test('an aperture best set behind the focus means a phase center outside it, and drift is removed', () => {
  const result = analyzeFocus(run([-120, -60, 0, 60, 120, -120], { driftDb: 0.05 }), defocusTable);
  expect(result.bestOffsetMm.value).toBeCloseTo(-35, 0);
  expect(result.phaseCenterMm.value).toBeCloseTo(35, 0);
  expect(result.phaseCenterMm.sigma).toBeCloseTo(Math.hypot(result.bestOffsetMm.sigma, 3));
  expect(result.driftDbPerHour).toBeCloseTo(0.6, 1);
  expect(result.points[5].yDb).toBeCloseTo(result.points[0].yDb, 3);
});

test('without a repeat, the interval allows for unseen drift', () => {
  const result = analyzeFocus(run([-120, -60, 0, 60, 120], { driftDb: 0.025 }), defocusTable);
  expect(said(result.warnings)).toEqual([expect.stringContaining('No position was repeated')]);
  expect(Math.abs(result.bestOffsetMm.value + 35)).toBeLessThan(result.bestOffsetMm.halfWidth95);
});

test.each([
  ['too few positions', run([0, 50, 0, 50]), /three positions/],
  ['a short, noisy run', run([-35, -55, -15, -45, -25, -35], { sigmaDb: 0.1 }), /uncertainty/],
  ['a peak beyond the travel', run([0, 40, 80, 120, 0], { sigmaDb: 0.002 }), /still rising at 0 mm/],
  ['a flat response', run([0, -100, 100, 50, -50, 0], { depthDb: 0 }), /do not follow/],
])('%s cannot decide', (_, points, why) => {
  const result = analyzeFocus(points, defocusTable);
  expect(result).toMatchObject({ bestOffsetMm: null, phaseCenterMm: null });
  expect(said(result.warnings).at(-1)).toMatch(why);
});

test('a curve of gains instead of losses is refused', () => {
  expect(() => analyzeFocus([], [{ offsetMm: 40, lossDb: -0.13 }])).toThrow(/positive dB/);
});
