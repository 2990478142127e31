import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { predictStation } from '../../../src/shared/answers/station.ts';
import { feedFromCuts } from '../../../src/shared/dish/measured-feed.ts';
import { offsetReflector } from '../../../src/shared/dish/offset/shape.ts';
import { rodWaves } from '../../../src/shared/dish/supports/rod.ts';
import { supportShadows } from '../../../src/shared/dish/supports/shadows.ts';
import { supportsSchema } from '../../../src/shared/dish/supports/supports.ts';
import { viewOf } from '../../../src/shared/dish/system/kinds.ts';
import { DEFAULT_SYSTEM, shadowsOf, systemFigures } from '../../../src/shared/dish/system/system.ts';
import { interpolate } from '../../../src/shared/numerics/interpolate.ts';
import { dishSchema } from '../../../src/shared/records/equipment.ts';
import { XE1XA_HORN } from '../../../src/shared/records/presets.ts';
import { expectWithin } from '../../support/horns.ts';

/** A round feed whose field is `amplitude` of the angle in radians. */
function roundFeed(frequencyMhz, polarization, amplitude) {
  const co = Array.from({ length: 181 }, (_, angleDeg) => ({
    angleDeg,
    levelDb: 20 * Math.log10(Math.max(1e-3, amplitude((angleDeg * Math.PI) / 180))),
  }));
  const cuts = [0, 90].map((phiDeg) => ({ phiDeg, co }));
  return { ...feedFromCuts(cuts, frequencyMhz), polarization };
}

const usualFeed = (frequencyMhz, polarization = 'linear') =>
  roundFeed(frequencyMhz, polarization, (angle) => Math.cos(angle / 2) ** 5.5);
const figuresOf = (feed, dish, supports, terms = {}) =>
  systemFigures(feed, dish, { ...DEFAULT_SYSTEM, ...terms, supports: supportsSchema.parse(supports) });
const DISH = { diameterM: 3, fOverD: 0.4, blockageMm: 200 };

test.each([
  [0.05, -2.49, 3.35, -0.01, -0.13],
  [0.1, -1.98, 2.0, -0.05, -0.27],
  [0.2, -1.64, 1.23, -0.29, -0.45],
  [0.5, -1.36, 0.65, -0.62, -0.36],
  [1, -1.23, 0.41, -0.77, -0.27],
  [3, -1.11, 0.19, -0.89, -0.15],
])('a metal tube of %f wavelengths has the tabled induced field ratios', (diameter, ...expected) => {
  const { along, across } = rodWaves(diameter, 1, null);
  [along.ratio.re, along.ratio.im, across.ratio.re, across.ratio.im].forEach((found, i) =>
    expectWithin(found, expected[i], 0.006),
  );
});

test.each([1, 0.6, 0.2])("a thin plastic rod at a sine of %f delays the wave as Rayleigh's limit says", (sine) => {
  const { along, across } = rodWaves(0.002, sine, 3);
  const delay = (-Math.PI * Math.PI * 0.002 * (3 - 1)) / (4 * sine);
  expectWithin(along.ratio.im / delay, sine ** 2 + (1 - sine ** 2) / 2, 0.002);
  expectWithin(across.ratio.im / delay, 1 / 2, 0.002);
});

const CASSBEAM = JSON.parse(readFileSync(new URL('../../../reference/struts.json', import.meta.url), 'utf8'));

