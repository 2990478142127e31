import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { feedFromField } from '../../../../src/shared/dish/feed-pattern.ts';
import { FeedSolver, kindOf, PRESETS } from '../../../../src/shared/feed/kinds.ts';
import { matchingLines } from '../../../../src/shared/feed/wire/advice.ts';
import { shapeOfDeck } from '../../../../src/shared/formats/nec-deck/deck-feed.ts';
import { complex, minus, over, plus, scaled, squaredSize, times } from '../../../../src/shared/numerics/complex.ts';
import { planeFigures } from '../../../../src/shared/pattern/far-field-figures.ts';
import { axialRatioOnAxisDb } from '../../../../src/shared/pattern/far-field.ts';
import { fieldSampler, resolved } from '../../../../src/shared/pattern/field-at.ts';

const reference = (name) => readFileSync(`reference/wires/${name}`, 'utf8');
const solver = new FeedSolver();
const preset = (id) => PRESETS.find((one) => one.id === id).make(2400, 60);
const apart = (a, b) => Math.sqrt(squaredSize(minus(a, b)));

describe('against nec2c', () => {
  it.each(Object.entries(JSON.parse(reference('nec2c.json'))))('%s', (name, nec) => {
    const { geometry, frequencyMhz } = shapeOfDeck({ name, text: reference(name) });
    const { field, port } = solver.solve(geometry, frequencyMhz);
    expect(Math.abs(nec.averageGain / nec.efficiency - 1)).toBeLessThan(0.05);
    expect(port.polarization).toBe(nec.polarization);
    expect(Math.abs(port.directivityDbi - nec.directivityDbi)).toBeLessThan(0.3);
    expect(port.efficiency).toBeCloseTo(nec.efficiency, 2);
    expect(apart(port.impedanceOhm, nec.impedanceOhm) / apart(nec.impedanceOhm, complex(0))).toBeLessThan(0.1);
    const planes = planeFigures(field, port.polarization, 60);
    for (const [plane, widths] of Object.entries(nec.planes)) {
      for (const [key, widthDeg] of Object.entries(widths))
        expect(Math.abs(planes[plane][key] - widthDeg)).toBeLessThan(2);
    }
    expect(nec.hand ?? port.hand).toBe(port.hand);
    expect(nec.hand ? Math.abs(axialRatioOnAxisDb(field) - nec.axialRatioDb) : 0).toBeLessThan(0.5);
  });
});

describe('against openEMS', () => {
  const caseOf = (family) => {
    const fdtd = JSON.parse(reference(`${family}.json`));
    const geometry = { kind: 'wire', family, sizes: { wallMm: 0, ...fdtd.sizes }, hand: 'left' };
    return { fdtd, geometry, ...solver.solve(geometry, fdtd.frequencyMhz) };
  };

  it('gives the directivity, hand and axial ratio of a helix on a solid disc', () => {
    const { fdtd, port, field } = caseOf('helix');
    expect(Math.abs(port.directivityDbi - fdtd.directivityDbi)).toBeLessThan(0.4);
    expect(port.hand).toBe(fdtd.hand);
    expect(Math.abs(axialRatioOnAxisDb(field) - fdtd.axialRatioDb)).toBeLessThan(0.5);
  });

  it("puts the peak of a helix's resistance where openEMS heads as its cells shrink", () => {
    const { fdtd, geometry } = caseOf('helix');
    const peakMhz = (band) => band.filter(([mhz]) => mhz > 1750).reduce((a, b) => (b[1] > a[1] ? b : a))[0];
    const fine = JSON.parse(reference('helix-fine.json'));
    const perMm = (peakMhz(fdtd.band) - peakMhz(fine.band)) / (fdtd.cellMm - fine.cellMm);
    const bandMhz = Array.from({ length: 9 }, (_, i) => 1870 + 15 * i);
    const ours = solver.impedancesOhm(geometry, fdtd.frequencyMhz, bandMhz).map(({ re }, i) => [bandMhz[i], re]);
    expect(Math.abs(peakMhz(ours) / (peakMhz(fine.band) - perMm * fine.cellMm) - 1)).toBeLessThan(0.015);
  });

  it("gives a patch's directivity, and its resonance, where the resistance peaks", () => {
    const { fdtd, geometry, port } = caseOf('patch');
    expect(Math.abs(port.directivityDbi - fdtd.directivityDbi)).toBeLessThan(0.4);
    const bandMhz = [2280, 2316, 2352];
    const peakMhz = (ohms) => {
      const [low, middle, high] = ohms.map((re) => 1 / re);
      return 2316 + (18 * (low - high)) / (low - 2 * middle + high);
    };
    const ours = solver.impedancesOhm(geometry, fdtd.frequencyMhz, bandMhz).map(({ re }) => re);
    const theirs = bandMhz.map((mhz) => fdtd.band.find(([at]) => at === mhz)[1]);
    expect(Math.abs(peakMhz(ours) / peakMhz(theirs) - 1)).toBeLessThan(0.015);
    expect(ours[1] / theirs[1]).toBeCloseTo(1, 1);
  });
});

