import { expect, test } from 'vitest';
import { analyzeReading } from '../../../../src/shared/analysis/sun/reading.ts';
import { readingSchema } from '../../../../src/shared/sky/reading.ts';
import { MORNING_S, readingOn, readingSamples, takeReading, trueYDb } from '../../../main/simulator/sky-station.ts';
import { TextbookSky } from '../../../main/simulator/textbook-sky.ts';
import { said } from '../../../support/said.ts';

const clean = readingOn({});
const sunDbm = readingSamples(new TextbookSky()).onSource[0].powerDbm;

test('a clean reading can be stored, and clean readings raise no alarms', () => {
  expect(readingSchema.parse(JSON.parse(JSON.stringify(clean)))).toEqual(clean);
  const warnings = Array.from({ length: 100 }, (_, seed) => said(readingOn({ seed }).warnings));
  expect(said(warnings).flat()).toEqual([]);
});

test.each([
  ['gain drift', { gainDriftDbPerHour: 15 }, /drift/],
  ['interference', { interference: { share: 0.1, tempK: 30 } }, /interference/],
])('%s is reported and removed', (_, truth, message) => {
  const { yDb, warnings } = readingOn(truth);
  expect(said(warnings)).toEqual([expect.stringMatching(message)]);
  expect(yDb.value).toBeCloseTo(clean.yDb.value, 1);
});

test.each([10, 25, 40, 58, 70].flatMap((afterS) => [1, -6].map((stepDb) => [stepDb, afterS])))(
  'a gain step of %d dB after %d s gives no Y',
  (stepDb, afterS) => {
    const { yDb, warnings } = readingOn({ gainStep: { timeS: MORNING_S + afterS, stepDb } });
    expect(yDb).toBeNull();
    expect(said(warnings).join()).toMatch(/gain changed/);
  },
);

test.each([10, 25, 40, 58, 70])('a small gain step after %d s is refused, or within the interval', (afterS) => {
  const { yDb } = readingOn({ gainStep: { timeS: MORNING_S + afterS, stepDb: 0.25 } });
  expect(yDb === null || Math.abs(yDb.value - clean.yDb.value) < yDb.halfWidth95).toBe(true);
});

test('a gain change that is undone while still on the source gives no Y', () => {
  const samples = readingSamples(new TextbookSky());
  const half = samples.onSource.length / 2;
  const onSource = samples.onSource.map((sample, i) => ({ ...sample, powerDbm: sample.powerDbm - (i < half ? 3 : 0) }));
  expect(analyzeReading({ ...samples, onSource }).yDb).toBeNull();
});

test('compression shows in a long reading, and widens the interval to hold the truth', () => {
  const sky = new TextbookSky({ compressionDbm: sunDbm - 2 });
  const reading = takeReading(sky, { count: 400 });
  expect(said(reading.warnings)).toEqual([expect.stringContaining('compressed')]);
  expect(trueYDb(sky, reading) - reading.yDb.value).toBeLessThan(reading.yDb.halfWidth95);
});

test('a low Sun is warned of; a set or missed one gives no Y', () => {
  expect(said(readingOn({}, { startS: MORNING_S - 2.6 * 3600 }).warnings).join()).toMatch(/Sun is low/);
  const night = readingOn({}, { startS: MORNING_S - 6 * 3600 });
  expect([night.yDb, said(night.warnings)[0]]).toEqual([null, expect.stringContaining('below the horizon')]);
  const missed = readingOn({ fluxSfu: 0 });
  expect([missed.yDb, said(missed.warnings)[0]]).toEqual([null, expect.stringContaining('no stronger than cold sky')]);
});

test('a meter with coarse steps is not believed beyond them', () => {
  const steady = (fromS, powerDbm) => Array.from({ length: 20 }, (_, i) => ({ timeS: fromS + i, powerDbm }));
  const samples = {
    source: 'sun',
    coldBefore: steady(0, -60.5),
    onSource: steady(30, -50),
    coldAfter: steady(60, -60.5),
  };
  expect(analyzeReading(samples).yDb).toMatchObject({ value: expect.closeTo(10.5), sigma: expect.closeTo(0.204) });
  expect(() => analyzeReading({ ...samples, coldAfter: [] })).toThrow(/second cold sky/);
  expect(() => analyzeReading({ ...samples, onSource: steady(90, -50) })).toThrow(/order/);
  expect(() => analyzeReading({ ...samples, onSource: steady(30, NaN) })).toThrow(/finite/);
});