test.each(CASSBEAM)('at a short wavelength, the shadows on $name are those that cassbeam traces', (traced) => {
  const { diameterM, fOverD, illumination } = traced;
  const radii = illumination.map((_, i) => (i + 0.5) / illumination.length);
  const feed = roundFeed(300_000, 'circular', (angle) => {
    const radius = Math.max(radii[0], Math.min(radii.at(-1), 4 * fOverD * Math.tan(angle / 2)));
    return angle > 1.5 ? 0 : interpolate(radii, illumination, radius) / illumination[0] / Math.cos(angle / 2) ** 2;
  });
  const heightM = (radiusM) => radiusM ** 2 / (4 * fOverD * diameterM);
  const fromRimM = Math.hypot(diameterM / 2 - traced.footRadiusM, heightM(diameterM / 2) - heightM(traced.footRadiusM));
  const struts = {
    count: 4,
    diameterMm: 1000 * traced.widthM,
    fromRimMm: 1000 * fromRimM,
    behindMouthMm: 1000 * traced.behindFocusM,
  };
  // A hub of no size makes the struts meet on the axis.
  const supports = supportsSchema.parse({ struts, hubMm: 0.001 });
  const dish = { diameterM, fOverD, blockageMm: 1000 * traced.shadowM };
  const { efficiency } = supportShadows(feed, { dish, view: viewOf(dish), supports, focusMm: 0 });
  // The VLA's reflector is shaped, and is taken here as a paraboloid.
  expectWithin(efficiency * traced.withoutStruts, traced.withStruts, traced.name === 'VLA' ? 0.006 : 0.002);
});

test('metal struts cost what Haystack measured on a 10 ft dish, where one of four stayed metal for its cable', () => {
  const dish = { diameterM: 3.048, fOverD: 0.38, blockageMm: 200 };
  const kept = (material) =>
    figuresOf(usualFeed(1420), dish, { struts: { count: 4, diameterMm: 19, turnDeg: 45, material } })
      .supportsEfficiency;
  const loss = 1 - (kept('metal') / kept('fiberglass')) ** (3 / 4);
  expectWithin(loss, 0.035, 0.01);
});

const NEC = JSON.parse(readFileSync(new URL('../../../reference/thin-struts.json', import.meta.url), 'utf8'));

test.each(NEC.cases)(
  'thin struts at $turnDeg° on a small dish cost within a factor of 2 of nec2c, with a warning',
  (solved) => {
    const cuts = Object.entries(NEC.feedDbiByPlane).map(([phiDeg, levelsDb]) => ({
      phiDeg: Number(phiDeg),
      co: levelsDb.map((levelDb, i) => ({ angleDeg: i * NEC.stepDeg, levelDb: Math.max(-40, levelDb) })),
    }));
    const feed = feedFromCuts(cuts, 299.8);
    const dish = { diameterM: 7, fOverD: 0.4, blockageMm: 1100 };
    const fromRimMm = 1000 * Math.hypot(3.5 - solved.footRadius, (3.5 ** 2 - solved.footRadius ** 2) / (4 * 2.8));
    const struts = { count: 4, diameterMm: 60, behindMouthMm: 250, turnDeg: solved.turnDeg, fromRimMm };
    const { supportsEfficiency, supportsDoubt, terms } = figuresOf(feed, dish, { struts });
    expectWithin(Math.log2((1 - supportsEfficiency) / solved.loss), 0, 1);
    expect(1 - supportsEfficiency * (1 - supportsDoubt)).toBeGreaterThan(solved.loss);
    const codes = (on) => shadowsOf(feed, on, terms.supports).warnings.map(({ code }) => code);
    expect(codes(dish)).toContain('struts-small-dish');
    expect(codes({ ...dish, diameterM: 20 })).not.toContain('struts-small-dish');
  },
);

test('struts that point nearly at the feed are doubted, and widen the realistic range', () => {
  const [onRim, inside] = [0, 1000].map((fromRimMm) =>
    predictStation({
      feed: XE1XA_HORN,
      dish: { ...DISH, supports: { struts: { count: 4, diameterMm: 25, fromRimMm } } },
      fluxSfu: 100,
      quick: true,
    }),
  );
  const widthDb = ({ system }) => system.realistic.sunNoiseDb[1] - system.realistic.sunNoiseDb[0];
  expect(onRim.warnings).toEqual([]);
  expect(inside.warnings).toMatchObject([{ code: 'struts-toward-feed' }]);
  expect(widthDb(inside)).toBeGreaterThan(widthDb(onRim) + 0.5);
});

