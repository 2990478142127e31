import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { feedFromCuts } from '../../../src/shared/dish/measured-feed.ts';
import { offsetReflector, offsetShape } from '../../../src/shared/dish/offset/shape.ts';
import { feedOnDish, spilloverK } from '../../../src/shared/dish/system/figures.ts';
import { dishKindOf, viewOf } from '../../../src/shared/dish/system/kinds.ts';
import { misalignedFeeds } from '../../../src/shared/dish/system/misalignment.ts';
import { DEFAULT_SYSTEM } from '../../../src/shared/dish/system/system.ts';
import { interpolate } from '../../../src/shared/numerics/interpolate.ts';
import { DISH, expectWithin, XE1XA_RUN } from '../../support/horns.ts';
import { said } from '../../support/said.ts';
import { hasSamples, samplePath } from '../../support/samples.ts';

const RAD = Math.PI / 180;
const GRASP_TAPE = { widthMm: 1000, heightMm: 1089.85, depthMm: 95.58 };
const GRASP_DISH = offsetReflector(GRASP_TAPE);

function roundFeed(levelDb, polarization = 'linear', toDeg = 180) {
  const co = Array.from({ length: 2 * toDeg + 1 }, (_, i) => ({
    angleDeg: i / 2,
    levelDb: Math.max(-200, levelDb(RAD * (i / 2))),
    phaseDeg: 0,
  }));
  return feedFromCuts(
    [0, 45, 90].map((phiDeg) => ({ phiDeg, co })),
    10_000,
    0,
    polarization,
  );
}

/** GRASP's Gaussian beam, exp(b·cos θ)·(1 + cos θ), 12 dB down at 39.41°. */
function gaussianDb(angle) {
  const obliquityDb = (at) => 20 * Math.log10((1 + Math.cos(at)) / 2);
  const edge = 39.41 * RAD;
  return ((-12 - obliquityDb(edge)) * (1 - Math.cos(angle))) / (1 - Math.cos(edge)) + obliquityDb(angle);
}

test("Legon's dish has the focus, the angles and the strings that builders know", () => {
  const dish = offsetReflector({ widthMm: 460, heightMm: 500, depthMm: 43 });
  const shape = offsetShape(dish);
  expectWithin(460 * dish.fOverD, 283, 0.1);
  expectWithin(viewOf(dish).aimDeg, 46.15, 0.01);
  expectWithin(shape.nearRimDeg, 2.24, 0.01);
  expectWithin(shape.farRimDeg, 79.55, 0.01);
  expectWithin(shape.nearStringMm, 283, 0.5);
  expectWithin(shape.farStringMm, 479, 0.5);
});

describe("GRASP's dish", () => {
  const { dish } = feedOnDish(roundFeed(gaussianDb), GRASP_DISH, DEFAULT_SYSTEM);

  test('has its gain, width, sidelobes and cross-polar level', () => {
    expectWithin(dish.gainDbi, 39.281, 0.05);
    expectWithin(dish.width3dbDeg, 2.04, 0.0204);
    expectWithin(dish.crossPolarDb, -20.9, 0.5);
    expectWithin(dish.firstSidelobeDb, -28.7, 1);
    expectWithin(dish.uprightFirstSidelobeDb, -27, 1);
    expect(dish.squintDeg).toBe(0);
  });

  test.skipIf(!hasSamples)("follows GRASP's own cut down to 30 dB", () => {
    const lines = readFileSync(samplePath('simulators/grasp-polar-linear.cut'), 'utf8').split('\n');
    // The third cut is across the plane of symmetry: 161 points of the co-polar field, 0.0895° apart.
    const fields = lines.slice(328, 489).map((line) => Math.hypot(...line.trim().split(/\s+/).slice(0, 2).map(Number)));
    const anglesDeg = fields.map((_, i) => (i - 80) * 0.0894627225);
    const levelsDb = fields.map((field) => 20 * Math.log10(field / fields[80]));
    const { cut } = dishKindOf(GRASP_DISH).beam(roundFeed(gaussianDb), GRASP_DISH, { lobes: 4 });
    const compared = cut.filter(({ levelDb }) => levelDb > -30);
    expect(compared.length).toBeGreaterThan(20);
    for (const { angleDeg, levelDb } of compared)
      expectWithin(levelDb, interpolate(anglesDeg, levelsDb, angleDeg), 0.2);
  });

  test('squints by the formula when it is fed circular, and loses no gain by it', () => {
    const circular = feedOnDish(roundFeed(gaussianDb, 'circular'), GRASP_DISH, DEFAULT_SYSTEM).dish;
    const formulaDeg = Math.asin((29.979 * Math.sin(46.86 * RAD)) / (4 * Math.PI * 600)) / RAD;
    expectWithin(circular.squintDeg, formulaDeg, 0.05 * formulaDeg);
    expect(circular.gainDbi).toBeGreaterThan(dish.gainDbi);
    expect(circular.crossPolarDb).toBeLessThan(-40);
  });
});

