import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { measureCut } from '../../../../src/shared/analysis/cut/measure.ts';
import { analyzeCut } from '../../../../src/shared/analysis/pattern-runs/analyze.ts';
import { seededRandom } from '../../../../src/shared/numerics/random.ts';
import { expectWithin } from '../../../support/horns.ts';
import { said } from '../../../support/said.ts';

const BY_HAND_DB = [-37.2, -32.9, -29, -25.3, -22.4, -20.6, -20, -20.6, -22.4, -25.3, -29, -32.9, -37.2];
const byHand = (levelsDb) => levelsDb.map((levelDb, i) => ({ angleDeg: 15 * i - 90, levelDb }));
const cutOf = (reachDeg, stepDeg, levelAt) =>
  Array.from({ length: (2 * reachDeg) / stepDeg + 1 }, (_, i) => i * stepDeg - reachDeg).map((angleDeg) => ({
    angleDeg,
    levelDb: levelAt(angleDeg),
  }));
const fixture = (name) =>
  readFileSync(new URL(name, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number))
    .map(([angleDeg, levelDb]) => ({ angleDeg, levelDb }));

test.each([
  ['no slip', (levelDb) => levelDb],
  ['a lost sign', (levelDb) => -levelDb],
  ['a lost decimal point', (levelDb) => 10 * levelDb],
])('a cut by hand with %s, at any angle, is still 67° wide', (name, slip) => {
  for (let i = 0; i < 7; i++) {
    const { estimates, strayAnglesDeg } = analyzeCut(byHand(BY_HAND_DB.with(i, slip(BY_HAND_DB[i]))), { rimDeg: 64 });
    expect(strayAnglesDeg).toEqual(name === 'no slip' ? [] : [15 * i - 90]);
    expectWithin(estimates.width3dbDeg.value, 67, 0.5);
    // Without its peak, the cut says less.
    expect(estimates.width3dbDeg.halfWidth95).toBeLessThan(i === 6 ? 3 : 2);
    expectWithin(estimates.rimLevelDb.value, -10, 0.2);
  }
});

test.each([
  ['dip-then-lobe.csv', 28, -30, -2],
  ['shoulder-axis.csv', 12, -18, -6],
])('the lobe beside the beam of %s is a sidelobe, whichever side it is on', (name, widthDeg, lobeDeg, lobeDb) => {
  for (const side of [1, -1]) {
    const figures = analyzeCut(fixture(name).map((point) => ({ ...point, angleDeg: side * point.angleDeg })));
    expect(figures).toMatchObject({
      width3dbDeg: expect.closeTo(widthDeg, 1),
      centerAngleDeg: expect.closeTo(0, 1),
      sidelobes: [{ angleDeg: side * lobeDeg, levelDb: expect.closeTo(lobeDb, 1) }],
      strayAnglesDeg: [],
    });
    expect(said(figures.warnings).join()).toMatch(/−10 dB width includes that lobe/);
  }
});

test('near lobes on both sides of a noisy beam are not taken for it', () => {
  const random = seededRandom(2);
  const levelAt = (deg) => Math.max(-3 * (deg / 14) ** 2, -2 - 3 * ((Math.abs(deg) - 32) / 6) ** 2, -30);
  const { figures, sidelobes } = measureCut(
    { points: cutOf(60, 1, (deg) => levelAt(deg) + 0.05 * random.normal()) },
    64,
  );
  expectWithin(figures.width3dbDeg.value, 28, 1);
  expect(sidelobes.map(({ offAxisDeg }) => Math.round(Math.abs(offAxisDeg) / 4))).toEqual([8, 8]);
});

test('a mask in the main lobe of a full circle does not end the cut there', () => {
  const points = cutOf(180, 2, (deg) => Math.max(-10 * (deg / 60) ** 2, -25));
  const figures = analyzeCut(points, { masks: [{ fromDeg: 20, toDeg: 26 }] });
  expect(figures).toMatchObject({ width10dbDeg: expect.closeTo(120, 1), frontToBackDb: expect.closeTo(25, 1) });
});

test('the widths do not depend on the dish', () => {
  const random = seededRandom(4);
  const points = cutOf(120, 2, (deg) => -10 * (deg / 50) ** 2 + 0.1 * random.normal());
  const [shallow, deep] = [40, 72].map((rimDeg) => measureCut({ points }, rimDeg).figures);
  expect({ ...shallow, rimLevelDb: null }).toEqual({ ...deep, rimLevelDb: null });
  expectWithin(deep.rimLevelDb.value, -20.74, 0.2);
});

test('a lopsided beam is read as it stands, and the user is told', () => {
  const points = cutOf(90, 1, (deg) => Math.max(-30, -3 * (deg / (deg < 0 ? 10 : 40)) ** 2));
  const { figures, readFrom, warnings } = measureCut({ points }, 64);
  expect([readFrom, figures.width3dbDeg.value]).toEqual(['points', expect.closeTo(50, 1)]);
  expect(said(warnings).join()).toMatch(/two sides of the beam differ/);
});

test('the nulls and steep flanks of a coarse, clean cut are not wild', () => {
  for (let shiftDeg = 0.1; shiftDeg < 5; shiftDeg += 0.7) {
    const levelAt = (deg) => 20 * Math.log10(Math.abs(Math.sin((deg + shiftDeg) / 11) / ((deg + shiftDeg) / 11)));
    expect(analyzeCut(cutOf(90, 5, levelAt)).strayAnglesDeg).toEqual([]);
  }
});
