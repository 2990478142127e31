import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseIsoTimeS, requireTimeS as at } from '../../../src/shared/base/time.ts';
import { offsetPointing, separationDeg, skyOffset } from '../../../src/shared/sky/position/directions.ts';
import { coldSkyPoint, driftPlan, pointingFromSource, usableHours } from '../../../src/shared/sky/position/planning.ts';
import {
  galacticClearance,
  sourcePointing,
  sourcePosition,
  sourceTrack,
} from '../../../src/shared/sky/position/position.ts';
import { locatorOfSite, siteOfLocator } from '../../../src/shared/sky/position/site.ts';
import { said } from '../../support/said.ts';

const within = (min, max) => fc.double({ min, max, noNaN: true });
const siteAt = (latitudeDeg, longitudeDeg) => ({ latitudeDeg, longitudeDeg });
const dwingeloo = siteAt(52.8, 6.4);
const mexico = siteAt(19.4, -99.1);

describe('against PyEphem', () => {
  test.each([
    ['sun', 19.4, -99.1, '2020-06-15 16:00', 76.679, 53.336],
    ['sun', 52.8, 6.4, '2026-12-18 11:00', 172.695, 13.507],
    ['sun', -37.8, 145, '2025-03-20 23:30', 57.68, 34.255],
    ['moon', 19.4, -99.1, '2026-03-26 03:00', 292.752, 62.146],
    ['moon', 52.8, 6.4, '2026-12-18 18:00', 167.947, 45.647],
    ['moon', -37.8, 145, '2025-03-20 18:00', 53.963, 73.225],
  ])('the %s from %d, %d at %s', (source, latitudeDeg, longitudeDeg, time, azimuthDeg, elevationDeg) => {
    const found = sourcePosition(source, siteAt(latitudeDeg, longitudeDeg), at(time));
    expect(Math.abs(found.azimuthDeg - azimuthDeg)).toBeLessThan(source === 'sun' ? 0.002 : 0.02);
    expect(Math.abs(found.elevationDeg - elevationDeg)).toBeLessThan(source === 'sun' ? 0.002 : 0.02);
  });

  test("refraction, the Moon's size and galactic latitude", () => {
    expect(sourcePosition('sun', dwingeloo, at('2026-12-18 11:00')).apparentElevationDeg).toBeCloseTo(13.573, 2);
    expect(sourcePosition('moon', mexico, at('2026-03-26 03:00')).diameterDeg).toBeCloseTo(0.5442, 2);
    const pointing = { azimuthDeg: 100, elevationDeg: 40 };
    expect(galacticClearance(mexico, at('2026-03-26 03:00'))(pointing)).toBeCloseTo(64.09, 1);
    expect(galacticClearance(dwingeloo, at('2026-12-18 18:00'))(pointing)).toBeCloseTo(20.44, 1);
  });

  test('usable hours, from any time in that day', () => {
    for (const time of ['2026-06-21 01:00', '2026-06-21 22:00']) {
      const { fromS, toS } = usableHours(dwingeloo, at(time));
      expect(Math.abs(fromS - at('2026-06-21 05:11:45'))).toBeLessThan(5);
      expect(Math.abs(toS - at('2026-06-21 18:00:41'))).toBeLessThan(5);
    }
  });
});

test('a winter day has no usable hours, and a midnight Sun has all', () => {
  const winter = usableHours(dwingeloo, at('2026-12-18 11:00'));
  expect(said(winter)).toMatchObject({ fromS: null, warnings: [expect.stringContaining('stays below')] });
  const { fromS, toS } = usableHours(siteAt(85, 0), at('2026-06-21'));
  expect((toS - fromS) / 3600).toBeCloseTo(24, 2);
});

test('times are UTC unless they say otherwise, and must exist', () => {
  expect(parseIsoTimeS('2026-12-18T11:00')).toBe(Date.UTC(2026, 11, 18, 11) / 1000);
  expect(parseIsoTimeS('2026-12-18T05:30:00-05:30')).toBe(Date.UTC(2026, 11, 18, 11) / 1000);
  for (const text of ['2026-02-30', '2026-12-18T24:10', '01/02/2026', 'noon']) expect(parseIsoTimeS(text)).toBeNull();
});

