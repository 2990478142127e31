import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fitPattern } from '../../../../src/shared/analysis/fit/fit-pattern.ts';
import { mounting } from '../../../../src/shared/analysis/fit/mounting.ts';
import { analyzeCut } from '../../../../src/shared/analysis/pattern-runs/analyze.ts';
import { estimate } from '../../../../src/shared/numerics/estimate.ts';
import { mirrorCut } from '../../../../src/shared/pattern/arrange.ts';
import { BARE_GUIDE, XE1XA_HORN } from '../../../../src/shared/records/presets.ts';
import { expectWithin, XE1XA_RUN } from '../../../support/horns.ts';
import { said } from '../../../support/said.ts';
import { hasSamples, samplePath } from '../../../support/samples.ts';
import { sweep } from './range.ts';
import { caseOf, OPTIONS } from './trials.ts';

const truthMm = (plane) => caseOf('xe1xa-horn', plane).truth.phaseCenterMm;

function fit(setup, options, planes = ['e']) {
  const rangeM = setup.rangeMm && setup.rangeMm / 1000;
  const cuts = planes.map((plane, i) => ({
    plane,
    rangeM,
    points: sweep(caseOf('xe1xa-horn', plane).field, i, setup),
  }));
  return fitPattern(cuts, caseOf('xe1xa-horn', 'e').model, { ...OPTIONS, ...options });
}

test('by plane and combined, on a short range with the feed off its axis', () => {
  const setup = { aheadMm: 300, sidewaysMm: 12, rangeMm: 1500, pointingDeg: 2 };
  const { phase } = fit(setup, { apertureOffsetMm: 300 }, ['e', 'h', 'diagonal']);
  for (const { plane, fromApertureMm, sidewaysMm, predictedMm } of phase.planes) {
    expectWithin(fromApertureMm.value, truthMm(plane), 1);
    // The shift is found with the axis, whose own error moves it.
    expectWithin(sidewaysMm.value, 12, 2 * sidewaysMm.halfWidth95);
    expect(sidewaysMm.halfWidth95).toBeLessThan(6);
    expectWithin(predictedMm.value, truthMm(plane), 2);
  }
  expectWithin(phase.combined.fromAxisMm.value, 300 + (truthMm('e') + truthMm('h') + 2 * truthMm('diagonal')) / 4, 0.7);
  // The ruler's error is the same in every plane, so it does not average out.
  expect(phase.combined.fromApertureMm.sigma).toBeGreaterThan(1);
});

test.each([
  [1, 'plus'],
  [-1, 'minus'],
])('a sign of %i is detected from a known offset', (sign, name) => {
  const { phase } = fit({ aheadMm: -120, sign }, { apertureOffsetMm: -120 });
  expect(phase).toMatchObject({ sign: name, signFrom: 'data' });
  expectWithin(phase.combined.fromApertureMm.value, truthMm('e'), 1);
});

