import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../../../src/shared/base/errors.ts';
import { feedFromField, overCone } from '../../../../../src/shared/dish/feed-pattern.ts';
import { meshDifference } from '../../../../../src/shared/feed/model/convergence.ts';
import { feedFigures, ratingOf } from '../../../../../src/shared/feed/model/figures.ts';
import { diagonalMm } from '../../../../../src/shared/feed/rectangular/solver/limits.ts';
import { HornSolver } from '../../../../../src/shared/feed/rectangular/solver/solver.ts';
import { squaredSize } from '../../../../../src/shared/numerics/complex.ts';
import { PLANES } from '../../../../../src/shared/pattern/cut.ts';
import { BARE, expectWithin, RING, STATION, XE1XA } from '../../../../support/horns.ts';
import { said } from '../../../../support/said.ts';

const solver = new HornSolver();
const figuresOf = (horn, station = STATION) => feedFigures(solver.solve(horn, station.frequencyMhz), station);
const CIRCULAR = { ...STATION, polarization: 'circular' };

const between = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((tenths) => tenths / 10);
const rings = fc.record({ roomMm: between(30, 150), depthMm: between(0, 110), plateMm: between(0, 140) });
const horns = fc
  .tuple(
    between(125, 165),
    between(150, 300),
    between(0, 90),
    between(0, 90),
    between(1, 150),
    fc.option(rings, { freq: 2 }),
  )
  .map(([guideMm, guideLengthMm, h, e, flareLengthMm, ring]) => {
    const body = { guideMm, guideLengthMm, apertureHMm: guideMm + h, apertureEMm: guideMm + e, flareLengthMm };
    const diameterMm = ring && diagonalMm(body, 0) + ring.roomMm;
    return { ...body, ring: ring && { diameterMm, depthMm: ring.depthMm, setbackMm: ring.plateMm - ring.depthMm } };
  });

const scaledBy = (factor, lengths) =>
  lengths &&
  Object.fromEntries(
    Object.entries(lengths).map(([key, value]) => [key, key === 'ring' ? scaledBy(factor, value) : factor * value]),
  );

describe('for any horn', () => {
  test('scaling size and wavelength together changes nothing', () => {
    const property = fc.property(horns, between(0.1, 4), (horn, factor) => {
      const station = { ...CIRCULAR, frequencyMhz: 1296 / factor, dish: { diameterM: 5 * factor, fOverD: 0.4 } };
      const a = figuresOf(horn, CIRCULAR);
      const b = figuresOf(scaledBy(factor, horn), station);
      expectWithin(b.dish.apertureEfficiency, a.dish.apertureEfficiency, 1e-5);
      expectWithin(b.system.gOverTDbK, a.system.gOverTDbK, 1e-4);
      expectWithin(b.axialRatioDb, a.axialRatioDb, 1e-3);
      expectWithin(b.dish.bestFocusMm / factor, a.dish.bestFocusMm, 0.01);
      for (const p of PLANES) expectWithin(b.planes[p].width3dbDeg, a.planes[p].width3dbDeg, 0.01);
    });
    fc.assert(property, { numRuns: 6 });
  });

  test('a square one has a 0 dB axial ratio on its axis, and a nearly square one nearly so', () => {
    const property = fc.property(horns, (horn) => {
      const sideMm = Math.min(horn.apertureHMm, horn.apertureEMm);
      const square = { ...horn, apertureHMm: sideMm, apertureEMm: sideMm };
      expectWithin(figuresOf(square, CIRCULAR).axialRatioDb, 0, 1e-9);
      // This one takes two separate solutions, which symmetry does not force to agree.
      expectWithin(figuresOf({ ...square, apertureHMm: sideMm + 0.01 }, CIRCULAR).axialRatioDb, 0, 0.005);
    });
    fc.assert(property, { numRuns: 6 });
  });

  test('efficiencies lie in 0..1, and the open end returns less than it gets', () => {
    const property = fc.property(horns, between(0.2, 1.5), fc.constantFrom(STATION, CIRCULAR), (horn, fOverD, base) => {
      const { dish, reflectionDb } = figuresOf(horn, { ...base, dish: { diameterM: 3, fOverD } });
      const efficiencies = Object.entries(dish).filter(([key]) => key.endsWith('Efficiency'));
      expect(efficiencies).toHaveLength(6);
      for (const [key, value] of efficiencies) expect(value > 0 && value <= 1, `${key} ${value}`).toBe(true);
      const product =
        dish.spilloverEfficiency * dish.taperEfficiency * dish.phaseEfficiency * dish.polarizationEfficiency;
      expectWithin(product, dish.apertureEfficiency, 1e-12);
      expect(reflectionDb).toBeLessThan(0);
    });
    fc.assert(property, { numRuns: 12 });
  });
});

