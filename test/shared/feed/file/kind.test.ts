import { expect, test } from 'vitest';
import { fileGeometry } from '../../../../src/shared/feed/file/kind.ts';
import { geometrySchema, kindOf } from '../../../../src/shared/feed/kinds.ts';
import { createFeedService } from '../../../../src/shared/feed/service/service.ts';
import { expectWithin, REFERENCES, STATION, XE1XA_RUN } from '../../../support/horns.ts';
import { said } from '../../../support/said.ts';

const service = createFeedService();
const FACTS = { fileName: 'horn.csv', frequencyMhz: 1296, phaseReferenceMm: 0, widthMm: null };
const saved = (planes, facts = {}) =>
  geometrySchema.parse(JSON.parse(JSON.stringify(fileGeometry(planes, { ...FACTS, ...facts }))));

test.each(REFERENCES)("a feed saved from $name gives that file's figures, and stays small", ({ planes, figures }) => {
  const geometry = saved(planes);
  const {
    dish,
    planes: found,
    axialRatioDb,
  } = service.predict(geometry, { ...STATION, dish: { diameterM: 5, fOverD: figures.dish.fOverD } }).figures;
  expectWithin(dish.apertureEfficiency, figures.dish.apertureEfficiency, 0.002);
  expectWithin(dish.bestFocusMm, figures.dish.bestFocusMm, 0.5);
  expectWithin(found.e.width10dbDeg, figures.planes.e.width10dbDeg, 0.3);
  expect(axialRatioDb).toBeNull();
  expect(JSON.stringify(geometry).length).toBeLessThan(30_000);
});

test('what the file does not hold is not predicted', () => {
  const co = XE1XA_RUN.planes[0].co
    .filter(({ angleDeg }) => angleDeg <= 50)
    .map(({ angleDeg, levelDb }) => ({ angleDeg, levelDb }));
  const geometry = saved([{ phiDeg: 0, co }]);
  const { planes, dish } = service.predict(geometry, STATION).figures;
  expect(planes.h).toMatchObject({ width3dbDeg: expect.any(Number), width10dbDeg: null, phaseCenterMm: null });
  expect(planes.e.width3dbDeg).toBeNull();
  expect(dish.gainDbi).toBeNull();
  const { cuts, warnings } = service.pattern(geometry, 1296, 'linear');
  expect(cuts.h.at(-1)).toEqual({ angleDeg: 50, levelDb: expect.any(Number) });
  expect(said(warnings).join()).toMatch(/no E-plane cut/);
});

test('it is refused on another band unless it is scaled, and its width shades the dish', () => {
  const geometry = saved(XE1XA_RUN.planes, { widthMm: 500 });
  expect(service.predict(geometry, STATION).figures.dish.blockageMm).toBe(500);
  expect(() => service.pattern(geometry, 2304, 'linear')).toThrow(/known only at 1296 MHz/);
  expect(service.pattern(kindOf(geometry).scaled(geometry, 1296 / 2304), 2304, 'linear').warnings).toEqual([]);
});

test('a feed with only a name is never answered for', () => {
  expect(() => service.predict({ kind: 'named' }, STATION)).toThrow(/only a name/);
  expect(() => service.pattern({ kind: 'named' }, 1296, 'linear')).toThrow(/only a name/);
});
