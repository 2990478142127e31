import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { overlaps, sectionOf } from '../../../../src/shared/feed/septum/modes/modes.ts';
import { cascade } from '../../../../src/shared/feed/septum/modes/cascade.ts';
import { createSeptumService } from '../../../../src/shared/feed/septum/service.ts';
import { portWaves } from '../../../../src/shared/feed/septum/waves/ports.ts';
import { SeptumSolver } from '../../../../src/shared/feed/septum/waves/solver.ts';
import { openTube } from '../../../../src/shared/feed/septum/whole/housing.ts';
import { minus, polar, squaredSize } from '../../../../src/shared/numerics/complex.ts';
import { amplitude, OK1DFC_STEPS, openEms, septumOf, SQUARE } from '../../../support/septum.ts';

const service = createSeptumService();
const solver = new SeptumSolver();

describe('against openEMS', () => {
  test.each(['ok1dfc', 'ok1dfc-open', 'ok1dfc-in-150', 'thick-10368', 'optimized-150', 'round-60'])('%s', (name) => {
    const { mhz, guide, tube: diameter, thickness, steps, open, rows } = openEms(name);
    const tube = { shape: diameter ? 'round' : 'square', sizeMm: diameter ?? guide };
    const septum = septumOf(steps, thickness);
    const { points } = service.respond(septum, open ? { feed: openTube(tube, septum, open) } : { tube }, mhz);
    expect(points).toHaveLength(rows.length);
    rows.forEach((row, i) => {
      const point = points[i];
      expect(point.frequencyMhz / row.mhz).toBeCloseTo(1, 4);
      expect(Math.abs(point.phaseDifferenceDeg - row.phase_difference_deg)).toBeLessThan(1.5);
      expect(Math.abs(point.axialRatioDb - row.axial_ratio_db)).toBeLessThan(0.25);
      expect(Math.abs(amplitude(point.reflectionDb) - row.reflection)).toBeLessThan(0.015);
      expect(Math.abs(amplitude(point.couplingDb) - row.coupling)).toBeLessThan(0.015);
      expect(Math.abs(point.normalAmplitude - row.normal)).toBeLessThan(0.015);
      expect(Math.abs(point.parallelAmplitude - row.parallel)).toBeLessThan(0.015);
    });
  });

  test.each(['probe-square-8', 'probe-round-8'])('%s, in size and phase', (name) => {
    const { shape, guide, thickness, length, diameter, back, rows } = openEms(name);
    const probe = { lengthMm: length, diameterMm: diameter, fromBackMm: back };
    // The guide's port then lies on the probe's axis.
    const septum = { thicknessMm: thickness, steps: [], dividedMm: back };
    for (const row of rows) {
      const { front } = solver.probe(probe, septum, { shape, sizeMm: guide }, row.mhz);
      const error = minus(front, polar(row.reflection, (row.phase_deg * Math.PI) / 180));
      expect(Math.sqrt(squaredSize(error))).toBeLessThan(0.08);
    }
  });
});

test("the empty tube's modes have their exact cutoffs", () => {
  const lowest = (shape, wall, family) => sectionOf({ shape, face: 0.01 }, 0, wall, 18)[family].cutoffs.slice(0, 2);
  const expectCutoffs = (found, exact) => found.forEach((value, i) => expect(value / exact[i]).toBeCloseTo(1, 3));
  expectCutoffs(lowest('square', 'magnetic', 'te'), [Math.PI, Math.PI * Math.SQRT2]);
  expectCutoffs(lowest('square', 'magnetic', 'tm'), [Math.PI * Math.SQRT2, Math.PI * Math.sqrt(5)]);
  // Twice the roots of J₁′ and J₂′, and of J₀ and J₁.
  expectCutoffs(lowest('round', 'electric', 'te'), [3.68237, 6.10847]);
  expectCutoffs(lowest('round', 'magnetic', 'tm'), [4.80965, 7.66341]);
});

const share = (min, max) => fc.double({ min, max, noNaN: true });
const steps = fc.array(fc.record({ length: share(0.02, 1), height: share(0.02, 0.98) }), {
  minLength: 1,
  maxLength: 4,
});
const rising = (list) => {
  const heights = list.map(({ height }) => height).toSorted((a, b) => a - b);
  return list.map(({ length }, i) => ({ length, height: heights[i] }));
};

test('power is conserved, through any septum, probe and reflection ahead', () => {
  const mismatched = { lengthMm: 35, diameterMm: 4, fromBackMm: 50 };
  const probe = solver.probe(mismatched, septumOf(OK1DFC_STEPS, 1.85), SQUARE, 1296);
  const shapes = fc.constantFrom('square', 'round');
  const property = fc.property(
    shapes,
    share(0, 0.15),
    steps,
    share(0, 0.6),
    share(0, 7),
    (shape, thickness, list, size, angle) => {
      const tube = { shape, sizeMm: shape === 'round' ? 165 : 148 };
      const scaled = rising(list).map(({ length, height }) => ({
        lengthMm: 150 * length,
        heightMm: tube.sizeMm * height,
      }));
      const septum = { thicknessMm: 148 * thickness, steps: scaled, dividedMm: 150 };
      const ahead = { normal: polar(size, angle), parallel: polar(size, -angle) };
      const waves = portWaves(solver.steps(septum, tube, 1296, 'draft'), ahead, probe);
      const sent = (squaredSize(waves.normal) + squaredSize(waves.parallel)) * (1 - size * size);
      expect(squaredSize(waves.reflection) + squaredSize(waves.coupling) + sent).toBeCloseTo(1, 9);
    },
  );
  fc.assert(property, { numRuns: 8 });
});

test('mode matching itself conserves power, before any extrapolation', () => {
  const property = fc.property(steps, share(3.3, 4.4), (list, k) => {
    const all = [{ height: 0 }, ...rising(list), { length: Infinity, height: 1 }];
    const sections = all.map(({ height }) => sectionOf({ shape: 'square', face: 0.01 }, height, 'magnetic', 13));
    const stretches = all
      .slice(1)
      .map(({ length }, i) => ({ length, section: sections[i + 1], junction: overlaps(sections[i], sections[i + 1]) }));
    const { back, through } = cascade(sections[0], stretches, k);
    expect(squaredSize(back) + squaredSize(through)).toBeCloseTo(1, 9);
  });
  fc.assert(property, { numRuns: 8 });
});

test('a sheet of no thickness is invisible to the normal wave', () => {
  const { normal } = solver.steps(septumOf(OK1DFC_STEPS, 0), SQUARE, 1296, 'draft');
  expect(squaredSize(normal.back)).toBeLessThan(1e-6);
});

test('a step that is split in two, or as high as the guide, changes nothing', () => {
  const figures = (text, dividedMm) =>
    service.respond(
      septumOf(text, 1.85, { dividedMm, probe: { lengthMm: 44, diameterMm: 6, fromBackMm: 43 } }),
      { tube: SQUARE },
      1296,
      {
        frequenciesMhz: [],
      },
    );
  const plain = figures(OK1DFC_STEPS, 148);
  const split = figures(`40x18.5,${OK1DFC_STEPS.replace('78.2', '38.2')},20x144.9`, 128);
  expect(split.phaseDifferenceDeg).toBeCloseTo(plain.phaseDifferenceDeg, 6);
  expect(split.connectors.reflectionDb).toBeCloseTo(plain.connectors.reflectionDb, 6);
});
