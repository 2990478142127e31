import { expect, test } from 'vitest';
import { feedFromCuts } from '../../../src/shared/dish/measured-feed.ts';
import { dishCurves, feedOnDish } from '../../../src/shared/dish/system/figures.ts';
import { DEFAULT_SYSTEM } from '../../../src/shared/dish/system/system.ts';
import { installationFor } from '../../../src/shared/records/installation.ts';
import { XE1XA_DISH } from '../../../src/shared/records/presets.ts';
import { coldSkyK } from '../../../src/shared/sky/cold-sky.ts';
import { echoSnrDb, moonPathLossDb } from '../../../src/shared/sky/echo.ts';
import { supportsSchema } from '../../../src/shared/dish/supports/supports.ts';
import { moonAt } from '../../../src/shared/sky/flux/moon.ts';
import { outlook } from '../../../src/shared/sky/outlook.ts';
import { DISH, expectWithin, XE1XA_RUN } from '../../support/horns.ts';
import { said } from '../../support/said.ts';

const feed = feedFromCuts(XE1XA_RUN.planes, 1296);
const onDish = (terms = {}) => feedOnDish(feed, DISH, { ...DEFAULT_SYSTEM, ...terms });

test("the Moon's path loss is the published one", () => {
  expectWithin(moonPathLossDb(1296), 271.2, 0.05);
  expectWithin(moonPathLossDb(10_368), 289.2, 0.1);
});

test('an echo is the link budget, less what a narrow beam misses of the Moon', () => {
  const station = { frequencyMhz: 1296, elevationDeg: 90, powerW: 500, gainDbi: 35, systemTempK: 50, moonNoiseDb: 0.3 };
  // 27 dBW + 70 dB − 271.2 dB, over −228.6 dBW + 17 dBK + 34 dBHz + 0.3 dB, with 0.07 dB in the air.
  expectWithin(echoSnrDb({ ...station, beamwidthDeg: 30 }), 3.03, 0.1);
  // A beam as wide as the Moon lights it on the way there and back with (1 − 1/4)/ln 4 of its peak.
  expectWithin(echoSnrDb({ ...station, beamwidthDeg: 0.518 }), 3.03 - 2.67, 0.1);
});

test('cold sky follows the band and the elevation', () => {
  expectWithin(coldSkyK(1296, 90), 5.8, 0.2);
  expectWithin(coldSkyK(432, 90), 21.4, 0.5);
  expect(coldSkyK(10_368, 10)).toBeGreaterThan(3 * coldSkyK(10_368, 90));
  expect(coldSkyK(24_048, 45)).toBeGreaterThan(30);
});

test("a station's own sky stands at every elevation, and the default does not", () => {
  const lowOverHighK = (station) => {
    const { dish, system, skyByElevationK } = installationFor(
      { frequencyMhz: 1296, polarization: 'linear' },
      XE1XA_DISH,
      station,
    );
    return dishCurves(feed, dish, system, skyByElevationK).noiseByElevation[1].gOverTDbK;
  };
  expect(lowOverHighK({ skyK: 6.7 }) - lowOverHighK(null)).toBeGreaterThan(0.5);
});

test('a 5 m dish at 60% and 50 K reads the Sun and the Moon that arithmetic gives', () => {
  const { dish, system } = onDish();
  const gainDbi = 10 * Math.log10(0.6 * ((Math.PI * 5000) / 231.32) ** 2);
  const station = { dish, system: { ...system, gainDbi, systemK: 50, receiverK: 25 } };
  const found = outlook(station, 1296, { fluxSfu: 100 });
  // The arithmetic leaves out the air and the Sun's size, which take 0.1 dB.
  expectWithin(found.sunNoiseDb, 19.3 - 0.1, 0.08);
  expectWithin(found.moonNoiseDb, 0.27, 0.015);
  expectWithin(found.groundNoiseDb, 10 * Math.log10(315 / 50), 1e-9);
  expect(found.echoSnrDb).toBeNull();
});