test('physical optics on a dish that is barely offset agrees with the integral over a prime-focus aperture', () => {
  const feed = feedFromCuts(XE1XA_RUN.planes, 1296);
  const [prime, offset] = [null, { heightMm: 5000.0001, inverted: false }].map(
    (shape) => feedOnDish(feed, { ...DISH, blockageMm: 500, offset: shape }, DEFAULT_SYSTEM).dish,
  );
  expectWithin(offset.gainDbi, prime.gainDbi, 0.03);
  expectWithin(offset.bestFocusMm, prime.bestFocusMm, 0.5);
  expectWithin(offset.blockageEfficiency, prime.blockageEfficiency, 0.001);
  expectWithin(offset.spilloverKByElevation[45], prime.spilloverKByElevation[45], 0.05);
  expectWithin(offset.defocusLossDbByMm[100], prime.defocusLossDbByMm[100], 0.01);
});

test('spillover against elevation is what rays traced to the ground give', () => {
  const level = (angle) => 20 * Math.log10(Math.cos(angle / 2) ** 14 + 0.02);
  const feed = roundFeed(level);
  const traced = (inverted, elevationDeg) => {
    const up = inverted ? -1 : 1;
    const centerY = up * 1200 * Math.tan(Math.acos(1000 / 1089.85));
    const aim = up * 46.86 * RAD;
    let ground = 0;
    let total = 0;
    for (let i = 0, count = 30_000; i < count; i++) {
      const z = (2 * i + 1) / count - 1;
      const [x, y] = [Math.cos, Math.sin].map((wave) => Math.sqrt(1 - z * z) * wave(2.399963229728653 * i));
      const power = 10 ** (level(Math.acos(y * Math.sin(aim) - z * Math.cos(aim))) / 10);
      const reachMm = 1200 / (1 - z);
      const meetsDish = Math.hypot(reachMm * x, reachMm * y - centerY) < 500;
      total += power;
      if (!meetsDish && y * Math.cos(elevationDeg * RAD) + z * Math.sin(elevationDeg * RAD) < 0) ground += power;
    }
    return (290 * ground) / total;
  };
  for (const inverted of [false, true]) {
    for (const elevationDeg of [0, 20, 45, 90]) {
      const foundK = spilloverK(feed, offsetReflector(GRASP_TAPE, inverted), elevationDeg);
      expectWithin(foundK, traced(inverted, elevationDeg), 0.3, `${inverted} ${elevationDeg}`);
    }
  }
  expect(spilloverK(feed, offsetReflector(GRASP_TAPE, true), 20)).toBeGreaterThan(2 * spilloverK(feed, GRASP_DISH, 20));
});

test('any offset dish has efficiencies from 0 to 1, the same upright and inverted', () => {
  const feed = roundFeed(gaussianDb, 'circular');
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.property(between(1.001, 1.5), between(0.25, 1.5), (ratio, fOverD) => {
    const [upright, inverted] = [false, true].map((turned) => {
      const dish = { diameterM: 1, fOverD, blockageMm: 80, offset: { heightMm: 1000 * ratio, inverted: turned } };
      return dishKindOf(dish).efficiencies(feed, dish);
    });
    for (const name of ['spillover', 'taper', 'phase', 'aperture', 'blockage'].map((key) => `${key}Efficiency`)) {
      expect(upright[name]).toBeGreaterThan(0);
      expect(upright[name]).toBeLessThanOrEqual(1 + 1e-9);
      expectWithin(inverted[name], upright[name], 1e-4, name);
    }
  });
  fc.assert(property, { numRuns: 10 });
});

