import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { referenceFor } from '../../../src/main/simulator/sky/references.ts';
import { skyOver } from '../../../src/main/simulator/sky/station.ts';
import { GROUNDS } from '../../../src/main/simulator/sky/truth.ts';
import { analyzeSunRun } from '../../../src/shared/analysis/sun-runs/analyze.ts';
import { checkOf } from '../../../src/shared/analysis/verdict/checks.ts';
import { judgeReading } from '../../../src/shared/analysis/verdict/verdict.ts';
import { feedSolver, installationOf } from '../../../src/shared/answers/equipment.ts';
import { modelFor } from '../../../src/shared/answers/sun-model.ts';
import { PRESETS } from '../../../src/shared/feed/kinds.ts';
import { writeReport } from '../../../src/shared/report/report.ts';
import { mapText } from '../../../src/shared/report/text/verdict-rows.ts';
import { said } from '../../support/said.ts';
import { scanPointingTrial, sidewaysTrial, starTrial, systemNoiseTrial } from './measures.ts';
import { STATION_NAMES, virtualStation, visit } from './trials.ts';

const stations = await Promise.all(STATION_NAMES.map(virtualStation));
const [fiveMeters, , , offset] = stations;
const seeds = (count) => Array.from({ length: count }, (_, i) => 5001 + i);

describe('the virtual station', () => {
  test.each(STATION_NAMES)('%s has the gain, noise and beamwidth that the solver predicts', async (name) => {
    const station = stations[STATION_NAMES.indexOf(name)];
    const sky = skyOver(station, null, { ground: GROUNDS.black });
    const { feed } = station.setup;
    const { system, dish } = feedSolver().predict(feed.geometry, installationOf(feed, station.setup)).figures;
    expect(Math.abs(10 * Math.log10(sky.beam.gain(0, 0, 0)) - system.gainDbi)).toBeLessThan(0.1);
    expect(Math.abs(sky.backgroundK(45) - system.systemK)).toBeLessThan(2);
    expect(Math.abs(sky.beam.widthDeg / dish.width3dbDeg - 1)).toBeLessThan(0.03);
  });

  test.each([
    ['xe1xa', 2304, "XE1XA's horn", true],
    ['ve4ma', 10_368, 'VE4MA', true],
    ['corrugated', 10_368, expect.any(String), false],
  ])('the feed %s at %d MHz has the reference %s', async (id, frequencyMhz, name, isSame) => {
    const geometry = PRESETS.find((preset) => preset.id === id).make(frequencyMhz, 64);
    const read = async (path) => readFileSync(`reference/${path}`, 'utf8');
    expect(await referenceFor({ geometry }, frequencyMhz, 0.4, read)).toMatchObject({ name, isSame });
  });
});