test('a warm solver reuses the guide, and gives what a cold one does', () => {
  const changes = [
    { ...XE1XA, apertureHMm: 210, apertureEMm: 210, flareLengthMm: 90 },
    { ...XE1XA, ring: RING },
    { ...XE1XA, ring: { ...RING, setbackMm: 90 } },
    BARE,
  ];
  solver.solve(XE1XA, 1296);
  for (const horn of changes) {
    const warm = solver.solve(horn, 1296);
    expect(warm.mesh.reusedUnknowns).toBeGreaterThan(200);
    expect(warm.field).toEqual(new HornSolver().solve(horn, 1296).field);
  }
  expect(solver.solve(BARE, 1297).mesh.reusedUnknowns).toBe(0);
});

test("an unequal flare's axial ratio does not depend on the guide's length, near cutoff either", () => {
  const ratios = [150, 260, 370, 480].map(
    (guideLengthMm) => figuresOf({ ...XE1XA, guideMm: 122, apertureEMm: 160, guideLengthMm }).axialRatioDb,
  );
  expect(Math.min(...ratios)).toBeGreaterThan(1);
  expect(Math.max(...ratios) - Math.min(...ratios)).toBeLessThan(0.1);
});

test.each([
  ['a tiny flare', BARE, { ...BARE, apertureHMm: 150.6, apertureEMm: 150.6, flareLengthMm: 0.3 }],
  ['a flare too small to mesh', BARE, { ...BARE, apertureHMm: 150.2, flareLengthMm: 0.1 }],
  ['a tiny step', XE1XA, { ...XE1XA, flareStepMm: 0.3 }],
  ['a guide just out of square', XE1XA, { ...XE1XA, guideEMm: 149.8 }],
  [
    'a plate at a step',
    { ...XE1XA, flareStepMm: 5, ring: { ...RING, diameterMm: 340, setbackMm: 38 } },
    { ...XE1XA, flareStepMm: 5, ring: { ...RING, diameterMm: 340, setbackMm: 38.3 } },
  ],
  ['a straight flare', BARE, { ...BARE, guideLengthMm: 300, flareLengthMm: 100 }],
  [
    'a plate just past the throat',
    { ...XE1XA, ring: { ...RING, setbackMm: 38 } },
    { ...XE1XA, ring: { ...RING, setbackMm: 37.7 } },
  ],
  [
    'a plate just behind the aperture',
    { ...BARE, ring: { ...RING, setbackMm: -87 } },
    { ...BARE, ring: { ...RING, setbackMm: -86.7 } },
  ],
  [
    'a ring with hardly a rim',
    { ...BARE, ring: { ...RING, depthMm: 0 } },
    { ...BARE, ring: { ...RING, depthMm: 0.3, setbackMm: 39.7 } },
  ],
])('%s acts like its neighbor', (_, one, other) => {
  const a = figuresOf(one);
  const b = figuresOf(other);
  expectWithin(b.dish.apertureEfficiency, a.dish.apertureEfficiency, 0.002);
  expectWithin(b.axialDirectivityDbi, a.axialDirectivityDbi, 0.06);
});

test('two waves of equal power in an oblong guide radiate equal power, less what each reflects', () => {
  const { field, reflection } = solver.solve({ ...XE1XA, guideEMm: 125 }, 1296);
  const radiated = (wave) => {
    const pattern = feedFromField({ ...field, alongY: field[wave] }, 'linear');
    return (overCone(pattern.power, 0, 180) * squaredSize(field[wave][0].co[0])) / (1 - squaredSize(reflection[wave]));
  };
  expectWithin(radiated('alongX') / radiated('alongY'), 1, 0.02);
});

