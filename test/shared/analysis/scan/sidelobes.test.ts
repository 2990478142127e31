import { describe, expect, test } from 'vitest';
import { analyzeProfile } from '../../../../src/shared/analysis/scan/analyze.ts';
import { MORNING_S, takeScan, trueYDb } from '../../../main/simulator/sky-station.ts';
import { TextbookSky } from '../../../main/simulator/textbook-sky.ts';
import { said } from '../../../support/said.ts';

const SHIFTS = Array.from({ length: 20 }, (_, i) => i / 20);

/** Scans of ±4 beamwidths in fifths, as a cross scan steps, with the steps falling everywhere on the lobes. */
function steppedScans(truth) {
  const { widthDeg } = new TextbookSky(truth).beam;
  return SHIFTS.map((shift, seed) => {
    const sky = new TextbookSky({ ...truth, seed, elevationErrorDeg: (shift * widthDeg) / 5 });
    return takeScan(sky, 'elevation', { reachDeg: 4 * widthDeg, count: 41 });
  });
}

const worstErrorDb = (scans, trueDb) =>
  Math.max(...scans.flatMap((scan) => scan.sidelobes.map((lobe) => Math.abs(lobe.levelDb - trueDb))));

describe('wherever the steps fall', () => {
  test.each([2.9, 2, 1.4])('a −20 dB sidelobe of a %d° beam is read within 0.4 dB', (beamwidthDeg) => {
    const scans = steppedScans({ beamwidthDeg });
    expect(scans.flatMap((scan) => scan.sidelobes.map((lobe) => lobe.upperLimit))).toEqual(Array(40).fill(false));
    if (process.env.FEEDBENCH_FIGURES) console.log(`${beamwidthDeg}° beam: worst ${worstErrorDb(scans, -20)} dB`);
    expect(worstErrorDb(scans, -20)).toBeLessThan(0.4);
  });

  test.each([
    [1, -20],
    [0.7, -20],
    [1, -28],
    [2.9, -30],
  ])('a %d° beam with %d dB sidelobes gives limits and intervals that hold', (beamwidthDeg, firstSidelobeDb) => {
    const lobes = steppedScans({ beamwidthDeg, firstSidelobeDb }).flatMap((scan) => scan.sidelobes);
    const holds = ({ upperLimit, levelDb, sigmaDb }) =>
      upperLimit ? levelDb > firstSidelobeDb : Math.abs(levelDb - firstSidelobeDb) < 2 * sigmaDb;
    expect(lobes.map(holds)).toEqual(Array(40).fill(true));
  });

  // Bessel's integral; the patterns and their figures are those of any table of round apertures.
  const bessel = (order, u) =>
    Array.from({ length: 64 }, (_, i) => ((i + 0.5) * Math.PI) / 64).reduce(
      (total, angle) => total + Math.cos(order * angle - u * Math.sin(angle)) / 64,
      0,
    );
  test.each([
    ['evenly', -17.57, 1.029, (u) => (2 * bessel(1, u)) / u],
    ['as 1 − r²', -24.64, 1.27, (u) => (8 * bessel(2, u)) / u ** 2],
  ])('an aperture lit %s has its %d dB sidelobes', (_, levelDb, widthUnits, field) => {
    const scans = SHIFTS.map((shift) => {
      const points = Array.from({ length: 41 }, (_point, i) => (i - 20.01 + shift) / 5).map((x) => ({
        x,
        power: 1 + 60 * field(Math.PI * widthUnits * x) ** 2,
      }));
      return analyzeProfile({ kind: 'sweep', unit: 'deg', centered: true, frequencyMhz: null, points, warnings: [] });
    });
    expect(scans.flatMap((scan) => scan.sidelobes)).toHaveLength(40);
    if (process.env.FEEDBENCH_FIGURES) console.log(`${levelDb} dB aperture: worst ${worstErrorDb(scans, levelDb)} dB`);
    expect(worstErrorDb(scans, levelDb)).toBeLessThan(0.5);
  });
});

test('a beam much narrower than the Sun gives no sidelobes', () => {
  const scan = takeScan(new TextbookSky({ beamwidthDeg: 0.45 }), 'azimuth', { reachDeg: 3 });
  expect(scan).toMatchObject({ beamwidthDeg: null, sidelobes: [] });
  expect(said(scan.warnings).join()).toMatch(/beamwidth or sidelobes/);
});

describe('the Sun in the far sidelobes', () => {
  test.each([-15, -17.6, -20, -25])('is not taken for cold sky, with first sidelobes at %d dB', (firstSidelobeDb) => {
    const trueDb = trueYDb(new TextbookSky({ firstSidelobeDb }), { source: 'sun', timeS: MORNING_S + 20 });
    for (const { yDb } of steppedScans({ firstSidelobeDb })) {
      expect(Math.abs(yDb.value - trueDb)).toBeLessThan(Math.min(0.3, yDb.halfWidth95));
    }
  });

  test('leaves a strong station its beam, but no Y', () => {
    const scan = takeScan(new TextbookSky({ firstSidelobeDb: -16, gOverTDbK: 28 }), 'azimuth');
    expect([scan.yDb, scan.sidelobes.length]).toEqual([null, 2]);
    expect(said(scan.warnings)).toEqual([expect.stringContaining('Take a Sun reading')]);
  });
});
