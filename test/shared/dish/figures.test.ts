import { describe, expect, test } from 'vitest';
import { feedFromCuts } from '../../../src/shared/dish/measured-feed.ts';
import { dishBeam, dishEfficiencies } from '../../../src/shared/dish/prime-focus/kind.ts';
import { dishCurves, feedOnDish, spilloverK } from '../../../src/shared/dish/system/figures.ts';
import { DEFAULT_SYSTEM, systemFigures } from '../../../src/shared/dish/system/system.ts';
import { powerToDb, toRadians, wavelengthMm } from '../../../src/shared/numerics/units.ts';
import { DISH, expectWithin, REFERENCES, XE1XA_RUN } from '../../support/horns.ts';

/** A round feed with this power pattern, whose phase center lies `centerMm` ahead of the aperture. */
function roundFeed(power, centerMm = 0) {
  const co = Array.from({ length: 361 }, (_, i) => ({
    angleDeg: i / 2,
    levelDb: powerToDb(Math.max(1e-20, power(toRadians(i / 2)))),
    phaseDeg: (360 * centerMm * Math.cos(toRadians(i / 2))) / wavelengthMm(1296),
  }));
  return feedFromCuts(
    [0, 90].map((phiDeg) => ({ phiDeg, co })),
    1296,
  );
}
const cosSquared = (angle) => Math.max(0, Math.cos(angle)) ** 2;
const even = roundFeed((angle) => (angle < 1.2 ? Math.cos(angle / 2) ** -4 : 0));
const isotropic = roundFeed(() => 1);

test('a cos² power feed gives 82.7% at f/D 0.4', () => {
  const { apertureEfficiency, spilloverEfficiency } = dishEfficiencies(roundFeed(cosSquared), DISH);
  expectWithin(apertureEfficiency, 0.827, 0.0005);
  expectWithin(spilloverEfficiency, 1 - (39 / 89) ** 3, 1e-4);
});

test('efficiency against f/D follows the closed form for a cos² feed', () => {
  for (const row of dishCurves(roundFeed(cosSquared), DISH, DEFAULT_SYSTEM).efficiencyByFOverD) {
    const half = Math.atan(1 / (4 * row.fOverD));
    const exact = (24 * (Math.sin(half) ** 2 + Math.log(Math.cos(half))) ** 2) / Math.tan(half) ** 2;
    expectWithin(row.apertureEfficiency, exact, 2e-4, `f/D ${row.fOverD}`);
  }
});

test.each([35, -400])('the best focus is a phase center at %d mm', (centerMm) => {
  const { bestFocusMm, phaseEfficiency } = dishEfficiencies(roundFeed(cosSquared, centerMm), DISH);
  expectWithin(bestFocusMm, centerMm, 0.1);
  expectWithin(phaseEfficiency, 1, 1e-3);
});

test("an evenly lit dish has Airy's beam, and loses twice its shadow's area", () => {
  const beam = dishBeam(even, DISH);
  expectWithin(toRadians(beam.width3dbDeg), (1.027 * wavelengthMm(1296)) / 5000, 1e-4);
  [-17.57, -23.81, -27.96].forEach((levelDb, i) => expectWithin(beam.sidelobes[i].levelDb, levelDb, 0.02));
  expectWithin(dishEfficiencies(even, { ...DISH, blockageMm: 1000 }).blockageEfficiency, (1 - 0.04) ** 2, 1e-4);
});

test('an isotropic feed sees the ground in half of all directions, less those that the dish hides', () => {
  const hidden = (1 - 39 / 89) / 2;
  expectWithin(spilloverK(isotropic, DISH, 90), 290 * (0.5 - hidden), 0.01);
  expectWithin(spilloverK(isotropic, DISH, 0), (290 * (1 - hidden)) / 2, 0.01);
  const leaky = systemFigures(isotropic, DISH, { ...DEFAULT_SYSTEM, mesh: { pitchMm: 25, wireMm: 1 } });
  expectWithin(leaky.spilloverK + leaky.meshLeakK / (1 - leaky.meshEfficiency), 145, 0.05);
});

describe.each(REFERENCES)('an imported pattern gives the figures of pattern_figures.py: $name', (run) => {
  test('to their last digit or two', () => {
    const expected = run.figures.dish;
    const found = feedOnDish(feedFromCuts(run.planes, 1296), { ...DISH, fOverD: expected.fOverD }, DEFAULT_SYSTEM);
    const tolerances = {
      spilloverEfficiency: 0.001,
      apertureEfficiency: 0.001,
      bestFocusMm: 0.2,
      gainDbi: 0.01,
      width3dbDeg: 0.01,
      firstSidelobeDb: 0.1,
    };
    for (const [key, tolerance] of Object.entries(tolerances))
      expectWithin(found.dish[key], expected[key], tolerance, key);
    for (const [key, tolerance] of [
      ['spilloverKByElevation', 0.15],
      ['defocusLossDbByMm', 0.002],
    ]) {
      for (const at of Object.keys(expected[key])) expectWithin(found.dish[key][at], expected[key][at], tolerance, key);
    }
    expectWithin(found.axialDirectivityDbi, run.figures.axialDirectivityDbi, 0.015);
    expectWithin(found.frontToBackDb, run.figures.frontToBackDb, 0.1);
    expect(found.warnings).toEqual([]);
  });
});

describe('the system', () => {
  const feed = feedFromCuts(XE1XA_RUN.planes, 1296);
  const withTerms = (terms) => systemFigures(feed, DISH, { ...DEFAULT_SYSTEM, ...terms });

  test('adds up as by hand', () => {
    const found = withTerms({ noiseFigureDb: 0.5, lineLossDb: 0.2, skyK: 10, otherLossDb: 0.4, otherNoiseK: 3 });
    // Line 13.67 K, LNA 35.39 K × 1.047, spillover 22.5 K, and sky 10 K × (1 − 22.5/290).
    expectWithin(found.systemK, 13.67 + 37.05 + 22.5 + 9.22 + 3, 0.1);
    expectWithin(found.gOverTDbK, 34.91 - 0.4 - powerToDb(85.44), 0.015);
  });

  test('loses 686·(σ/λ)² dB to its surface, and leaks through a mesh', () => {
    expectWithin(withTerms({}).gainDbi - withTerms({ surfaceRmsMm: 231.32 / 20 }).gainDbi, 685.8 / 400, 0.001);
    // X/η = 0.1·ln(23.13/π) = 0.1996
    expectWithin(withTerms({ mesh: { pitchMm: 23.13, wireMm: 1 } }).meshEfficiency, 0.8625, 0.001);
  });

  test.each([
    [{ elevationDeg: 91 }, /elevation/],
    [{ noiseFigureDb: -1 }, /noise figure/],
    [{ surfaceRmsMm: 100 }, /surface error/],
    [{ skyK: NaN }, /sky/],
    [{ mesh: { pitchMm: 100, wireMm: 1 } }, /pitch/],
    [{ mesh: { pitchMm: 10, wireMm: 12 } }, /wire/],
    [{ noiseFigureDb: 0, lineLossDb: 31 }, /line loss/],
  ])('refuses %j', (terms, message) => expect(() => withTerms(terms)).toThrow(message));

  test.each([
    [{ fOverD: 4 }, /f\/D/],
    [{ diameterM: 5000 }, /in meters/],
    [{ diameterM: 0.3 }, /wavelengths across/],
    [{ blockageMm: 6000 }, /shadow/],
  ])('refuses a dish with %j', (change, message) => {
    expect(() => dishEfficiencies(feed, { ...DISH, ...change })).toThrow(message);
  });
});
