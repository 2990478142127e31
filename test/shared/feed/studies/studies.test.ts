import { expect, test } from 'vitest';
import { createFeedService } from '../../../../src/shared/feed/service/service.ts';
import { sensitivityTable } from '../../../../src/shared/report/text/study-tables.ts';
import { BARE, expectWithin, REFERENCES, RING, STATION, XE1XA } from '../../../support/horns.ts';
import { said } from '../../../support/said.ts';

const service = createFeedService();
const referenceOf = (name) => REFERENCES.find((run) => run.name === name).figures.dish;

test('the four-way comparison matches the references, and counts the larger shadow of a ring', () => {
  const feeds = service.compare({ ...XE1XA, ring: RING }, STATION);
  expect(feeds.map(({ kind, typical }) => [kind, typical])).toEqual(
    ['bare', 'flare', 'ring', 'flareAndRing'].map((kind) => [kind, false]),
  );
  ['bare-guide.csv', 'xe1xa-horn.csv', 'choke-ring.csv'].forEach((name, i) =>
    expectWithin(feeds[i].figures.dish.gainDbi, referenceOf(name).gainDbi, 0.05),
  );
  expect(feeds[2].figures.dish.blockageEfficiency).toBeLessThan(feeds[1].figures.dish.blockageEfficiency);
});

test('parts that were not given are marked typical, and parts that do not fit are refused alone', () => {
  const feeds = service.compare({ ...BARE, ring: { diameterMm: 250, depthMm: 60, setbackMm: 0 } }, STATION);
  expect(feeds.map(({ typical }) => typical)).toEqual([false, true, false, true]);
  expect(feeds.map(({ figures }) => figures !== null)).toEqual([true, true, true, false]);
  expect(said(feeds[3].refusal)).toMatch(/does not clear/);
});

test('an unequal aperture costs circularity, and gains a circular feed nothing', () => {
  const rows = service.unequal(XE1XA, STATION);
  expect(rows).toHaveLength(7);
  for (const row of rows) {
    expectWithin(row.apertureHMm * row.apertureEMm, 194 ** 2, 1e-6);
    expect(row.circular.gainChangeDb).toBeLessThanOrEqual(0);
    expect(row.axialRatioDb > 0.4).toBe(row.apertureHMm !== row.apertureEMm);
  }
  expect(() => service.unequal(BARE, STATION)).toThrow(/has none/);
});

test('a building error is the difference of two predictions', () => {
  const { errors, worstGOverTChangeDb, outOfSquareAxialRatioDb } = service.sensitivity(XE1XA, STATION);
  const gOverT = (horn) => service.predict(horn, STATION).figures.system.gOverTDbK;
  const wide = errors.find(({ dimension, errorMm }) => dimension === 'apertureHMm' && errorMm === 2);
  expect(errors).toHaveLength(8);
  expectWithin(wide.gOverTChangeDb, gOverT({ ...XE1XA, apertureHMm: 196 }) - gOverT(XE1XA), 1e-9);
  expect(worstGOverTChangeDb).toBeLessThan(Math.min(...errors.map((error) => error.gOverTChangeDb)));
  // dβ/da = π²/(a³β) gives 0.135 rad over 400 mm, and a small drift costs 8.686 dB a radian.
  expectWithin(outOfSquareAxialRatioDb, 8.686 * 0.135, 0.01);
});

test('a tube that is out of round costs what the exact modes of an ellipse say', () => {
  const can = { kind: 'round', family: 'can', sizes: { guideMm: 164, guideLengthMm: 460, wallMm: 0 } };
  const result = service.sensitivity(can, STATION, 4);
  // The cutoffs of a 166 × 162 mm ellipse, from SciPy's Mathieu functions, give 3.014 dB.
  expectWithin(result.outOfRoundAxialRatioDb, 3.014, 0.02);
  expect(result.outOfSquareAxialRatioDb).toBeNull();
  expect(sensitivityTable(result).at(-1)[0]).toBe('Guide out of round');
  expect(sensitivityTable(result).flat()).not.toContain('unknown');
});

test('an error that cannot be solved is left out with a warning', () => {
  const { errors, warnings } = service.sensitivity(
    { ...BARE, guideMm: 119, apertureHMm: 119, apertureEMm: 119 },
    STATION,
  );
  expect(errors.map(({ errorMm }) => errorMm)).toEqual([2]);
  expect(said(warnings)[0]).toMatch(/Guide off by -2 mm is left out.*cutoff/);
});

test('a prediction can be sent between threads', () => {
  const prediction = service.predict(XE1XA, STATION, { curves: true });
  expect(structuredClone(prediction)).toEqual(prediction);
});