test('locators', () => {
  expect(locatorOfSite(siteAt(41.714775, -72.72726))).toBe('FN31pr');
  expect(locatorOfSite(siteAt(90, 180))).toBe('RR99xx');
  expect(siteOfLocator(' jo32 ')).toEqual(siteAt(expect.closeTo(52.5), expect.closeTo(7)));
  for (const text of ['JO3', 'ZZ00', 'JO32zz', '']) expect(() => siteOfLocator(text)).toThrow(/Maidenhead/);
  fc.assert(
    fc.property(within(-90, 90), within(-180, 180), (latitudeDeg, longitudeDeg) => {
      const back = siteOfLocator(locatorOfSite(siteAt(latitudeDeg, longitudeDeg), 8));
      expect(Math.abs(back.latitudeDeg - latitudeDeg)).toBeLessThan(1 / 479);
      expect(Math.abs(back.longitudeDeg - longitudeDeg)).toBeLessThan(1 / 239);
    }),
  );
});

test('offsets on the sky go there and back, and azimuth counts × cos(elevation)', () => {
  const acrossNorth = skyOffset({ azimuthDeg: 0.5, elevationDeg: 60 }, { azimuthDeg: 359.5, elevationDeg: 60 });
  expect(acrossNorth.acrossDeg).toBeCloseTo(0.5, 3);
  fc.assert(
    fc.property(
      within(0, 360),
      within(-80, 89),
      within(-40, 40),
      within(-40, 40),
      (azimuthDeg, elevationDeg, acrossDeg, upDeg) => {
        const center = { azimuthDeg, elevationDeg };
        const back = skyOffset(offsetPointing(center, { acrossDeg, upDeg }), center);
        expect(back).toEqual({ acrossDeg: expect.closeTo(acrossDeg, 6), upDeg: expect.closeTo(upDeg, 6) });
      },
    ),
  );
  const timeS = at('2026-03-26 16:00:31');
  const above = pointingFromSource('sun', mexico, timeS, { acrossDeg: 0, upDeg: 2 });
  expect(above.elevationDeg - sourceTrack('sun', mexico)(timeS).elevationDeg).toBeCloseTo(2, 3);
});

describe('cold sky', () => {
  test("is at the Sun's elevation, within the limits, and clear unless it says otherwise", () => {
    let clearCount = 0;
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 364 }), fc.integer({ min: -180, max: 180 }), (day, minAzimuthDeg) => {
        const timeS = at('2026-01-01 16:00') + day * 86_400;
        const limits = { minAzimuthDeg, maxAzimuthDeg: minAzimuthDeg + 180 };
        const { point, warnings } = coldSkyPoint({ source: 'sun', site: mexico, timeS, beamwidthDeg: 3, ...limits });
        const [sun, moon] = ['sun', 'moon'].map((source) => sourcePointing(source, mexico, timeS));
        expect(point.elevationDeg).toBe(sun.elevationDeg);
        expect(Math.abs(point.azimuthDeg - minAzimuthDeg - 90)).toBeLessThanOrEqual(90);
        const clear =
          separationDeg(point, sun) >= 25 &&
          separationDeg(point, moon) >= 9 &&
          galacticClearance(mexico, timeS)(point) >= 18;
        expect(warnings).toHaveLength(clear ? 0 : 1);
        clearCount += Number(clear);
      }),
    );
    expect(clearCount).toBeGreaterThan(90);
  });

  test.each([
    ['2026-05-17 18:33', /three beamwidths/],
    ['2026-05-17 06:00', /below the horizon/],
  ])('does not exist at %s', (time, why) => {
    const found = coldSkyPoint({ source: 'sun', site: mexico, timeS: at(time), beamwidthDeg: 3 });
    expect(said(found)).toEqual({ point: null, warnings: [expect.stringMatching(why)] });
  });
});

test('a drift scan parks ahead of the Sun, and not past sunset', () => {
  const startS = at('2026-06-21 16:00');
  const { park } = driftPlan(mexico, startS, 3);
  expect(separationDeg(park, sourcePointing('sun', mexico, startS))).toBeCloseTo(12, 1);
  expect(driftPlan(mexico, at('2026-06-22 00:30'), 3).park).toBeNull();
});
