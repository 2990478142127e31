import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { rtlPowerTable } from '../../../src/shared/formats/logs/rtl-power.ts';
import { decodeText } from '../../../src/shared/formats/reading/decode.ts';
import { numbersIn, splitTable } from '../../../src/shared/formats/table/cells.ts';
import { spikes } from '../../../src/shared/formats/table/positioner.ts';
import { averageLevels } from '../../../src/shared/pattern/average.ts';
import { said } from '../../support/said.ts';
import { hasSamples, samplePath } from '../../support/samples.ts';
import { cutsIn } from './cuts-in.ts';

// Every expected value is from the README of the samples.

const bytesOf = (path) => readFileSync(samplePath(path));
const read = (paths, options, analysis) =>
  cutsIn(Object.fromEntries([paths].flat().map((path) => [basename(path), bytesOf(path)])), options, analysis);
const near = (value) => expect.closeTo(value, 1);
const AMPLITUDE = { unit: 'amplitude' };
const CUTS = 'patterns/msu-8450mhz-cuts.csv';
const TURNTABLE = 'patterns/msu-8450mhz-turntable.csv';

/** A file, its −3 and −10 dB widths by the cut's place, what else holds for its first cut, and any options. */
const PATTERNS = [
  [
    CUTS,
    { 0: [31.97, 57.37], 1: [29.22, null] },
    { peakLevelDb: -67.33, peakAngleDeg: -3.07, frequencyMhz: 8450, pointCount: 286 },
  ],
  [[CUTS, TURNTABLE], { 0: [31.97, 58.15] }, { calculated: false }],
  [
    'patterns/nanovna-2400mhz.diagram',
    { 0: [45.91, 81.3] },
    { peakLevelDb: near(-32.62), peakAngleDeg: 12 },
    AMPLITUDE,
  ],
  [
    'patterns/nanovna-lopsided.diagram',
    { 0: [55.18, 122.59] },
    { peakLevelDb: near(-21.99), peakAngleDeg: -10 },
    AMPLITUDE,
  ],
  ['patterns/yagi-3el-measured.csv', { 0: [58.24, 93.3] }, { peakLevelDb: near(-31.4), frontToBackDb: near(9.4) }],
  ['patterns/leat-24500mhz-gain.txt', { 0: [71.36, 111.42], 2: [86.19, 134.03] }, { calculated: false }],
  [
    'simulators/cst-ascii-5ghz.txt',
    { 0: [12.46, 21.33] },
    { peakLevelDb: near(0.07), peakAngleDeg: 5, frontToBackDb: null },
  ],
  [
    'simulators/cst-10ghz.ffs',
    { 0: [31.41, 56.28], 2: [31.27, 54.42] },
    { peakLevelDb: near(15.48), frequencyMhz: 10_000 },
  ],
  [
    'simulators/feko-3ghz.ffe',
    { 0: [133.45, 161.26], 2: [74.69, 117.03] },
    { peakLevelDb: near(7.286), peakAngleDeg: 35, frequencyMhz: 3000 },
  ],
  ['simulators/hfss-3500mhz-theta-0-70.ffd', { 0: [91.01, null], 2: [97.05, null] }, { frequencyMhz: 3500 }],
  [
    'simulators/hfss-dipole-915mhz.csv',
    { 0: [78.22, 134.51] },
    { peakLevelDb: near(2.49), peakAngleDeg: 90, calculated: true },
  ],
  ['simulators/grasp-horn-lens.cut', { 0: [8.21, 14.09], 2: [8.24, 14.16] }, { peakLevelDb: near(27.38) }],
  ['simulators/grasp-polar-linear.cut', { 0: [2.041, 3.538], 2: [2.065, 3.59] }, { peakLevelDb: near(39.28) }],
  [
    'simulators/nec2-dipole-splasher.out',
    { 0: [132.98, 224.36], 2: [74.71, 126.53] },
    { peakLevelDb: 6.35, plane: 'h', frequencyMhz: 299.8 },
  ],
  ['simulators/phasepat-dipole-splasher_e.dat', { 0: [74.73, 126.55] }, { plane: 'e' }],
  ['simulators/phasepat-dipole-splasher_h.dat', { 0: [133.12, 224.39] }, { plane: 'h' }],
  ['simulators/nec-rows-yagi-3el.txt', { 0: [57.18, 99.87] }, { peakLevelDb: 7.74, frontToBackDb: near(9.88) }],
];
const TOUCHSTONE = [
  ['touchstone/horn-link-ri.s2p', -26.726, -122.08],
  ['touchstone/horn-level-db.S2P', 20.923, 86.09],
];
const POWER_LOGS = [
  ['power-logs/rtl_power-hopping.csv', 30, -24.701, -25.188],
  ['power-logs/rtl_power-single-hop.csv', 299, -26.677, -26.66],
];