test('the realistic range lies below the ideal, and closes as the user states the losses', () => {
  const [ideal, lossy] = [{}, { otherLossDb: 2 }].map((terms) =>
    outlook(onDish(terms), 1296, { indexSfu: 150, powerW: 300, timeS: 1e9 }),
  );
  for (const [key, [low, high]] of Object.entries(ideal.realistic)) {
    expect(low).toBeLessThan(high);
    expect(high).toBeLessThanOrEqual(ideal[key]);
    expect(lossy.realistic[key]).toEqual([lossy[key], lossy[key]]);
  }
  expect(said(ideal.warnings).join()).toMatch(/10\.7 cm/);
});

test('the range shrinks as struts and surface are described', () => {
  const supports = supportsSchema.parse({ struts: { count: 4, diameterMm: 25 } });
  const gaps = [{}, { supports }, { supports, surfaceRmsMm: 2 }].map((terms) => {
    const { sunNoiseDb, realistic } = outlook(onDish(terms), 1296, { fluxSfu: 100 });
    return sunNoiseDb - realistic.sunNoiseDb[1];
  });
  expectWithin(gaps[1] / gaps[0], 2 / 3, 0.05);
  expectWithin(gaps[2] / gaps[0], 1 / 3, 0.05);
});

test("the range's low end allows for more noise from struts than is computed", () => {
  const figures = onDish({ supports: supportsSchema.parse({ struts: { count: 4, diameterMm: 25 } }) });
  const lowDb = (supportsK) =>
    outlook({ ...figures, system: { ...figures.system, supportsK } }, 1296, {}).realistic.groundNoiseDb[0];
  expect(lowDb(figures.system.supportsK)).toBeLessThan(lowDb(100) - 0.03);
});

test("the Moon's figures follow its distance, and without a date the range covers every day", () => {
  const on = (day) =>
    outlook(onDish({ elevationDeg: 90 }), 1296, { powerW: 300, timeS: day && Date.parse(day) / 1000 });
  // The perigee of 356,509 km, and an apogee of 406,662 km, less the Earth's radius.
  const near = on('2016-11-14T11:23Z');
  const far = on('2016-10-31T19:29Z');
  expectWithin(near.moonDistanceKm, 356_509 - 6371, 40);
  expectWithin(far.moonDistanceKm, 406_662 - 6371, 40);
  expectWithin(near.echoSnrDb - far.echoSnrDb, 2.33, 0.15);
  const { realistic } = on(null);
  expectWithin(realistic.echoSnrDb[0], far.realistic.echoSnrDb[0], 0.02);
  expectWithin(realistic.moonNoiseDb[1], near.realistic.moonNoiseDb[1], 0.005);
});

test('the Moon is warmest some three days after it is full', () => {
  const warmth = (days) => moonAt(Date.parse('2025-03-14T06:55Z') / 1000 + days * 86_400, 10_368, 45).warmth;
  expect(warmth(3.5)).toBeGreaterThan(0.99);
  expect(warmth(17.5)).toBeLessThan(-0.95);
});

test('nothing is predicted without a flux, at the horizon, or from half a pattern', () => {
  expect(outlook(onDish(), 1296, {})).toMatchObject({ sunNoiseDb: null, warnings: [] });
  expect(said(outlook(onDish({ elevationDeg: 0 }), 1296, { fluxSfu: 80 }).warnings).join()).toMatch(/horizon/);
  const short = XE1XA_RUN.planes.map(({ phiDeg, co }) => ({ phiDeg, co: co.slice(0, 20) }));
  const unknown = outlook(feedOnDish(feedFromCuts(short, 1296), DISH, DEFAULT_SYSTEM), 1296, { fluxSfu: 80 });
  expect(unknown).toMatchObject({ sunNoiseDb: null, groundNoiseDb: null });
});
