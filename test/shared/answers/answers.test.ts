import { expect, test } from 'vitest';
import { findBestFeed } from '../../../src/shared/answers/best-feed.ts';
import { patternAsFeed, predictFromPattern } from '../../../src/shared/answers/measured-station.ts';
import { analyzeAlone, analyzePattern } from '../../../src/shared/answers/pattern.ts';
import { predictStation, studyFeed } from '../../../src/shared/answers/station.ts';
import { hasCode } from '../../../src/shared/base/notice.ts';
import { analysisSchema } from '../../../src/shared/records/analysis.ts';
import { XE1XA_DISH as dish, XE1XA_HORN } from '../../../src/shared/records/presets.ts';
import { scaledFeed } from '../../../src/shared/records/scaled-feed.ts';
import { writeReport } from '../../../src/shared/report/report.ts';
import { expectWithin } from '../../support/horns.ts';
import { patternRun } from '../report/runs.ts';

/** openEMS's horn, with its aperture 91 mm ahead of the rotation axis. */
function cut(sign, analysis = {}, setup = {}) {
  const head = { analysis: analysisSchema.parse({ apertureOffsetMm: 91, ...analysis }) };
  return patternRun('h', { sign, aheadMm: 91, stepDeg: 4 }, head, setup);
}

const tapeMm = (answer) => answer.dish.tapes[0].lengthMm;
const codesOf = ({ warnings }) =>
  ['phase-sign-minus', 'phase-sign-assumed'].filter((code) => warnings.some((one) => hasCode(one, code)));

test('a phase of either sign gives the same tape, the same saved feed and the same phase center', async () => {
  const plus = await predictFromPattern({ runs: [cut(1)], dish });
  const minus = await predictFromPattern({ runs: [cut(-1)], dish });
  expectWithin(tapeMm(plus), 1991, 10);
  expectWithin(tapeMm(minus), tapeMm(plus), 1);
  expect([codesOf(plus), codesOf(minus)]).toEqual([[], ['phase-sign-minus']]);

  const feed = await patternAsFeed({ runs: [cut(-1)] }, { fileName: 'run 1', widthMm: null });
  expectWithin(predictStation({ feed, dish, quick: true }).dish.bestFocusMm, plus.dish.bestFocusMm, 1);

  const { phaseCenterMm, fit } = await analyzePattern({ runs: [cut(-1)] });
  expect(fit.phase.sign).toBe('minus');
  expectWithin(phaseCenterMm, 91 + tapeMm(plus) - 2000, 3);
  expect((await analyzeAlone(cut(-1))).figures.phaseCenterMm).toBe(phaseCenterMm);
});

test('a sign that the data cannot show is said to be assumed, until it is given', async () => {
  const runs = [cut(-1, {}, { feed: null })];
  expect(codesOf(await predictFromPattern({ runs, dish }))).toEqual(['phase-sign-assumed']);
  const stored = [cut(-1, { sign: 'minus' }, { feed: null })];
  for (const given of [{ runs, sign: 'minus' }, { runs: stored }]) {
    const answer = await predictFromPattern({ ...given, dish });
    expectWithin(tapeMm(answer), 1991, 10);
    expect(codesOf(answer)).toEqual([]);
  }
});

test("a report in inches has no length in mm, except in the user's own words", async () => {
  const data = cut(1, {}, { rangeM: 30 });
  const runs = [{ ...data, run: { ...data.run, title: 'The 150 mm guide', notes: 'Shimmed by 2 mm' } }];
  const { html } = await writeReport({ runs, units: 'inch' });
  expect(html).toContain('3.58 in ahead of the rotation axis');
  expect(html).toContain('Shimmed by 2 mm');
  const own = html.replace(/<style>.*<\/style>|The 150 mm guide|Shimmed by 2 mm|XE1XA.{1,6}s 5 m dish/gs, '');
  expect(own.match(/.{0,40}(?:\d mm?\b|\(mm?\)).{0,10}/g)).toBeNull();
});

test.each([
  [432, 2],
  [10_368, 0.3],
])('at %d MHz the usual building error is %d mm, wherever it is asked for', async (frequencyMhz, toleranceMm) => {
  const feed = scaledFeed(XE1XA_HORN, frequencyMhz);
  const { guideMm } = feed.geometry;
  const ring = { diameterMm: 2 * guideMm, depthMm: guideMm / 3, setbackMm: 0 };
  const small = { ...feed.geometry, apertureHMm: guideMm, apertureEMm: guideMm, flareLengthMm: 0, ring };
  const studied = studyFeed({ feed: { ...feed, geometry: small }, dish, sensitivity: true });
  expect(studied.sensitivity.toleranceMm).toBe(toleranceMm);
  const limits = { maxWidthMm: 1.3 * guideMm, maxFlareLengthMm: guideMm / 10 };
  const best = await findBestFeed({ frequencyMhz, dish, guideMm, limits });
  expect(best.sensitivity.toleranceMm).toBe(toleranceMm);
});
