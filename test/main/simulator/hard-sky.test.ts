import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { VirtualAntenna } from '../../../src/main/simulator/sky/antenna.ts';
import { referenceNamed } from '../../../src/main/simulator/sky/references.ts';
import { skyOver } from '../../../src/main/simulator/sky/station.ts';
import { GROUNDS } from '../../../src/main/simulator/sky/truth.ts';
import { dishSchema } from '../../../src/shared/records/equipment.ts';
import { VIRTUAL_FAULTS, faultSchema } from '../../../src/shared/records/virtual-fault.ts';
import { truthOf } from './truth.ts';

const read = async (file) => readFileSync(`reference/${file}`, 'utf8');
const rms = (values) => Math.hypot(...values) / Math.sqrt(values.length);

async function stationOf(path, frequencyMhz, shape, built = {}, keeps = () => true) {
  const reference = await referenceNamed(path, frequencyMhz, read);
  const feed = { ...reference, tables: reference.tables.filter(keeps) };
  const antenna = new VirtualAntenna(
    feed,
    'circular',
    dishSchema.parse({ name: 'Dish', ...shape }),
    frequencyMhz,
    built,
  );
  return { antenna, noiseFigureDb: 0.3, lineLossDb: 0.1, otherNoiseK: 0, skyK: null };
}
const FIVE_METERS = ['horns/xe1xa-horn', 1296, { diameterM: 5, fOverD: 0.4 }];
const fiveMeters = await stationOf(...FIVE_METERS);
const antennaK = (sky, elevationDeg, view = {}) => {
  const { returned, leakK } = sky.beam.mismatch(view.apertureOffsetMm);
  return sky.backgroundK(elevationDeg, view) - (sky.truth.receiverTempK + leakK) / (1 - returned);
};

// The second dish is under five wavelengths across, where rays themselves are rough.
describe('the standing wave, carried from a table of another dish', () => {
  test.each([
    ['super-ve4ma-3m', 'round/super-ve4ma', 1296, { diameterM: 3, fOverD: 0.4 }, 0.15, 2.5],
    ['can-1m', 'round/can', 1420, { diameterM: 1, fOverD: 0.38 }, 0.5, 8],
  ])('follows the full-wave solution of %s', async (name, path, frequencyMhz, shape, mostDb, mostK) => {
    const csv = await read(`dish/${name}.csv`);
    const station = await stationOf(path, frequencyMhz, shape, {}, (table) => table.csv !== csv);
    const sky = skyOver(station, null, { ground: GROUNDS.black });
    const rows = csv.match(/^-?\d.*/gm).map((line) => line.split(',').map(Number));
    const gainsDb = rows.map(([aheadMm, gainDbi]) => 10 * Math.log10(sky.beam.gain(0, 0, 0, -aheadMm)) - gainDbi);
    const noisesK = rows.map(([aheadMm, , noiseK]) => antennaK(sky, 45, { apertureOffsetMm: -aheadMm }) - noiseK);
    expect(rms(gainsDb)).toBeLessThan(mostDb);
    expect(rms(noisesK)).toBeLessThan(mostK);
  });
});

// The figures are those of feed_in_dish.py for a cone with this horn's beam, on the same dish.
test.each([
  ['black', 272],
  ['soil', 163],
])('10° below the horizon, over %s ground, the antenna has about %d K', (name, expectedK) => {
  const foundK = antennaK(skyOver(fiveMeters, null, { ground: GROUNDS[name] }), -10);
  expect(Math.abs(foundK - expectedK)).toBeLessThan(10);
});

test('steeper ground is warmer, trees are warmer still, and an absorber is the warmest', () => {
  const sky = skyOver(fiveMeters, null, { ground: GROUNDS.soil });
  const views = [[-10], [-45], [5, { facing: 'trees' }], [45, { facing: 'absorber' }]];
  const levelsK = views.map((view) => sky.backgroundK(...view));
  expect(levelsK).toEqual(levelsK.toSorted((a, b) => a - b));
});

test('a line of trees warms the beam only where it stands', () => {
  const sky = skyOver(fiveMeters, null, { trees: [{ azimuthDeg: 350, widthDeg: 40, heightDeg: 17 }] });
  const riseK = (elevationDeg, azimuthDeg) =>
    sky.backgroundK(elevationDeg, { azimuthDeg }) - sky.backgroundK(elevationDeg);
  expect(riseK(10, 5)).toBeGreaterThan(200);
  expect(riseK(10, 90)).toBeCloseTo(0);
  expect(riseK(40, 5)).toBeLessThan(0.1);
});

test('a focal length that is longer than stated lengthens the best tape, and leaves the phase center', async () => {
  const [plain, longer] = await Promise.all(
    [0, 20].map(async (focalErrorMm) =>
      truthOf(await stationOf(...FIVE_METERS, { focalErrorMm, standingWave: false }), []),
    ),
  );
  expect(Math.abs(longer.bestTapeMm - plain.bestTapeMm - 20)).toBeLessThan(2);
  expect(longer.phaseCenterMm).toBe(plain.phaseCenterMm);
  const { sky, bestTapeMm, bestOffsetMm } = longer;
  const view = { timeS: 0, azimuthDeg: 0, elevationDeg: 45 };
  expect(sky.temperatureK({ ...view, tapeMm: bestTapeMm })).toBeCloseTo(
    sky.temperatureK({ ...view, apertureOffsetMm: bestOffsetMm }),
  );
});

test.each(Object.keys(VIRTUAL_FAULTS))('the fault %s, at its usual size, costs what one can see', (kind) => {
  const { lossesDb } = truthOf(fiveMeters, [faultSchema.parse({ kind })], {}, { elevationDeg: 26 });
  expect(lossesDb[kind]).toBeGreaterThan(0.2);
  expect(lossesDb[kind]).toBeLessThan(3.5);
});

test('a second fault is checked as the first is', () => {
  const messageFor = (second) => faultSchema.safeParse({ kind: 'lna', second }).error?.issues[0].message;
  expect(messageFor({ kind: 'warp' })).toBeUndefined();
  expect(messageFor({ kind: 'warp', size: 3 })).toMatch(/between 0 and 0.3 wavelengths/);
  expect(messageFor({ kind: 'lna' })).toMatch(/another kind/);
});
