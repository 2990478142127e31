import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../../../src/shared/base/errors.ts';
import { hornDrawing } from '../../../../../src/shared/feed/rectangular/sheet/drawing.ts';
import { distanceToSegment, edgesOf, minus, narrowestGapMm, norm } from './brake.ts';
import { beyond, DEFAULT_BUILD, foldingErrorsMm, horn, sheetOf, XE1XA } from './measure.ts';
import { said } from '../../../../support/said.ts';

const range = (min, max) => fc.integer({ min: 0, max: 10_000 }).map((i) => min + ((max - min) * i) / 10_000);
const widening = (max) => fc.oneof({ weight: 1, arbitrary: fc.constant(1) }, { weight: 4, arbitrary: range(1, max) });

function expectToFold(drawing, geometry, options) {
  const sheet = sheetOf(drawing);
  const made = { ...options, flangeMm: options.flangeMm ?? drawing.flare.flangeMm };
  expect(beyond(foldingErrorsMm(sheet, geometry, made), 0.2)).toEqual([]);
  expect(narrowestGapMm(sheet.outline)).toBeGreaterThan(0.05);
}

describe('the flat pattern, folded by the angles printed on it', () => {
  it.each([
    ["XE1XA's horn", XE1XA],
    ['a rectangular flare', horn(150, 180, 220, 125)],
    ['no flare in the E-plane', horn(150, 230, 150, 125)],
    ['no flare in the H-plane', horn(150, 150, 230, 125)],
    ['walls in line with their flange', horn(150, 200, 153.2, 125)],
  ])('gives back %s', (_, geometry) => {
    expect(beyond(foldingErrorsMm(sheetOf(hornDrawing(geometry)), geometry, DEFAULT_BUILD), 0.05)).toEqual([]);
  });

  it('gives back any usual horn from 3 cm to 70 cm within 0.2 mm, and overlaps itself nowhere', () => {
    const shapes = fc.tuple(range(18, 460), widening(2), widening(2), fc.boolean(), range(0.5, 2.5));
    const builds = fc.tuple(range(0.2, 3), range(0.5, 2), range(0.3, 0.5), range(0, 5), range(0, 1));
    fc.assert(
      fc.property(
        shapes,
        builds,
        ([guideMm, h, e, square, length], [sheetMm, radius, kFactor, wallMm, clearanceMm]) => {
          fc.pre(h > 1 || (!square && e > 1));
          const geometry = horn(guideMm, guideMm * h, guideMm * (square ? h : e), guideMm * length);
          const thicknessMm = Math.min(sheetMm, guideMm / 20);
          const guideWallMm = Math.min(wallMm, guideMm / 8);
          const options = { thicknessMm, bendRadiusMm: thicknessMm * radius, kFactor, guideWallMm, clearanceMm };
          expectToFold(hornDrawing(geometry, options), geometry, options);
        },
      ),
      { numRuns: 500 },
    );
  });

  it('gives back horns on rectangular guides, up to a standard gain horn', () => {
    const shapes = fc.tuple(range(15, 250), range(0.4, 0.9), widening(5), range(1.01, 8), range(2, 10));
    const property = fc.property(shapes, ([guideMm, ratio, h, e, length]) => {
      const guideEMm = ratio * guideMm;
      const geometry = { ...horn(guideMm, guideMm * h, guideEMm * e, guideMm * length), guideEMm };
      const options = { ...DEFAULT_BUILD, flangeMm: null };
      const drawing = hornDrawing(geometry, options);
      const made = { ...options, flangeMm: drawing.flare.flangeMm };
      // The angles are printed to 0.01°, so a long horn misses by more.
      const limitMm = Math.max(0.2, geometry.flareLengthMm / 2000);
      expect(beyond(foldingErrorsMm(sheetOf(drawing), geometry, made), limitMm)).toEqual([]);
    });
    fc.assert(property, { numRuns: 40 });
  });

  it('is right or refused for steep flares, long tabs and thick sheet', () => {
    const shapes = fc.tuple(range(10, 300), widening(3), range(1.01, 3), range(0.1, 1.5));
    const builds = fc.record({
      thicknessMm: range(0.1, 5),
      bendRadiusMm: range(0.1, 8),
      kFactor: range(0.2, 0.5),
      guideWallMm: range(0, 10),
      clearanceMm: range(0, 3),
      flangeMm: range(2, 100),
      seamMm: range(2, 50),
    });
    const outcomes = { folded: 0, refused: 0 };
    fc.assert(
      fc.property(shapes, builds, ([guideMm, h, e, length], options) => {
        const geometry = horn(guideMm, guideMm * h, guideMm * e, guideMm * length);
        try {
          expectToFold(hornDrawing(geometry, options), geometry, options);
          outcomes.folded++;
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          outcomes.refused++;
        }
      }),
      { numRuns: 500 },
    );
    expect(Math.min(outcomes.folded, outcomes.refused)).toBeGreaterThan(100);
  });

  it('misses by more than 0.2 mm when folded from other sheet than it was drawn for', () => {
    const errorsMm = foldingErrorsMm(sheetOf(hornDrawing(XE1XA)), XE1XA, { ...DEFAULT_BUILD, thicknessMm: 2 });
    expect(errorsMm.apertureHMm).toBeGreaterThan(0.2);
    expect(errorsMm.flangeInsideMm).toBeGreaterThan(0.2);
  });
});

describe('the marked sheet', () => {
  const drawing = hornDrawing(horn(150, 230, 180, 125));
  const { outline, folds } = sheetOf(drawing);

  it('has the check dimensions that the notes give', () => {
    const [left, right] = [2, 4].map((step) => folds.find((fold) => fold.step === step));
    const line = drawing.notes.flatMap(({ lines }) => said(lines)).find((text) => text.startsWith('Wall B'));
    const spans = [
      [left.to, right.to],
      [left.from, right.from],
      [left.from, left.to],
      [right.from, right.to],
      [left.from, right.to],
    ];
    expect(line.match(/[\d.]+(?= mm)/g).map(Number)).toEqual(spans.map(([a, b]) => +norm(minus(a, b)).toFixed(1)));
  });

  it('has rivet holes on the seam tab, clear of its edges and a tenth of a wavelength apart', () => {
    const holes = drawing.parts[0].shapes
      .filter(({ layer }) => layer === 'DRILL')
      .map(({ center }) => [center.x, center.y]);
    expect(holes.length).toBeGreaterThan(3);
    for (const hole of holes) {
      expect(Math.min(...edgesOf(outline).map(([a, b]) => distanceToSegment(hole, a, b)))).toBeGreaterThan(4.8);
      expect(distanceToSegment(hole, folds[0].from, folds[0].to)).toBeLessThan(15);
    }
    expect(norm(minus(holes[0], holes[1]))).toBeLessThan(231 / 9);
  });
});
