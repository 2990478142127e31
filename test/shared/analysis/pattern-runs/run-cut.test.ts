import { expect, test } from 'vitest';
import { settlingWarnings } from '../../../../src/shared/analysis/pattern-runs/angle-checks.ts';
import { cutOfRun } from '../../../../src/shared/analysis/pattern-runs/run-cut.ts';

const power = (timeS, step, powerDbm, exposureS = 0) => ({ timeS, step, powerDbm, phaseDeg: null, exposureS });
const angle = (timeS, step, azimuthDeg, commandedAzimuthDeg) => ({ timeS, step, azimuthDeg, commandedAzimuthDeg });
const cutOf = (sweep, samples) => cutOfRun({ run: { setup: { sweep } }, samples: { events: [], ...samples } });

test('a dwell is placed at its read-back angle, even where that wraps, without the readings taken in motion', () => {
  const { points } = cutOf(
    { mode: 'stepped', boresightDeg: 360 },
    { angle: [angle(1, 0, 11, 370)], power: [power(0, null, 0), power(1, 0, -30), power(2, 0, -31)] },
  );
  expect(points).toEqual([expect.objectContaining({ angleDeg: 11, count: 2, scatterDb: expect.closeTo(0.704, 2) })]);
});

test('a reading that lost a digit or its sign is left out of the mean', () => {
  const levels = [-42.7, -42.6, -4, -42.8, 42.7, -42.7];
  const { points, wildCount } = cutOf(
    { mode: 'stepped', boresightDeg: 0 },
    { angle: [angle(0, 0, 0, 0)], power: levels.map((level, i) => power(i, 0, level)) },
  );
  expect(points[0].levelDb).toBeCloseTo(-42.7, 2);
  expect(wildCount).toBe(2);
});

test('a continuous leg is joined by time, finer than the whole degrees reported, across north', () => {
  const trueDeg = (timeS) => 350 + 2 * timeS;
  const angles = Array.from({ length: 101 }, (_, i) =>
    angle(i / 10 + 0.001, 0, Math.round(trueDeg(i / 10)) % 360, 370),
  );
  // Each level encodes the true angle at the middle of the meter's 0.4 s exposure.
  const readings = Array.from({ length: 20 }, (_, i) => power(1 + 0.43 * i, 0, trueDeg(0.8 + 0.43 * i) - 360, 0.4));
  const plan = { mode: 'continuous', boresightDeg: 360, fromDeg: -10, stepDeg: 0.1 };
  const { points } = cutOf(plan, { angle: angles, power: readings });
  expect(points).toHaveLength(20);
  for (const point of points) expect(point.angleDeg).toBeCloseTo(point.levelDb, 1);
});

test.each([
  [1, 1],
  [0.02, 0],
])('a meter with a time constant of %d s draws %d warnings', (lagS, count) => {
  let levelDb = -20;
  const readings = Array.from({ length: 400 }, (_, tick) => {
    const step = Math.floor(tick / 10);
    levelDb += (-20 * (step / 20 - 1) ** 2 - levelDb) * (1 - Math.exp(-0.1 / lagS));
    return power(tick / 10, tick % 10 < 6 ? null : step, levelDb);
  });
  expect(
    settlingWarnings({ run: { setup: { sweep: { mode: 'stepped' } } }, samples: { power: readings } }),
  ).toHaveLength(count);
});
