import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readTextFile } from '../../../../src/main/files/files.ts';
import { said } from '../../../support/said.ts';
import { hasSamples, samplePath } from '../../../support/samples.ts';
import { damaged, unlessRefused } from '../damage.ts';
import { scansIn } from './scans-in.ts';

// Made-up logs of a Gaussian beam that is 6 steps wide and 10 dB high.
const steps = Array.from({ length: 51 }, (_, i) => i - 25);
const power = (step) => 1 + 9 * 2 ** -((step / 3) ** 2);
const rows = (row) => steps.map((step) => row(step, power(step).toFixed(4))).join('\n');
const srtRow = (step, level) => `2031:063:12:00:00 180 60 ${step} 0 1420 0.01 1 3 ${level} ${level} ${level}`;
const SRT = [
  '* a.cmd: line 1 : Sun',
  '* a.cmd: line 2 : noisecal',
  srtRow(-2, 500),
  rows((step, level) => `* a.cmd: line 3 : offset ${step} 0\n${srtRow(step, level)}`),
].join('\n');
const SALSA = rows((step, level) => `INFO: Offset_alt=${step}.0 deg. Offset_az=0.0 deg. Total power = ${level}`);
const dated = (date) =>
  `Time,SPU\n${rows((step, level) => `${date} 12:${String(step + 25).padStart(2, '0')},${level}`)}`;
const VOLTS = rows((step, level) => `${step + 25}\t${(2 - 0.25 * Math.log10(level)).toFixed(5)}`);
const DB = `offset;level (dB)\n${rows((step, level) => `${step};${(10 * Math.log10(level)).toFixed(3).replace('.', ',')}`)}`;

test.each([
  ['SRT, in azimuth at 60° elevation', SRT, {}, 3],
  ['SALSA', SALSA, {}, 6],
  ['a drift at the solstice', dated('21/06/2031'), {}, 1.376],
  ['the same, month first', dated('06/21/2031'), {}, 1.376],
  ['an ambiguous date with its order', dated('06/10/2031'), { dateOrder: 'mdy' }, 1.381],
  ['level first, with notes', dated('21/06/2031').replace(/(.*),(.*)/g, '$2,$1,seen'), {}, 1.376],
  ['volts', VOLTS, { millivoltsPerDb: -25, rateDegPerS: 0.5 }, 3],
  ['dB with decimal commas', DB, {}, 6],
])('%s', (_, text, options, widthDeg) => {
  const [scan, ...more] = scansIn(text, options);
  expect([scan.width3dbDeg.value, scan.yDb.value, more]).toEqual([
    expect.closeTo(widthDeg, 2),
    expect.closeTo(10, 1),
    [],
  ]);
});

test.each([
  [VOLTS.replace(/\t.*/, '\t1.9x'), { millivoltsPerDb: -25 }, /Line 1: "1.9x" is not a number/],
  [VOLTS, {}, /the option millivoltsPerDb/],
  [dated('06/10/2031'), {}, /the option dateOrder/],
  [DB, { unit: 'power' }, /zero or less in lines 2/],
  [SRT.replace(' 1 3 ', ' 1 4 '), {}, /Line 3 does not have as many values/],
  [SALSA.slice(0, 200).replace(/.*$/, ''), {}, /holds no scan/],
  ['Dear Max,\nthe dish is up.', {}, /No table/],
])('what a file leaves unclear is refused with its cause (%#)', (text, options, cause) => {
  expect(() => scansIn(text, options)).toThrow(cause);
});

test.each(['NaN\t2', '\t2', '0\t'])('a first row %j is left out, and named', (row) => {
  const [scan] = scansIn(VOLTS.replace(/.*/, row), { millivoltsPerDb: -25 });
  expect([scan.width3dbS.value, said(scan.warnings)[0]]).toEqual([
    expect.closeTo(6, 1),
    expect.stringMatching(/line 1\./),
  ]);
});

test('volts with the wrong sign give no beam', () => {
  expect(scansIn(VOLTS, { millivoltsPerDb: 25 })[0]).toMatchObject({ width3dbS: null, yDb: null });
});

test('a damaged file gives scans or a message', () => {
  fc.assert(
    fc.property(fc.oneof(...[SRT, SALSA, dated('21/06/2031'), DB].map(damaged)), (text) => {
      for (const { width3dbDeg, warnings } of unlessRefused(() => scansIn(text)) ?? []) {
        expect(width3dbDeg ? width3dbDeg.value : said(warnings).length).toBeGreaterThan(0);
      }
    }),
    { numRuns: 300 },
  );
});

describe.skipIf(!hasSamples)('public scans agree with Gaussian fits made in SciPy', () => {
  const read = (name, options) => scansIn(readTextFile(samplePath(`sun-scans/${name}`)), options);
  const expectWithin5Percent = (found, expected) => expect(Math.abs(found.value / expected - 1)).toBeLessThan(0.05);

  // Width on the sky, offset on the sky, and Y.
  test.each([
    ['salsa-2015-03-10-az.txt', [[5.47, 0.19, 8.35]]],
    ['salsa-2015-02-17-el.txt', [[5.64, -0.04, null]]],
    ['skypipe-transit-2021-04-28.csv', [[3.26, null, null]]],
    [
      'srt-2015-03-19-az-el.rad',
      [
        [6.48, 4.26, 7.56],
        [5.93, 1.89, 7.47],
      ],
    ],
    [
      'srt-mit-2012-10-24-az-el.rad',
      [
        [6.68, 1.72, 4.56],
        [6.6, -1.24, 4.37],
      ],
    ],
    ['srt-mit-2013-04-17-az.rad', [[6.79, -0.52, 3.73]]],
  ])('%s', (name, expected) => {
    const scans = read(name);
    expect(scans).toHaveLength(expected.length);
    for (const [i, [widthDeg, offsetDeg, yDb]] of expected.entries()) {
      expectWithin5Percent(scans[i].width3dbDeg, widthDeg);
      expect(scans[i].offsetDeg && Math.abs(scans[i].offsetDeg.value - offsetDeg) < 0.05).toBe(offsetDeg && true);
      expect(scans[i].yDb && Math.abs(scans[i].yDb.value - yDb) < 0.25).toBe(yDb && true);
    }
  });

  test('a log of time and volts', () => {
    const [scan] = read('stonybrook-11ghz-sweep.txt', { millivoltsPerDb: -25 });
    expectWithin5Percent(scan.width3dbS, 2.97);
    expect(scan.width3dbDeg).toBeNull();
  });

  test("SALSA's sidelobes are found between its steps, and the SRT's false peak is named", () => {
    // Parabolas through the three highest rows of each lobe top out at −9.26° and 9.22°; the beam is at 0.19°.
    const [low, high] = read('salsa-2015-03-10-az.txt')[0].sidelobes;
    expect(Math.max(Math.abs(low.angleDeg + 9.45), Math.abs(high.angleDeg - 9.03))).toBeLessThan(0.2);
    expect(said(read('srt-2015-03-19-az-el.rad')[1].warnings).join()).toMatch(/Another peak, at -2[12]/);
  });
});
