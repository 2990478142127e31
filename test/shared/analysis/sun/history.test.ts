import { expect, test } from 'vitest';
import { compareReadings, normalizeReading } from '../../../../src/shared/analysis/sun/history.ts';
import { typedFlux } from '../../../../src/shared/sky/flux/typed.ts';
import { MORNING_S, readingOn } from '../../../main/simulator/sky-station.ts';
import { said } from '../../../support/said.ts';

function entry(gOverTDbK, day, fluxSfu, statedSfu = fluxSfu) {
  const reading = readingOn({ gOverTDbK, fluxSfu, seed: gOverTDbK * 10 + day }, { startS: MORNING_S + day * 86_400 });
  const flux = statedSfu && typedFlux({ fluxSfu: statedSfu, at: 'working', frequencyMhz: 1296, timeS: reading.timeS });
  return { reading, flux, setup: { frequencyMhz: 1296, beamwidthDeg: 3 } };
}

test('one station looks the same on quiet and active days', () => {
  const atReference = entry(5, 0, 100).reading.yDb.value;
  for (const fluxSfu of [50, 150])
    expect(normalizeReading(entry(5, 1, fluxSfu)).normalizedYDb.value).toBeCloseTo(atReference, 1);
  expect(normalizeReading(entry(5, 1, 50, null))).toMatchObject({ gOverTDbK: null, normalizedYDb: null });
});

test('on the same day the flux cancels, even if it is wrong or missing', () => {
  const result = compareReadings([entry(17.4, 0, 80, 95)], [entry(17, 0, 80, null)]);
  expect(result).toMatchObject({ better: 'a', sameDay: true, warnings: [] });
  expect(result.differenceDb).toMatchObject({ value: expect.closeTo(0.4, 1), sigma: expect.closeTo(0.09, 2) });
});

test('across days it does not, however many readings there are', () => {
  const result = compareReadings(
    [0, 0, 1].map((day) => entry(17.4, day, 60)),
    [2, 3, 3].map((day) => entry(17, day, 120)),
  );
  expect(said(result)).toMatchObject({
    better: null,
    sameDay: false,
    countA: 3,
    warnings: [expect.stringContaining('different days')],
  });
  expect(result.differenceDb).toMatchObject({ value: expect.closeTo(0.4, 1), sigma: expect.closeTo(0.62, 1) });
});

test('shared days that disagree widen the error bar', () => {
  const result = compareReadings([entry(17, 0, 80), entry(18, 1, 80)], [entry(17, 0, 80), entry(17, 1, 80)]);
  expect(result.differenceDb.sigma).toBeCloseTo(0.5, 1);
  expect(result.better).toBeNull();
});

test('what cannot be compared is not', () => {
  expect(compareReadings([entry(17, 0, 80, null)], [entry(17, 1, 80)]).differenceDb).toBeNull();
  expect(() => compareReadings([entry(17, 0, 80)], [{ ...entry(17, 0, 80), setup: { frequencyMhz: 2304 } }])).toThrow(
    /frequency/,
  );
});
