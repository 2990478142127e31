import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyzeCut } from '../../../../src/shared/analysis/pattern-runs/analyze.ts';
import { readPatternTable } from '../../formats/cuts-in.ts';
import { seededRandom } from '../../../../src/shared/numerics/random.ts';
import { averageLevels } from '../../../../src/shared/pattern/average.ts';
import { referenceFigures, referencePath } from '../../../support/rig.ts';
import { said } from '../../../support/said.ts';

const cutOf = (fromDeg, toDeg, stepDeg, levelAt) =>
  Array.from({ length: Math.round((toDeg - fromDeg) / stepDeg) + 1 }, (_, i) => {
    const angleDeg = fromDeg + i * stepDeg;
    return { angleDeg, levelDb: levelAt(angleDeg) };
  });
const beam = (angleDeg) => -10 * (angleDeg / 60) ** 2;

describe.each(Object.entries(referenceFigures))('the openEMS pattern %s', (file, expected) => {
  const options = { levelColumn: 'co_db', phaseColumn: 'co_phase_deg', mirror: true };
  const { cuts } = readPatternTable(readFileSync(referencePath(file), 'utf8'), options);

  test.each([
    ['h', 0],
    ['diagonal', 3],
    ['e', 6],
  ])('has the widths of figures.json in plane %s', (plane, index) => {
    const figures = analyzeCut(cuts[index].points);
    expect(Math.abs(figures.width3dbDeg - expected.planes[plane].width3dbDeg)).toBeLessThan(0.3);
    expect(Math.abs(figures.width10dbDeg - expected.planes[plane].width10dbDeg)).toBeLessThan(0.3);
  });

  test('has its front-to-back ratio', () => {
    expect(analyzeCut(cuts[0].points).frontToBackDb).toBeCloseTo(expected.frontToBackDb, 0);
  });
});

test('a beam keeps its widths wherever it points and however its rows are ordered', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 0, max: 359 }),
      fc.constantFrom(100, 180),
      fc.integer(),
      (axisDeg, reachDeg, seed) => {
        const random = seededRandom(seed);
        const cut = cutOf(-reachDeg, reachDeg, 2, (angleDeg) => beam(angleDeg) - 33)
          .map((point) => ({ ...point, angleDeg: (point.angleDeg + axisDeg + 360) % 360, order: random.uniform() }))
          .sort((a, b) => a.order - b.order);
        const figures = analyzeCut(cut);
        expect(figures.width10dbDeg).toBeCloseTo(120, 6);
        expect((figures.centerAngleDeg + 360) % 360).toBeCloseTo(axisDeg, 6);
      },
    ),
  );
});

test('a beam that dips 4 dB on its axis is measured to its outer crossings', () => {
  const figures = analyzeCut(cutOf(-90, 90, 1, (angleDeg) => -4 * ((Math.abs(angleDeg) - 30) / 30) ** 2));
  expect(figures.width3dbDeg).toBeCloseTo(2 * (30 + 30 * Math.sqrt(0.75)), 1);
  expect(figures.centerAngleDeg).toBeCloseTo(0, 6);
});

test('the first sidelobes of a uniform aperture are at −13.26 dB', () => {
  const sinc = (angleDeg) => 20 * Math.log10(Math.abs(Math.sin(angleDeg / 5) / (angleDeg / 5)) || 1);
  const [first, second] = analyzeCut(cutOf(-45, 45, 0.25, sinc)).sidelobes;
  expect(first.levelDb).toBeCloseTo(-13.26, 1);
  expect([first.angleDeg, second.angleDeg]).toEqual([-22.5, 22.5]);
});

test.each([0.05, 0.3])(
  'with %s dB of noise, two sigmas hold the true widths, and noise is seldom a sidelobe',
  (noiseDb) => {
    const random = seededRandom(3);
    const noisy = (angleDeg) => Math.max(beam(angleDeg), -25) + noiseDb * random.normal();
    const trials = Array.from({ length: 300 }, () => analyzeCut(cutOf(-130, 130, 2, noisy)));
    const share = (holds) => trials.filter(holds).length / trials.length;
    expect(share((f) => Math.abs(f.width10dbDeg - 120) < 2 * f.width10dbSigmaDeg)).toBeGreaterThan(0.9);
    expect(share((f) => Math.abs(f.width3dbDeg - 120 * Math.sqrt(0.3)) < 2 * f.width3dbSigmaDeg)).toBeGreaterThan(0.9);
    expect(share((f) => f.sidelobes.length > 0)).toBeLessThan(0.1);
  },
);