test('thin struts cost far more along the field than across it, and circular lies between', () => {
  const loss = (polarization, polarizationDeg) =>
    1 -
    figuresOf(usualFeed(1296, polarization), DISH, { struts: { count: 2, diameterMm: 12, polarizationDeg } })
      .supportsEfficiency;
  expect(loss('linear', 0)).toBeGreaterThan(20 * loss('linear', 90));
  expectWithin(loss('circular', 0) / loss('linear', 45), 1, 0.02);
});

test('a strut above the feed scatters toward the ground at a low elevation, and one below it does less', () => {
  const noiseK = (turnDeg, elevationDeg) =>
    figuresOf(usualFeed(1296), DISH, { struts: { count: 1, diameterMm: 25, turnDeg } }, { elevationDeg }).supportsK;
  expectWithin(noiseK(0, 90), noiseK(180, 90), 1e-3);
  expect(noiseK(180, 30)).toBeGreaterThan(1.5 * noiseK(0, 30));
});

test("a hub or box counts only beyond the feed's shadow, and there as a shadow of its size", () => {
  const feed = usualFeed(1296);
  const hidden = figuresOf(feed, DISH, { hubMm: 190, box: { widthMm: 140, heightMm: 140 } });
  expect(hidden).toMatchObject({ supportsEfficiency: 1, supportsK: 0 });
  const wide = figuresOf(feed, DISH, { hubMm: 500 });
  expectWithin(wide.gainDbi, figuresOf(feed, { ...DISH, blockageMm: 500 }, {}).gainDbi, 0.01);
  expect(wide.supportsK).toBeGreaterThan(0.5);
});

test("an offset dish's arm costs next to nothing, and struts across its beam do, upright or inverted", () => {
  const loss = (inverted, struts) =>
    1 -
    figuresOf(usualFeed(10_368), offsetReflector({ widthMm: 1000, heightMm: 1089.85, depthMm: 95.58 }, inverted), {
      struts: { diameterMm: 20, ...struts },
      hubMm: 60,
    }).supportsEfficiency;
  expect(loss(false, { count: 1 })).toBeLessThan(0.003);
  expect(loss(false, { count: 1, turnDeg: 180 })).toBeGreaterThan(0.03);
  expectWithin(loss(true, { count: 3 }), loss(false, { count: 3 }), 1e-6);
});

test('supports cost the same in the whole antenna as in the quick model', () => {
  const supports = { struts: { count: 4, diameterMm: 25 }, box: { widthMm: 500, heightMm: 300 } };
  for (const quick of [true, false]) {
    const [bare, held] = [undefined, supports].map(
      (given) =>
        predictStation({ feed: XE1XA_HORN, dish: { diameterM: 2, fOverD: 0.4, supports: given }, focusMm: 0, quick })
          .system,
    );
    expect(held.method === 'quick').toBe(quick);
    expect(held.supportsEfficiency).toBeLessThan(0.9);
    expectWithin(held.gainDbi - bare.gainDbi, 10 * Math.log10(held.supportsEfficiency), 1e-6);
    expectWithin(held.antennaK - bare.antennaK, held.supportsK, 1e-6);
  }
});

test('a dish that was saved without supports has none, and supports that cannot be are refused', () => {
  const dish = { name: 'Old', diameterM: 3, fOverD: 0.4 };
  expect(dishSchema.parse(dish).supports).toEqual({ struts: null, hubMm: 0, box: null });
  const refusal = (struts) =>
    dishSchema.safeParse({ ...dish, supports: { struts: { count: 4, diameterMm: 25, ...struts } } }).error.message;
  expect(refusal({ count: 2.5 })).toMatch(/whole number/);
  expect(refusal({ fromRimMm: 1500 })).toMatch(/1500 mm from the rim/);
  expect(refusal({ diameterMm: 900 })).toMatch(/half as wide/);
  expect(refusal({ apartDeg: 120 })).toMatch(/once around/);
});
