import { describe, expect, test } from 'vitest';
import { feedFigures } from '../../../../../src/shared/feed/model/figures.ts';
import { HornSolver } from '../../../../../src/shared/feed/rectangular/solver/solver.ts';
import { argumentRad, over, squaredSize } from '../../../../../src/shared/numerics/complex.ts';
import { powerToDb, toDegrees, wavelengthMm } from '../../../../../src/shared/numerics/units.ts';
import { PLANES } from '../../../../../src/shared/pattern/cut.ts';
import { axialRatioOnAxisDb, fieldPlane, halfCut } from '../../../../../src/shared/pattern/far-field.ts';
import axialRatioRuns from '../../../../fixtures/horns/axial-ratios.json';
import {
  expectWithin,
  geometryOfRun,
  OTHER_RUNS,
  RECTANGULAR_RUNS,
  REFERENCES,
  STATION,
} from '../../../../support/horns.ts';

const solver = new HornSolver();

describe.each([...REFERENCES, ...OTHER_RUNS, ...RECTANGULAR_RUNS])('the default mesh against openEMS: $name', (run) => {
  const solution = solver.solve(run.geometry, run.frequencyMhz);
  const expected = run.figures;
  const found = feedFigures(solution, { ...STATION, dish: { diameterM: 5, fOverD: expected.dish.fOverD } });

  test('widths and directivity', () => {
    for (const p of PLANES) expectWithin(found.planes[p].width10dbDeg, expected.planes[p].width10dbDeg, 2.5, p);
    expectWithin(found.axialDirectivityDbi, expected.axialDirectivityDbi, 0.25);
  });

  test('figures on the dish', () => {
    expectWithin(found.dish.apertureEfficiency, expected.dish.apertureEfficiency, 0.01);
    expectWithin(found.dish.spilloverEfficiency, expected.dish.spilloverEfficiency, 0.01);
    expectWithin(found.dish.bestFocusMm, expected.dish.bestFocusMm, 0.02 * wavelengthMm(run.frequencyMhz));
    expectWithin(found.dish.width3dbDeg, expected.dish.width3dbDeg, 0.05);
    for (const [elevation, kelvin] of Object.entries(expected.dish.spilloverKByElevation)) {
      expectWithin(found.dish.spilloverKByElevation[elevation], kelvin, 2, `${elevation}°`);
    }
  });

  test('co-polar cuts in all seven planes, and the cross-polar lobe', () => {
    expect(run.planes).toHaveLength(7);
    for (const { phiDeg, co } of run.planes) {
      const cut = halfCut(fieldPlane(solution.field, 'linear', phiDeg).co);
      for (const { angleDeg, levelDb } of co.filter((point) => point.levelDb > -15)) {
        expectWithin(cut[2 * angleDeg].levelDb, levelDb, 0.7, `φ ${phiDeg}, θ ${angleDeg}`);
      }
    }
    // Compared as amplitudes, because a low lobe's level in dB means little.
    const lobe = (cut) => 10 ** (Math.max(...cut.filter((p) => p.angleDeg <= 90).map((p) => p.levelDb)) / 20);
    expectWithin(lobe(halfCut(fieldPlane(solution.field, 'linear', 45).cross)), lobe(run.planes[3].cross), 0.02);
  });
});

test.each(axialRatioRuns)('the two waves of a $run.aperture_h × $run.aperture_e flare match openEMS', (expected) => {
  const { field, reflectionDb } = solver.solve(geometryOfRun(expected.run), expected.run.mhz);
  const ratio = over(field.alongX[0].co[0], field.alongY[0].co[0]);
  expectWithin(toDegrees(argumentRad(ratio)), expected.xOverYDeg, 1);
  expectWithin(powerToDb(squaredSize(ratio)), expected.xOverYDb, 0.1);
  expectWithin(axialRatioOnAxisDb(field), expected.axialRatioDb, 0.15);
  expectWithin(reflectionDb, expected.reflectionDb, 1.5);
});

test('a stepped flare is far from its reference when the step is left out', () => {
  const run = RECTANGULAR_RUNS.find(({ name }) => name === 'stepped-flare.csv');
  const { planes } = feedFigures(solver.solve({ ...run.geometry, flareStepMm: 0 }, run.frequencyMhz), STATION);
  const errors = PLANES.map((p) => Math.abs(planes[p].width10dbDeg - run.figures.planes[p].width10dbDeg));
  expect(Math.max(...errors)).toBeGreaterThan(2.5);
});

test('phase centers match openEMS, sign included', () => {
  const run = REFERENCES.find(({ name }) => name === 'rectangular-flare.csv');
  const { planes } = feedFigures(solver.solve(run.geometry, 1296), STATION);
  for (const p of PLANES) expectWithin(planes[p].phaseCenterMm, run.figures.planes[p].phaseCenterMm, 3, p);
});