describe('a Sun map', () => {
  test.each(STATION_NAMES)('finds half a wavelength sideways on the %s dish', (name) => {
    const index = STATION_NAMES.indexOf(name);
    const { missWavelengths, missDeg } = sidewaysTrial(stations[index], 5001 + index);
    expect(missWavelengths).toBeLessThan(0.15);
    expect(missDeg).toBeLessThan(20);
  });

  test('is not misled by a large shift on an offset dish', () => {
    const { feed } = visit(offset, 5001, { kind: 'sideways', size: 2, directionDeg: 90 }).map({ points: 9 }).map;
    expect(Math.abs(feed.rightMm.value / offset.antenna.wavelengthMm - 2)).toBeLessThan(0.3);
  });

  test('from a rotator that reports whole degrees has wider intervals, which hold', () => {
    const data = visit(fiveMeters, 5001, { kind: 'sideways', size: 1, directionDeg: 0 }).map();
    data.run.setup.angleResolutionDeg = 1;
    for (const sample of data.samples.angle)
      Object.assign(sample, {
        azimuthDeg: Math.round(sample.azimuthDeg),
        elevationDeg: Math.round(sample.elevationDeg),
      });
    const { upMm } = analyzeSunRun(data).map.feed;
    expect(upMm.sigma).toBeGreaterThan(data.map.feed.upMm.sigma);
    expect(Math.abs(upMm.value - fiveMeters.antenna.wavelengthMm)).toBeLessThan(upMm.halfWidth95);
  });

  test('tells someone who faces the dish which way to move the feed', () => {
    const advice = (fault) => said(mapText(visit(fiveMeters, 5002, fault).map({ points: 9 }).map));
    // Greater azimuth is on the left of someone who faces the dish, so the feed goes back to the right.
    expect(advice({ kind: 'sideways', size: 0.7, directionDeg: 45 })).toMatch(
      /face it\. Move the feed 1[012]\d mm to your right, and 1[012]\d mm down/,
    );
    expect(advice(null)).toMatch(/^The feed is centered/);
  });

  let sound;
  test.each([
    [
      'scrambled levels',
      (data) => data.samples.power.forEach((sample, i) => (sample.powerDbm += 9 * Math.sin(i * i))),
      /does not look like/,
    ],
    ['a dish that the Sun outgrows', (data) => (data.run.setup.dish.diameterM = 300), /shows only the Sun/],
    ['too few points', (data) => (data.samples.events.length = 20), /Too little/],
    ['no Sun', (data) => data.samples.power.forEach((sample) => (sample.powerDbm = -50)), /No peak/],
    [
      "another dish's size",
      (data) => (data.run.setup.dish = { ...data.run.setup.dish, diameterM: 1.2 }),
      /does not look like/,
    ],
    ['the peak at its edge', (data) => (data.samples.events.length = 37), /edge of the map/],
  ])('with %s gives no figure', (_, spoil, message) => {
    const data = structuredClone((sound ??= visit(fiveMeters, 5003).map({ points: 9 })));
    spoil(data);
    expect(said(analyzeSunRun(data).map)).toEqual({
      pointing: null,
      beam: null,
      feed: null,
      warp: null,
      leftOut: [],
      warnings: [expect.stringMatching(message)],
    });
  });
});

describe('the verdict', () => {
  test('does not blame a fault that has been mended since it was measured', async () => {
    const before = visit(fiveMeters, 5008, { kind: 'lna', size: 1 }).ground();
    const after = visit(fiveMeters, 5008).sun();
    const model = modelFor(after.run.setup, after.reading.reading).model;
    expect(
      judgeReading(after.run, after.reading, model, [
        { ...checkOf(before.run, before), timeS: after.reading.reading.timeS - 3600 },
      ]).outcome,
    ).toBe('agrees');
  });

  test('without a model, says so and still tells what a check found', () => {
    const day = visit(fiveMeters, 5009, { kind: 'compression', size: 2 });
    const taken = day.sun();
    const check = day.linearity();
    expect(judgeReading(taken.run, taken.reading, null, [checkOf(check.run, check)])).toMatchObject({
      outcome: 'unknown',
      text: expect.stringMatching(/Nothing can be predicted.*receiver compresses/),
    });
  });

  test('is in the report, beside the map', async () => {
    const day = visit(fiveMeters, 5010, { kind: 'pointing', size: 0.5, directionDeg: 0 });
    const runs = [day.sun(), day.map({ points: 9 })].map(({ run, samples }) => ({
      run: { ...run, uuid: crypto.randomUUID(), simulated: true, title: '', notes: '' },
      samples,
    }));
    const { html } = await writeReport({ runs });
    expect(html).toMatch(/The likely cause: the dish was not on the Sun/);
    expect(html).toMatch(/<title>Sun map/);
  });
});

test("a star's G/T is within 0.3 dB", () => {
  const misses = seeds(10).map((seed) => starTrial(stations[4], seed, ['cas-a', 'cyg-a'][seed % 2]).missDb);
  expect(misses.filter((missDb) => missDb < 0.3).length).toBeGreaterThanOrEqual(9);
});

test.each([
  ["a scan's pointing offset", scanPointingTrial],
  ['the system temperature', systemNoiseTrial],
])('the interval of %s holds the truth in nine trials of ten', (_, trial) => {
  expect(seeds(30).filter((seed) => trial(fiveMeters, seed)).length).toBeGreaterThanOrEqual(27);
});
