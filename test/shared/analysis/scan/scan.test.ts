import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyzeProfile } from '../../../../src/shared/analysis/scan/analyze.ts';
import { MORNING_S, scanSamples, takeScan } from '../../../main/simulator/sky-station.ts';
import { TextbookSky } from '../../../main/simulator/textbook-sky.ts';
import { said } from '../../../support/said.ts';

const scanOn = (truth, options) => takeScan(new TextbookSky(truth), 'azimuth', options);
const profile = (points) => ({ kind: 'sweep', unit: 'deg', centered: true, frequencyMhz: null, points, warnings: [] });
const clean = scanOn({});

test('the normalized curve runs from 0 on cold sky to 1 on the peak', () => {
  const levelAt = (angleDeg) => clean.curve.find((point) => point.angleDeg >= angleDeg - 0.05).level;
  expect([-12, -clean.width3dbDeg.value / 2, 0].map(levelAt)).toEqual(
    [0, 0.5, 1].map((level) => expect.closeTo(level, 1)),
  );
  expect(clean.warnings).toEqual([]);
});

test('the offset is what to add when pointing', () => {
  const sky = new TextbookSky({ elevationErrorDeg: -0.4 });
  expect(takeScan(sky, 'elevation').offsetDeg.value).toBeCloseTo(0.4, 1);
  // The Sun is at 47° here, so a degree of azimuth is 0.68° on the sky.
  expect(scanOn({ azimuthErrorDeg: 1 }).offsetDeg.value).toBeCloseTo(-0.68, 1);
});

test.each([
  ['lost in the noise', { gOverTDbK: -8 }, {}],
  ['stepped over', {}, { count: 21 }],
])('a sidelobe that is %s is an upper limit that holds', (_, truth, options) => {
  const { sidelobes } = scanOn(truth, options);
  expect(sidelobes.map((lobe) => [lobe.upperLimit, lobe.levelDb > -20])).toEqual([
    [true, true],
    [true, true],
  ]);
});

test.each([2, 3, 4.5, 7, 30])('a scan of ±%d° has intervals that hold the truth', (reachDeg) => {
  const sky = new TextbookSky();
  const { beamwidthDeg, yDb } = takeScan(sky, 'azimuth', { reachDeg });
  expect(Math.abs(beamwidthDeg.value - sky.beam.widthDeg)).toBeLessThan(beamwidthDeg.halfWidth95);
  expect(yDb && Math.abs(yDb.value - 18.27) < yDb.halfWidth95).toBe(reachDeg < 4 ? null : true);
});

test('a flat top is warned of at 1 dB of compression, and gives no width when gross', () => {
  const peakDbm = scanSamples(new TextbookSky(), 'azimuth').samples[130].powerDbm;
  const mild = scanOn({ compressionDbm: peakDbm });
  expect(mild.flatTop).toBe(true);
  expect(mild.width3dbDeg.value - clean.width3dbDeg.value).toBeLessThan(mild.width3dbDeg.halfWidth95);
  expect(scanOn({ compressionDbm: peakDbm - 9 })).toMatchObject({ flatTop: true, width3dbDeg: null, yDb: null });
});

test('interference is left out, and a gain step is reported', () => {
  const pulsed = scanOn({ interference: { share: 0.03, tempK: 200 } });
  expect(said(pulsed.warnings)).toEqual([expect.stringContaining('interference')]);
  expect(pulsed.width3dbDeg.value).toBeCloseTo(clean.width3dbDeg.value, 1);
  const stepped = scanOn({ gainStep: { timeS: MORNING_S + 180, stepDb: 3 } });
  expect(said(stepped.warnings).join()).toMatch(/gain changed/);
  expect(clean.yDb.value - stepped.yDb.value).toBeLessThan(stepped.yDb.halfWidth95);
});

test.each([
  ['no Sun', { fluxSfu: 0 }, {}, /No peak/],
  ['only sidelobes', { azimuthErrorDeg: 20 }, {}, /sidelobe/],
  ['a Sun below the horizon', {}, { startS: MORNING_S - 6 * 3600 }, /below the horizon/],
])('%s gives a message and no figures', (_, truth, options, message) => {
  const scan = scanOn(truth, options);
  expect(scan).toMatchObject({ width3dbDeg: null, offsetDeg: null, yDb: null, sidelobes: [] });
  expect(said(scan.warnings).join()).toMatch(message);
});

test('finds a Gaussian of any place, width and scale', () => {
  const within = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(within(-3, 3), within(1, 4), within(-12, 6), (center, width, exponent) => {
      const points = Array.from({ length: 301 }, (_, i) => i / 7.5 - 20).map((x) => ({
        x,
        power: 10 ** exponent * (1 + 9 * 2 ** -(((2 * (x - center)) / width) ** 2)),
      }));
      const scan = analyzeProfile(profile(points));
      expect(scan.width3dbDeg.value / width).toBeCloseTo(1, 2);
      expect([scan.offsetDeg.value, scan.yDb.value]).toEqual([expect.closeTo(center, 2), expect.closeTo(10, 1)]);
    }),
    { numRuns: 40 },
  );
});

test('any powers give finite figures or none', () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 7, maxLength: 90, size: 'max' }),
      fc.nat(89),
      (powers, top) => {
        const scan = analyzeProfile(
          profile(powers.map((power, x) => ({ x, power: power + 1e4 / (1 + (x - top) ** 2) }))),
        );
        JSON.stringify(scan, (_, value) => {
          expect(typeof value !== 'number' || Number.isFinite(value)).toBe(true);
          return value;
        });
      },
    ),
    { numRuns: 150 },
  );
});