test('a pattern that ends short of the far rim gives the shape and no gain', () => {
  const { dish, warnings } = feedOnDish(roundFeed(gaussianDb, 'linear', 40), GRASP_DISH, DEFAULT_SYSTEM);
  expect(dish).toMatchObject({ gainDbi: null, crossPolarDb: null, width3dbDeg: null });
  expectWithin(dish.focalLengthMm, 600, 0.1);
  expect(said(warnings).join()).toMatch(/do not reach the dish's rim/);
});

test.each([
  [{ heightMm: 900 }, /longest from its feed arm/],
  [{ heightMm: 1000 }, /prime-focus/],
  [{ heightMm: 2000 }, /tilts it by over/],
  [{ depthMm: 9.5 }, /Check the depth/],
  [{ depthMm: 0 }, /greater than zero/],
  [{ widthMm: NaN }, /greater than zero/],
])('%o is refused', (change, message) => {
  expect(() =>
    feedOnDish(roundFeed(gaussianDb), offsetReflector({ ...GRASP_TAPE, ...change }), DEFAULT_SYSTEM),
  ).toThrow(message);
});

describe('a feed that is off its place', () => {
  const feed = roundFeed((angle) => 40 * Math.log10(Math.max(1e-5, Math.cos(angle))));
  const dish = { diameterM: 2, fOverD: 0.5 };
  const [aligned, moved, raised, tilted] = misalignedFeeds(feed, dish, 45, [
    {},
    { sidewaysMm: 30 },
    { upMm: 30 },
    { tiltDeg: 10 },
  ]);

  test("moves the beam by Ruze's deviation factor, and raises the coma lobe", () => {
    const moment = (weight) =>
      Array.from({ length: 200 }, (_, i) => (i + 0.5) / 200).reduce((sum, r) => {
        const angle = 2 * Math.atan(r / 2);
        return sum + Math.cos(angle) ** 2 * Math.cos(angle / 2) ** 2 * r ** 3 * weight(r);
      }, 0);
    const factor = moment((r) => 1 / (1 + (r / 2) ** 2)) / moment(() => 1);
    expectWithin(moved.beamSidewaysDeg, (-factor * Math.atan(30 / 1000)) / RAD, 0.01);
    expectWithin(raised.beamUpDeg, moved.beamSidewaysDeg, 0.005);
    expect(moved.lossDb).toBeGreaterThan(0.01);
    expect(moved.firstSidelobeDb).toBeGreaterThan(aligned.firstSidelobeDb + 4);
  });

  test('when tilted, loses what the aperture integral says and keeps its beam', () => {
    const field = (tilt) => {
      let sum = 0;
      for (let i = 0; i < 100; i++) {
        const r = (i + 0.5) / 100;
        const angle = 2 * Math.atan((i + 0.5) / 200);
        for (let around = 0.05; around < 2 * Math.PI; around += Math.PI / 30) {
          sum +=
            r *
            Math.cos(angle / 2) ** 2 *
            (Math.cos(angle) * Math.cos(tilt) + Math.sin(angle) * Math.sin(tilt) * Math.cos(around)) ** 2;
        }
      }
      return sum;
    };
    expectWithin(tilted.lossDb, 20 * Math.log10(field(0) / field(10 * RAD)), 0.02);
    expectWithin(tilted.beamUpDeg, 0, 0.005);
  });

  test('on an offset dish, moves the beam by the shift over its distance', () => {
    const [half] = misalignedFeeds(roundFeed(gaussianDb), GRASP_DISH, 30, [{ sidewaysMm: 15 }]);
    expectWithin(half.beamSidewaysDeg, (-0.95 * 15) / 712.7 / RAD, 0.04);
  });

  test('is refused past the limit', () => {
    expect(() => misalignedFeeds(feed, dish, 45, [{ upMm: 500 }])).toThrow(/up to 90 mm/);
  });
});