describe.skipIf(!hasSamples)("other people's files", () => {
  test('are all listed here', () => {
    const folders = ['patterns', 'simulators', 'touchstone', 'power-logs'];
    const present = folders.flatMap((folder) => readdirSync(samplePath(folder)).map((name) => `${folder}/${name}`));
    expect(new Set([...PATTERNS, ...TOUCHSTONE, ...POWER_LOGS].flatMap(([paths]) => paths))).toEqual(new Set(present));
  });

  test.each(PATTERNS)('%s has its widths within 0.1%', (paths, widths, first, options) => {
    const cuts = read(paths, options);
    expect(cuts[0]).toMatchObject(first);
    for (const [place, expected] of Object.entries(widths)) {
      const found = [cuts[place].width3dbDeg, cuts[place].width10dbDeg];
      const errors = found.map((width, i) => (width === expected[i] ? 0 : Math.abs(width / expected[i] - 1)));
      expect(Math.max(...errors)).toBeLessThan(0.001);
    }
  });

  test.each([
    ['simulators/phasepat-dipole-splasher_e.dat', 0, 60, -0.145, 0.005],
    ['simulators/phasepat-dipole-splasher_h.dat', 0, 60, -0.115, 0.005],
    ['simulators/nec2-dipole-splasher.out', 2, 60, -0.145, 0.005],
    // The reference counts the axis once among one side's points; a mirrored cut gives it half that weight.
    ['simulators/grasp-horn-lens.cut', 0, 10, -2.28, 0.05],
    ['simulators/grasp-horn-lens.cut', 2, 10, -1.62, 0.05],
  ])('%s, cut %d, has its phase center', (path, place, spanDeg, wavelengths, within) => {
    const { phaseCenterMm } = read(path, {}, { frequencyMhz: 299.792458, spanDeg })[place];
    expect(Math.abs(phaseCenterMm / 1000 - wavelengths)).toBeLessThan(within);
  });

  test('peaks off the principal planes, later sets and a missing end are found', () => {
    expect(read('patterns/leat-24500mhz-gain.txt', { phisDeg: [110] })).toMatchObject([
      { peakLevelDb: near(6.28), peakAngleDeg: 25 },
    ]);
    expect(read('simulators/grasp-horn-lens.cut', { set: 7 })[0].peakLevelDb).toEqual(near(30.1));
    const [cut] = read('simulators/hfss-3500mhz-theta-0-70.ffd', { phisDeg: [262] });
    expect([cut.peakLevelDb, cut.peakAngleDeg, said(cut.warnings)[0]]).toEqual([
      near(22.57),
      -8,
      expect.stringMatching(/cut short.*6516/),
    ]);
  });

  test("the turntable's lost digits are caught, in its own log and in the cuts", () => {
    const anglesDeg = numbersIn(splitTable(decodeText(bytesOf(TURNTABLE))).rows, 1);
    const isLone = (deg, i) => [-1, 1].every((side) => Math.abs(anglesDeg[i + side]) - Math.abs(deg) > 5);
    const caught = spikes(anglesDeg);
    expect(anglesDeg.filter(isLone).length).toBeGreaterThanOrEqual(37);
    expect(anglesDeg.filter((deg, i) => isLone(deg, i) !== caught[i])).toEqual([]);
    expect(said(read([CUTS, TURNTABLE])[0].warnings)[0]).toMatch(/lost digits/);
    expect(said(read(CUTS)[0].warnings)[1]).toMatch(/lost digits.*: 15 /);
  });

  test.each(TOUCHSTONE)('%s has its S21 at 5 GHz', (path, levelDb, phaseDeg) => {
    expect(read(path, { frequencyMhz: 5000 })[0].points).toMatchObject([
      { levelDb: expect.closeTo(levelDb, 3), phaseDeg: expect.closeTo(phaseDeg, 2) },
    ]);
  });

  test.each(POWER_LOGS)('%s has its sweeps and mean powers', (path, count, firstDb, meanDb) => {
    const levelsDb = numbersIn(rtlPowerTable(decodeText(bytesOf(path)), {}, []).rows, 1);
    expect([levelsDb.length, levelsDb[0], averageLevels(levelsDb).levelDb]).toEqual([
      count,
      expect.closeTo(firstDb, 3),
      expect.closeTo(meanDb, 3),
    ]);
  });
});