test('the draft mesh rates feeds as the default one does', () => {
  for (const horn of [XE1XA, { ...BARE, ring: RING }]) {
    const [draft, usual] = ['draft', 'default'].map((mesh) => ratingOf(solver.solve(horn, 1296, mesh), STATION));
    expectWithin(draft.gOverTDbK, usual.gOverTDbK, 0.03);
  }
});

test('the two meshes agree on a plain horn, and a ring that nearly touches is called unconverged', () => {
  const compare = (horn) => meshDifference(solver.solve(horn, 1296), solver.solve(horn, 1296, 'fine'), STATION);
  const plain = compare(XE1XA);
  expect(plain.warnings).toEqual([]);
  expect(plain.difference.cutDb).toBeGreaterThan(0);
  expect(plain.difference.cutDb).toBeLessThan(0.15);
  const tight = compare({ ...XE1XA, ring: { diameterMm: 280, depthMm: 87, setbackMm: 0 } });
  expect(said(tight.warnings).join()).toMatch(/Not converged/);
});

test.each([
  [{ ...BARE, guideMm: 110 }, /below cutoff/],
  [{ ...XE1XA, guideMm: 116.5 }, /too near cutoff/],
  [{ ...BARE, guideMm: 260 }, /multimode/],
  [{ ...BARE, guideLengthMm: 50 }, /half a wavelength/],
  [{ ...BARE, guideLengthMm: 1e9 }, /limit is 24 wavelengths/],
  [{ ...XE1XA, apertureEMm: 140 }, /smaller than the 150 mm guide/],
  [{ ...XE1XA, apertureHMm: 5000 }, /limit is 10 wavelengths/],
  [{ ...XE1XA, flareLengthMm: 0 }, /needs a flare length/],
  [{ ...XE1XA, flareLengthMm: -5 }, /negative/],
  [{ ...XE1XA, flareLengthMm: NaN }, /The flare length must be a number/],
  [{ ...BARE, ring: { ...RING, diameterMm: 200 } }, /diagonal is 212.1 mm/],
  [{ ...XE1XA, ring: { ...RING, diameterMm: 260, setbackMm: -10 } }, /diagonal is 274.4 mm/],
  [{ ...BARE, ring: { ...RING, setbackMm: -100 } }, /float 13 mm ahead/],
  [{ ...BARE, ring: { ...RING, setbackMm: 400 } }, /closed end/],
  [{ ...BARE, ring: { ...RING, depthMm: -1 } }, /negative/],
  [{ ...BARE, ring: { ...RING, diameterMm: 2000 } }, /limit is 4 wavelengths/],
  [{ ...XE1XA, apertureHMm: 1600, apertureEMm: 1600, flareLengthMm: 4000 }, /too large for the fine mesh/],
  [{ ...XE1XA, guideMm: 80, guideEMm: 180 }, /below cutoff.*broad one, first/],
  [{ ...XE1XA, guideEMm: 10 }, /E-plane side is 10 mm; the solver needs 23.13 mm/],
  [{ ...XE1XA, guideEMm: 200 }, /smaller than the 150 × 200 mm guide/],
  [{ ...XE1XA, flareStepMm: 70 }, /step at the throat is 70 mm/],
  [{ ...XE1XA, flareStepMm: -1 }, /negative/],
])('refuses case %#', (horn, message) => {
  expect(() => solver.solve(horn, 1296, 'fine')).toThrow(InputError);
  expect(() => solver.solve(horn, 1296, 'fine')).toThrow(message);
});

test.each([
  [{ ...XE1XA, guideMm: 170 }, /multimode.*TE11/],
  [{ ...XE1XA, guideMm: 118.2 }, /close to cutoff.*reflects/],
  [{ ...BARE, ring: { ...RING, diameterMm: 225 } }, /clears the feed's corners by only/],
  [{ ...XE1XA, guideEMm: 140 }, /not square.*drift apart/],
  [{ ...XE1XA, guideMm: 180, guideEMm: 80 }, /^$/],
  [XE1XA, /^$/],
])('warns of case %#', (horn, message) => {
  expect(said(figuresOf(horn).warnings).join(' ')).toMatch(message);
});