test.each([5, 77_006, 5_550_128])('pure noise has no widths (seed %i)', (seed) => {
  const random = seededRandom(seed);
  for (let trial = 0; trial < 200; trial++) {
    const noiseDb = [0.5, 1, 2, 5][trial % 4];
    const figures = analyzeCut(cutOf(-90, 90, [1, 2, 5][trial % 3], () => noiseDb * random.normal()));
    expect([figures.width3dbDeg, figures.width10dbDeg]).toEqual([null, null]);
  }
});

test.each([
  ['three points', cutOf(-60, 60, 60, beam), /it has 3 points/],
  ['a narrow sweep', cutOf(-40, 40, 2, beam), /before the cut ends/],
  ['a spike among few points', cutOf(-60, 60, 20, (a) => (a === 20 ? 14 : beam(a))), /no main lobe stands out/],
  [
    'a gap on both sides',
    cutOf(-90, 90, 2, beam).filter(({ angleDeg }) => Math.abs(Math.abs(angleDeg) - 61) > 25),
    /gap/,
  ],
  [
    'a missing peak',
    cutOf(-90, 90, 2, beam).filter(({ angleDeg }) => Math.abs(angleDeg) > 18),
    /peak may lie in the gap from -20° to 20°/,
  ],
  [
    'two planes in one',
    [...cutOf(-90, 90, 2, beam), ...cutOf(-90, 90, 2, (a) => 2 * beam(a))],
    /several cuts were mixed/,
  ],
])('%s gives no −10 dB width, and says why', (_, cut, reason) => {
  const { width10dbDeg, warnings } = analyzeCut(cut);
  expect(width10dbDeg).toBeNull();
  expect(said(warnings).join()).toMatch(reason);
});

test('a phase center 35 mm outward and 10 mm aside is found from wrapped phases', () => {
  const degPerMm = 360 / 231.3213;
  const cut = cutOf(-90, 90, 2, beam).map((point) => {
    const angleRad = (point.angleDeg * Math.PI) / 180;
    return { ...point, phaseDeg: (320 + degPerMm * (35 * Math.cos(angleRad) + 10 * Math.sin(angleRad))) % 360 };
  });
  expect(analyzeCut(cut, { frequencyMhz: 1296 }).phaseCenterMm).toBeCloseTo(35, 2);
  expect(said(analyzeCut(cut).warnings).join()).toMatch(/frequency is not known/);
});

test('a gap on one side leaves the width to the other, and says so', () => {
  const figures = analyzeCut(cutOf(-90, 90, 2, beam).filter(({ angleDeg }) => angleDeg < 36 || angleDeg > 86));
  expect(figures.width10dbDeg).toBeCloseTo(120, 1);
  expect(said(figures.warnings).join()).toMatch(/rests on one side/);
});

test('levels are averaged in linear power', () => {
  expect(averageLevels([0, -10]).levelDb).toBeCloseTo(-2.596, 3);
});

test.each([45, 4, -10.5, -60])('a lone point of %d dB is left out and named', (strayDb) => {
  const { width10dbDeg, warnings } = analyzeCut(cutOf(-90, 90, 2, (a) => (a === 20 ? strayDb : beam(a))));
  expect(width10dbDeg).toBeCloseTo(120, 6);
  expect(said(warnings)[0]).toMatch(/Left out.*20°/);
});

test.each([
  ['a saturated meter', (a) => Math.min(-2, beam(a)), /top of the lobe is flat/],
  ['a floor 13 dB down', (a) => 10 * Math.log10(10 ** (beam(a) / 10) + 0.05), /meter's floor/],
])('%s is suspected', (_, levelAt, doubt) => {
  expect(said(analyzeCut(cutOf(-110, 110, 2, levelAt)).warnings).join()).toMatch(doubt);
  expect(said(analyzeCut(cutOf(-110, 110, 2, beam)).warnings).join()).not.toMatch(doubt);
});
