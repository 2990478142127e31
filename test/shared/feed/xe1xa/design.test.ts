import { describe, expect, test } from 'vitest';
import { analyzeCut } from '../../../../src/shared/analysis/pattern-runs/analyze.ts';
import { edgeAngleDeg, fOverDFromDepth, spaceLossDb } from '../../../../src/shared/dish/geometry.ts';
import { designHorn } from '../../../../src/shared/feed/xe1xa/design.ts';
import { predictByRule } from '../../../../src/shared/feed/xe1xa/rule.ts';
import { XE1XA_HORN } from '../../../../src/shared/records/presets.ts';
import { said } from '../../../support/said.ts';

const founding = { frequencyMhz: 1296, fOverD: 0.4, guideMm: 150 };
const asInTheNote = { ...founding, wavelengthMm: 231, edgeAngleDeg: 65 };

describe("the figures of XE1XA's note", () => {
  test("the bare guide's width, and the aperture for 120°", () => {
    const design = designHorn(asInTheNote);
    expect(design.guideWidth10dbDeg).toBeCloseTo(155.54, 2);
    expect(design.apertureMm).toBeCloseTo(194.4, 1);
  });

  test('the flare, from the rounded 194 mm', () => {
    const { slantLengthMm, flareLengthMm, geometry, warnings } = designHorn({ ...asInTheNote, apertureMm: 194 });
    expect((geometry.apertureHMm - geometry.guideMm) / 2).toBe(22);
    expect([slantLengthMm, flareLengthMm].map(Math.round)).toEqual([127, 125]);
    expect(warnings).toEqual([]);
  });

  test.each([undefined, 194])('the tapers, with the aperture %s', (apertureMm) => {
    const design = designHorn({ ...asInTheNote, apertureMm });
    // The note cuts 11.736 to 11.73, and has 0.47 where the arithmetic gives 0.460.
    expect(Math.floor(design.feedTaperDb * 100) / 100).toBe(11.73);
    expect(design.extraSpaceLossDb).toBeCloseTo(0.46, 2);
    expect(design.edgeTaperDb).toBeCloseTo(12.2, 2);
    expect(design.edgeIlluminationDb).toBeCloseTo(14.7, 1);
  });

  test('where the note rounds: the rim and the whole space loss', () => {
    expect(edgeAngleDeg(0.4)).toBeCloseTo(64.01, 2);
    expect(spaceLossDb(65)).toBeCloseTo(2.96, 2);
    expect(fOverDFromDepth(5, 781.25)).toBe(0.4);
  });
});

test('a shallower dish gets a larger horn with the same feed taper', () => {
  const [deep, shallow] = [0.4, 0.45].map((fOverD) => designHorn({ ...founding, fOverD }));
  expect(deep.width10dbDeg).toBe(120);
  expect(shallow.apertureMm).toBeGreaterThan(deep.apertureMm + 15);
  expect(shallow.feedTaperDb).toBeCloseTo(deep.feedTaperDb, 9);
});

test('the tapers follow an aperture that departs from the rule', () => {
  expect(designHorn({ ...asInTheNote, apertureMm: 220 }).feedTaperDb).toBeCloseTo(15.03, 2);
});

test.each([
  [{ guideMm: 110 }, /below cutoff/],
  [{ fOverD: 0.6 }, /over 1 λ/],
  [{ flareAngleDeg: 25 }, /steep/],
  [{ fOverD: 0.25 }, /no larger than the guide/],
])('%o passes one limit', (change, warning) => {
  expect(said(designHorn({ ...founding, ...change }).warnings)).toEqual([expect.stringMatching(warning)]);
});

test.each([
  [{ fOverD: 4 }, /f\/D must be/],
  [{ frequencyMhz: NaN }, /frequency must be/],
  [{ wavelengthMm: 23.1 }, /does not fit 1296 MHz/],
  [{ flareAngleDeg: 90 }, /flare angle/],
])('%o is refused', (change, message) => {
  expect(() => designHorn({ ...founding, ...change })).toThrow(message);
});

test("the rule's curve has the rule's width", () => {
  const { cuts } = predictByRule(XE1XA_HORN.geometry, 1296);
  expect(analyzeCut(cuts.e).width10dbDeg).toBeCloseTo((101 * 231.32) / 194, 1);
});