describe('the presets', () => {
  it.each(['helix', 'backfire-helix', 'circular-patch'])(
    '%s sends the other hand than the one wanted after the dish',
    (id) => {
      const [right, left] = ['right', 'left'].map((hand) => solver.solve({ ...preset(id), hand }, 2400));
      expect([right.port.hand, left.port.hand]).toEqual(['left', 'right']);
      expect(axialRatioOnAxisDb(right.field)).toBeLessThan(3);
      // They are mirror images, which a dish takes alike.
      const [one, other] = [right, left].map(({ field }) => feedFromField(field, 'circular'));
      expect(one.coRe[100]).toBeCloseTo(other.coRe[100], 2);
      for (const { field } of [right, left]) {
        const sample = fieldSampler(field, 'circular');
        const around = Array.from(
          { length: 7 },
          (_, i) => resolved(sample((50 * Math.PI) / 180, i * ((2 * Math.PI) / 7)), 'circular').co,
        );
        expect(around.reduce(plus).re / 7).toBeCloseTo(one.coRe[100], 2);
      }
    },
  );

  it.each(['loop', 'dipole', 'patch'])('%s is matched as it comes', (id) => {
    expect(solver.solve(preset(id), 2400).reflectionDb).toBeLessThan(-20);
  });

  it.each([
    ['helix', 'reflectorMm', 40, /off the reflector/],
    ['helix', 'turns', 1e9, /number of turns/],
    ['helix', 'pitchMm', NaN, /Pitch/],
    ['loop', 'reflectorMm', 40, /touches the reflector's rim/],
    ['patch', 'probeMm', 30, /misses the patch/],
  ])('refuses a %s with %s of %d', (id, key, value, message) => {
    const kind = kindOf(preset(id));
    expect(() => kind.check(kind.withDimension(preset(id), key, value), 2400)).toThrow(message);
  });
});

it('receives as it sends: a matched port halves the current that a field drives at it', () => {
  const text = 'GW 1 11 0 -.24 0 0 .24 0 .001\nGE\nEX 0 1 6 0 1';
  const { geometry, frequencyMhz } = shapeOfDeck({ name: 'dipole', text });
  const solution = solver.solve(geometry, frequencyMhz);
  const { places, induced } = solver.scatterers(solution).alongY;
  const currents = induced(Float32Array.from({ length: 2 * places.length }, (_, i) => (i % 6 === 1 ? 1 : 0)));
  const moment = (part) => currents.reduce((total, value, i) => total + (i % 6 === part ? value : 0), 0);
  // A matched antenna scatters what it absorbs, Gλ²/4π, so that η·∫I·dl = 2π·G for a field of one, with k = 1.
  expect(moment(1) / (2 * Math.PI * 10 ** (solution.port.directivityDbi / 10))).toBeCloseTo(1, 1);
  expect(Math.abs(moment(4))).toBeLessThan(0.05 * moment(1));
});

it('names lines that bring any load to 50 Ω', () => {
  const through = (load, { ohms, wavelengths }) => {
    const tangent = complex(0, Math.tan(2 * Math.PI * wavelengths));
    return scaled(over(plus(load, scaled(tangent, ohms)), plus(complex(ohms), times(load, tangent))), ohms);
  };
  const loads = fc.record({ re: fc.integer({ min: 2, max: 600 }), im: fc.integer({ min: -400, max: 400 }) });
  fc.assert(
    fc.property(loads, (load) => apart(matchingLines(load).reduce(through, load), complex(50)) < 1e-6),
    { seed: 1 },
  );
});
