import { expect, test } from 'vitest';
import { planeDoubt } from '../../../src/shared/dish/assumptions.ts';
import { assumedPowerShare } from '../../../src/shared/dish/feed-pattern.ts';
import { feedFromCuts } from '../../../src/shared/dish/measured-feed.ts';
import { dishCurves, feedOnDish } from '../../../src/shared/dish/system/figures.ts';
import { DEFAULT_SYSTEM } from '../../../src/shared/dish/system/system.ts';
import { toRadians, wavelengthMm, wrapDeg } from '../../../src/shared/numerics/units.ts';
import { DISH, expectWithin, OTHER_RUNS, REFERENCES, XE1XA_RUN } from '../../support/horns.ts';
import { said } from '../../support/said.ts';

const truth = XE1XA_RUN.figures.dish;
const onDish = (planes, referenceMm) => feedOnDish(feedFromCuts(planes, 1296, referenceMm), DISH, DEFAULT_SYSTEM);
const withoutPhase = ({ angleDeg, levelDb }) => ({ angleDeg, levelDb });

/** Two-sided sweeps of a reference feed, each at its own meter level. */
function swept(phisDeg, spanDeg, change = (point) => point, run = XE1XA_RUN) {
  return phisDeg.map((phiDeg) => {
    const half = run.planes[phiDeg / 15].co.filter((point) => point.angleDeg <= spanDeg);
    const both = [...half, ...half.map((point) => ({ ...point, angleDeg: -point.angleDeg }))];
    return { phiDeg, co: both.map((point) => change({ ...point, levelDb: point.levelDb - 40 - phiDeg / 10 })) };
  });
}

test.each([...REFERENCES, ...OTHER_RUNS])('a few planes of $name are no worse than the warning says', (run) => {
  const dish = { ...DISH, fOverD: run.figures.dish.fOverD };
  const figuresOf = (planes) => feedOnDish(feedFromCuts(planes, run.frequencyMhz), dish, DEFAULT_SYSTEM);
  const whole = figuresOf(run.planes);
  const choices = [[0], [45], [90], [0, 90], [0, 45, 90]].map((phisDeg) => swept(phisDeg, 180, undefined, run));
  for (const planes of [...choices, [0, 3, 6].map((i) => run.planes[i])]) {
    const found = figuresOf(planes);
    const stated = planeDoubt(
      planes.map(({ phiDeg }) => phiDeg),
      'cross' in planes[0],
    );
    const doubt = stated ?? { efficiencyPoints: 0.5, spilloverK: 1, gOverTDb: 0.1 };
    expectWithin(found.dish.apertureEfficiency, whole.dish.apertureEfficiency, doubt.efficiencyPoints / 100);
    expectWithin(found.dish.spilloverKByElevation[90], whole.dish.spilloverKByElevation[90], doubt.spilloverK);
    expectWithin(found.system.gOverTDbK, whole.system.gOverTDbK, doubt.gOverTDb);
    expect(said(found.warnings).some((text) => text.includes(`up to ${doubt.efficiencyPoints} points`))).toBe(
      stated !== null,
    );
    expect(found.dish.polarizationEfficiency === null).toBe(stated !== null);
  }
});

test('an offset from the rotation axis is taken out of the phase', () => {
  const perMm = 360 / wavelengthMm(1296);
  const offset = (point) => {
    const angle = toRadians(point.angleDeg);
    return {
      ...point,
      phaseDeg: wrapDeg(point.phaseDeg + 170 + perMm * (200 * Math.cos(angle) + 30 * Math.sin(angle))),
    };
  };
  const plain = onDish(swept([0, 90], 120));
  const moved = onDish(swept([0, 90], 120, offset), -200);
  expectWithin(moved.dish.bestFocusMm, plain.dish.bestFocusMm, 0.1);
  expectWithin(moved.dish.apertureEfficiency, plain.dish.apertureEfficiency, 1e-4);
});

test('power alone gives no focus, and says that it counts no phase loss', () => {
  const planes = swept([0, 90], 180, withoutPhase);
  const { dish, warnings } = onDish(planes);
  expect([dish.bestFocusMm, dish.phaseEfficiency, dish.defocusLossDbByMm[40]]).toEqual([null, null, null]);
  expect(dish.apertureEfficiency).toBeGreaterThan(onDish(swept([0, 90], 180)).dish.apertureEfficiency);
  expect(said(warnings).join()).toMatch(/no phase loss is counted/);
  expect(dishCurves(feedFromCuts(planes, 1296), DISH, DEFAULT_SYSTEM).lossByFocus).toEqual([]);
});

test.each(REFERENCES)('a partial sweep of $name is either withheld or about as good as it says', (run) => {
  const whole = onDish(swept([0, 45, 90], 180, undefined, run)).dish;
  const reported = [70, 90, 110, 130, 150].flatMap((spanDeg) => {
    const feed = feedFromCuts(swept([0, 45, 90], spanDeg, undefined, run), 1296);
    const { dish } = feedOnDish(feed, DISH, DEFAULT_SYSTEM);
    return dish.apertureEfficiency === null ? [] : [{ dish, doubt: assumedPowerShare(feed) }];
  });
  expect(reported.length).toBeGreaterThanOrEqual(3);
  for (const { dish, doubt } of reported) {
    expectWithin(dish.apertureEfficiency / whole.apertureEfficiency, 1, doubt + 0.01);
    for (const [at, kelvin] of Object.entries(dish.spilloverKByElevation).filter(([, k]) => k !== null)) {
      expectWithin(kelvin, whole.spilloverKByElevation[at], 5);
    }
  }
});

test('a sweep that ends just past the rim gives the beam, but no gain', () => {
  const { dish, system, axialDirectivityDbi, frontToBackDb, warnings } = onDish(swept([0, 90], 66));
  expect([dish.gainDbi, dish.spilloverEfficiency, system.gOverTDbK, axialDirectivityDbi, frontToBackDb]).toEqual(
    Array(5).fill(null),
  );
  expectWithin(dish.width3dbDeg, truth.width3dbDeg, 0.05);
  expect(said(warnings).join()).toMatch(/end at 66°.*measure farther/);
});

test('a sweep that falls short of the rim, or has a hole, gives nothing', () => {
  const holed = swept([0], 180).map(({ co }) => ({
    phiDeg: 0,
    co: co.filter((p) => Math.abs(Math.abs(p.angleDeg) - 60) > 15),
  }));
  for (const planes of [swept([0], 50), holed]) {
    const { dish, warnings } = onDish(planes);
    expect([dish.taperEfficiency, dish.width3dbDeg, dish.bestFocusMm]).toEqual([null, null, null]);
    expect(said(warnings).join()).toMatch(/lack the E- or the H-plane.*do not reach the dish's rim/);
  }
});

test.each([
  [[], /at least one cut/],
  [[{ phiDeg: 0, co: [] }], /four points/],
  [[{ phiDeg: 0, co: [10, 20, 30, 40].map((angleDeg) => ({ angleDeg, levelDb: 0 })) }], /include the axis/],
  [[{ phiDeg: 0, co: [0, 10, 20, 30].map((angleDeg) => ({ angleDeg, levelDb: NaN })) }], /not an angle or a level/],
  [[{ phiDeg: 0, co: [0, 10, 20, 30].map((angleDeg) => ({ angleDeg, levelDb: 4000 })) }], /not an angle or a level/],
])('refuses case %#', (planes, message) => expect(() => feedFromCuts(planes, 1296)).toThrow(message));
