import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { usualPolarization } from '../../../../src/shared/feed/model/polarization.ts';
import { RECTANGULAR as kind } from '../../../../src/shared/feed/rectangular/kind.ts';
import { createFeedService } from '../../../../src/shared/feed/service/service.ts';
import { BARE, expectWithin, RING, STATION, WR90, XE1XA } from '../../../support/horns.ts';
import { said } from '../../../support/said.ts';

const service = createFeedService();
const X_BAND = { ...STATION, frequencyMhz: 10_368, dish: { diameterM: 1.2, fOverD: 0.7 } };
const OPEN_WR90 = { ...WR90, apertureHMm: 22.86, apertureEMm: 10.16, flareLengthMm: 0 };
const preset = (id, ...rest) => kind.presets.find((candidate) => candidate.id === id).make(...rest);

test('a stored square horn keeps its keys, and a new one its two more', () => {
  expect(kind.schema.parse(XE1XA)).toStrictEqual(XE1XA);
  const stepped = { ...WR90, apertureHMm: 40, apertureEMm: 30, flareLengthMm: 35, flareStepMm: 1.37 };
  expect(kind.schema.parse(stepped)).toStrictEqual(stepped);
  expect(said(kind.describe(stepped))).toBe('22.86 × 10.16 mm guide, 40 × 30 mm aperture, 35 mm flare, 1.37 mm step');
});

describe('a guide that carries one wave', () => {
  test('cannot be circular, however it is asked', () => {
    const circular = { ...X_BAND, polarization: 'circular' };
    const reason = /22.86 × 10.16 mm guide carries only one polarization at 10368 MHz/;
    expect(() => service.predict(OPEN_WR90, circular)).toThrow(reason);
    expect(() => service.pattern(OPEN_WR90, 10_368, 'circular')).toThrow(reason);
    expect(() => service.misalignment(OPEN_WR90, circular)).toThrow(reason);
    expect([OPEN_WR90, XE1XA].map(usualPolarization)).toEqual(['linear', 'circular']);
  });

  test('has no axial ratio, and its studies keep its guide', () => {
    const { figures } = service.predict(OPEN_WR90, X_BAND);
    expect([figures.axialRatioDb, figures.planes.e.rimAxialRatioDb]).toEqual([null, null]);
    const { errors } = service.sensitivity(OPEN_WR90, X_BAND, 0.2);
    expect([...new Set(errors.map(({ dimension }) => dimension))]).toEqual(['guideMm', 'guideEMm']);
    expect(errors[0].axialRatioDb).toBeNull();
    expect(() => service.unequal(OPEN_WR90, X_BAND)).toThrow(/needs a square guide/);
  });
});

describe('the presets', () => {
  test('stand on the standard guide of every band, and can be drawn', () => {
    for (const frequencyMhz of [432, 902, 1296, 1420, 2304, 3400, 5760, 10_368, 24_048, 47_088, 122_000]) {
      for (const horn of [20, 40, 64, 90].map((rimDeg) => preset('pyramidal', frequencyMhz, rimDeg))) {
        expect(kind.check(horn, frequencyMhz)).toEqual([]);
      }
      const horn = preset('standard-gain', frequencyMhz);
      expect(kind.check(horn, frequencyMhz)).toEqual([]);
    }
    for (const frequencyMhz of [432, 1296, 5760, 10_368]) {
      expect(kind.drawing(preset('standard-gain', frequencyMhz), {}, '').parts).toHaveLength(1);
    }
    expect(preset('standard-gain', 10_368)).toMatchObject({ guideMm: 22.86, guideEMm: 10.16 });
    expect(preset('pyramidal', 1296, 40)).toMatchObject({ guideMm: 165.1, guideEMm: 82.55 });
  });

  test('do what their names say', () => {
    expectWithin(service.predict(preset('standard-gain', 10_368), X_BAND).figures.axialDirectivityDbi, 15, 0.7);
    const { planes } = service.predict(preset('pyramidal', 10_368, 39.3), X_BAND).figures;
    for (const plane of ['e', 'h']) expectWithin(planes[plane].width10dbDeg / 2, 39.3, 5, plane);
  });
});

describe('the sliders', () => {
  test('open a bare guide into a flare, and close it again', () => {
    const opened = kind.withDimension(BARE, 'apertureHMm', 200);
    expect(opened).toMatchObject({ apertureHMm: 200, apertureEMm: 150, flareLengthMm: 150 });
    expect(kind.withDimension(opened, 'flareLengthMm', 0)).toEqual(BARE);
  });

  test('hold their value, keep their scale, and give a horn that can be solved wherever they stand', () => {
    const starts = fc.constantFrom(BARE, XE1XA, preset('standard-gain', 1296), kind.scaled(OPEN_WR90, 8));
    const moves = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 0, max: 100 })), { maxLength: 6 });
    const property = fc.property(starts, moves, (start, drags) => {
      let horn = start;
      for (const [which, percent] of drags) {
        const dimensions = kind.dimensions(horn, 1296);
        const { key, range } = dimensions[which % dimensions.length];
        const value = range[0] + ((range[1] - range[0]) * percent) / 100;
        horn = kind.withDimension(horn, key, value);
        const moved = kind.dimensions(horn, 1296).find((dimension) => dimension.key === key);
        expect(moved.value).toBe(value);
        expect(moved.range[1]).toBeCloseTo(range[1]);
        kind.check(horn, 1296);
      }
    });
    fc.assert(property, { numRuns: 300 });
  });

  test('reach the ring', () => {
    expect(kind.withDimension({ ...BARE, ring: RING }, 'depthMm', 60).ring).toEqual({ ...RING, depthMm: 60 });
  });
});