test('a sign that the data cannot tell is said to be assumed, and a setting is obeyed', () => {
  for (const apertureOffsetMm of [null, 20]) {
    const { phase, warnings } = fit({ aheadMm: 20, sign: -1 }, { apertureOffsetMm });
    expect(phase.signFrom).toBe('assumption');
    expect(said(warnings).join()).toMatch(/cannot tell the phase's sign/);
  }
  const { phase } = fit({ aheadMm: 20, sign: -1 }, { apertureOffsetMm: 20, sign: 'minus' });
  expectWithin(phase.combined.fromApertureMm.value, truthMm('e'), 1);
  expect(said(fit({ aheadMm: 200 }, { apertureOffsetMm: 200, sign: 'minus' }).warnings).join()).toMatch(/suggest plus/);
});

test('a wild phase does not slip the rest by a turn', () => {
  const points = sweep(caseOf('xe1xa-horn', 'e').field, 1, { aheadMm: 200, stepDeg: 2 });
  const spoiled = points.map((p) => (Math.abs(p.angleDeg + 5) === 35 ? { ...p, phaseDeg: p.phaseDeg + 178 } : p));
  expectWithin(analyzeCut(spoiled, { frequencyMhz: 1296 }).phaseCenterMm, 200 + truthMm('e'), 1);
});

test('a mirrored cut counts its points once', () => {
  const { field } = caseOf('xe1xa-horn', 'h');
  const ratios = Array.from({ length: 20 }, (_, seed) => {
    const points = sweep(field, seed, { stepDeg: 2, noiseDb: 0.2 });
    const half = mirrorCut(points.filter(({ angleDeg }) => angleDeg >= 0));
    const [one, two] = [half, points].map((cut) => analyzeCut(cut, { frequencyMhz: 1296 }).phaseCenterSigmaMm);
    return one / two;
  });
  // Counted twice, the points would give 1. Half as many give √2 at least, and 1.65 over many seeds.
  expectWithin(ratios.reduce((a, b) => a + b) / ratios.length, 1.65, 0.35);
});

test.skipIf(!hasSamples).each([
  ['e', -0.145],
  ['h', -0.115],
])("PHASEPAT's %s-plane sample", (plane, wavelengths) => {
  const text = readFileSync(samplePath(`simulators/phasepat-dipole-splasher_${plane}.dat`), 'utf8');
  const rows = text
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const cut = mirrorCut(rows.map(([angleDeg, belowDb, phaseDeg]) => ({ angleDeg, levelDb: -belowDb, phaseDeg })));
  expectWithin(analyzeCut(cut, { frequencyMhz: 299.792458, spanDeg: 60 }).phaseCenterMm / 1000, wavelengths, 0.001);
});

test.skipIf(!hasSamples)("GRASP's horn with a lens, two wavelengths behind its origin", () => {
  const [, head, ...lines] = readFileSync(samplePath('simulators/grasp-horn-lens.cut'), 'utf8').split('\n');
  const numbers = (line) => line.trim().split(/\s+/).map(Number);
  const [startDeg, stepDeg, count] = numbers(head);
  const half = lines
    .slice(0, count)
    .map(numbers)
    .map(([re, im], i) => ({
      angleDeg: startDeg + i * stepDeg,
      levelDb: 20 * Math.log10(Math.hypot(re, im)),
      phaseDeg: (Math.atan2(im, re) * 180) / Math.PI,
    }));
  const { phaseCenterMm } = analyzeCut(mirrorCut(half), { frequencyMhz: 299.792458, spanDeg: 10 });
  expectWithin(phaseCenterMm / 1000, -2.28, 0.01);
});

const { bestFocusMm, defocusLossDbByMm } = XE1XA_RUN.figures.dish;
const defocus = Object.entries(defocusLossDbByMm).map(([mm, lossDb]) => ({ offsetMm: -Number(mm), lossDb }));
const mount = (more) => mounting({ feed: XE1XA_HORN, frequencyMhz: 1296, model: { bestFocusMm, defocus }, ...more });

test("with no measurement the model decides, and XE1XA's 35 mm costs 0.12 dB", () => {
  const { sources, basis, advice } = mount({});
  expect(basis).toEqual(['model']);
  expect(said(advice)).toMatch(/nearer to the dish.*inside the mouth.*model alone/);
  expect(sources[3]).toMatchObject({ source: 'xe1xa', valueMm: 35, lossDb: expect.closeTo(0.12, 1.7) });
  expect(mount({ feed: BARE_GUIDE }).sources[3].lossDb).toBeNull();
  expect(mount({ model: null })).toMatchObject({ focusMm: null, costs: [] });
});

test('measurements outrank the model, and are averaged only if they agree', () => {
  const { phase } = fit({ aheadMm: 100 }, { apertureOffsetMm: 100 }, ['e', 'h']);
  const agreeing = mount({ phase, focusRunMm: estimate(phase.combined.fromApertureMm.value + 3, 4) });
  expect(agreeing.basis).toEqual(['vna', 'focus']);
  expect(agreeing.focusMm.sigma).toBeLessThan(4);
  expect(agreeing.focusMm.value).toBeGreaterThan(phase.combined.fromApertureMm.value);
  // Farther apart than their errors explain, but no clash: the mean is less sure.
  expect(mount({ phase, focusRunMm: estimate(2, 4) }).focusMm.sigma).toBeGreaterThan(agreeing.focusMm.sigma);
  const clashing = mount({ phase, focusRunMm: estimate(35, 4) });
  expect(said(clashing)).toMatchObject({ basis: ['focus'], warnings: [expect.stringContaining('disagree')] });
  expect(said(clashing.advice)).toMatch(/farther from the dish.*35\.0 ± 7\.9 mm outside/);
});
