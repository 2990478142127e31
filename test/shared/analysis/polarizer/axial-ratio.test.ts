import { expect, test } from 'vitest';
import { TurnedSource } from '../../../../src/main/simulator/turned-source.ts';
import { axialRatioOf, ratioText } from '../../../../src/shared/analysis/polarizer/axial-ratio.ts';
import { seededRandom } from '../../../../src/shared/numerics/random.ts';
import { mean } from '../../../../src/shared/numerics/statistics.ts';
import { said } from '../../../support/said.ts';

const PERFECT = { leakDb: -200, wobbleDb: 0, driftDbPerMinute: 0, noiseDb: 0 };

/** A turn by 15° that takes two minutes. */
function turn(seed, truth, stepDeg = 15) {
  const source = new TurnedSource(seed, truth);
  return Array.from({ length: 360 / stepDeg + 1 }, (_, i) => {
    const angleDeg = i * stepDeg;
    const timeS = (i * stepDeg) / 3;
    return { angleDeg, timeS, levelDb: source.powerDbm(180 + angleDeg, timeS) };
  });
}
const holds = ({ lowDb, highDb }, trueDb) => lowDb <= trueDb && trueDb <= (highDb ?? Infinity);

test.for([0.3, 2, 10, 25])('%d dB comes back exactly through wobble and drift', (axialRatioDb) => {
  const truth = { ...PERFECT, axialRatioDb, tiltDeg: -62, wobbleDb: 0.1, driftDbPerMinute: 0.5 };
  const { ratio } = axialRatioOf(turn(1, truth), 60);
  expect(ratio).toMatchObject({
    valueDb: expect.closeTo(axialRatioDb, 2),
    tiltDeg: { value: expect.closeTo(-62, 1) },
    wobbleDb: expect.closeTo(0.1, 2),
    driftDb: expect.closeTo(1, 2),
  });
});

test('2 dB comes back within 0.15 dB from the virtual source, with all its faults', () => {
  for (let seed = 0; seed < 20; seed++)
    expect(Math.abs(axialRatioOf(turn(seed, {}), null).ratio.valueDb - 2)).toBeLessThan(0.15);
});

test.for([0, 0.1, 2, 12])('the interval holds %d dB, whatever the phase of the leak', (axialRatioDb) => {
  const random = seededRandom(5);
  const ratios = Array.from({ length: 60 }, (_, seed) => {
    const truth = { axialRatioDb, leakDb: -30, leakPhaseDeg: 6 * seed, tiltDeg: 50 * random.normal(), noiseDb: 0.07 };
    return axialRatioOf(turn(seed, truth), 30).ratio;
  });
  expect(ratios.filter((ratio) => holds(ratio, axialRatioDb)).length).toBeGreaterThanOrEqual(54);
  // Noise alone makes a perfect feed's fit 0.05 dB on average.
  expect(Math.abs(mean(ratios.map(({ valueDb }) => valueDb)) - axialRatioDb)).toBeLessThan(
    axialRatioDb < 5 ? 0.04 : 0.1,
  );
});

test('a circular feed gets an upper bound and no tilt, and a linear one a lower bound', () => {
  const round = axialRatioOf(turn(2, { axialRatioDb: 0 }), 30).ratio;
  expect([ratioText(round), round.tiltDeg]).toEqual([expect.stringMatching(/^under 0\.[01]\d dB$/), null]);
  for (let seed = 0; seed < 20; seed++) {
    const tiltDeg = 1 + (seed % 2) * seed;
    const linear = axialRatioOf(turn(seed, { axialRatioDb: 40, tiltDeg }), 25).ratio;
    expect(ratioText(linear)).toMatch(/^over (?:1[3-9]|2\d)\.\d dB$/);
    expect(linear.valueDb).toBeLessThan(80);
    expect(Math.abs(linear.tiltDeg.value - tiltDeg)).toBeLessThan(linear.tiltDeg.halfWidth95);
  }
});

test.for([{ indexes: [3] }, { indexes: [3, 17] }])(
  'levels typed without their minus sign are left out and named: $indexes',
  ({ indexes }) => {
    const points = turn(3, {}).map((one, i) => (indexes.includes(i) ? { ...one, levelDb: -one.levelDb } : one));
    const { ratio, wild, warnings } = axialRatioOf(points, 30);
    expect(wild).toEqual(indexes.map((i) => points[i]));
    expect(Math.abs(ratio.valueDb - 2)).toBeLessThan(0.15);
    expect(said(warnings)[0]).toContain('curve: 45°');
  },
);

test('half a turn gives no figure, since wobble would pass for the feed', () => {
  expect(said(axialRatioOf(turn(4, {}).slice(0, 13), 30))).toMatchObject({
    ratio: null,
    warnings: [expect.stringContaining('whole turn')],
  });
});
