import { expect, test } from 'vitest';
import { fitToModel } from '../../../src/shared/answers/pattern.ts';
import { BARE_GUIDE } from '../../../src/shared/records/presets.ts';
import { writeReport } from '../../../src/shared/report/report.ts';
import { expectWithin } from '../../support/horns.ts';
import { patternRun, sunRuns } from './runs.ts';

const sun = sunRuns();
const htmlOf = async (runs, options = {}) => (await writeReport({ runs, ...options })).html;
const wordsOf = (html) =>
  html
    .replace(/<style>.*<\/style>/s, '')
    .replace(/<[^>]*>/g, ' ')
    .replaceAll('&#39;', "'")
    .replace(/\s+/g, ' ');

test('runs are fitted by their own set-up and analysis, with overrides by place, and a focus run beside them', async () => {
  const analysis = { masks: [{ fromDeg: 100, toDeg: 110 }], apertureOffsetMm: 90, sign: 'auto' };
  const runs = [
    sun.focus,
    patternRun('e', { aheadMm: 90 }, {}, { plane: 'h' }),
    patternRun('h', { aheadMm: 90 }, { analysis }),
  ];
  const fit = await fitToModel({ runs, planes: [null, 'e'] });
  expect(fit).toMatchObject({ runIndexes: [1, 2], simulated: true, verdict: { outcome: 'agrees' } });
  expect(fit.cuts.map(({ points }) => points.filter(({ use }) => use === 'masked').length)).toEqual([0, 6]);
  const [vna, focus, model] = fit.mounting.sources;
  expectWithin(vna.valueMm, -4, 3);
  expectWithin(focus.valueMm, 35, focus.halfWidth95Mm);
  expectWithin(model.valueMm, -4, 1.5);
  expect(structuredClone(fit)).toEqual(fit);
  await expect(fitToModel({ runs: [runs[1], patternRun('h', {}, {}, { frequencyMhz: 1300 })] })).rejects.toThrow(
    /frequency/,
  );
});

test('the true frequency is found when the stated one is wrong', async () => {
  const { verdict } = await fitToModel({ runs: [patternRun('e'), patternRun('h')], frequencyMhz: 1152 });
  expect(verdict.causes.map(({ kind }) => kind)).toEqual(['frequency']);
  expectWithin(Number(/about (\d+) MHz/.exec(verdict.causes[0].text)[1]), 1296, 20);
});

test('a report of patterns holds verdict, figures, charts, set-up and method, and needs nothing outside it', async () => {
  const html = await htmlOf([patternRun('e'), patternRun('h')], { apertureOffsetMm: 0 });
  const words = wordsOf(html);
  expect(words).toMatch(/Agrees .*E less H.*Phase center.*XE1XA's note 35.0 mm 0.1\d dB.*Set-up.*Method/);
  expect(words).toMatch(/−10 dB width 11[12]\.\d ± 0\.\d° 112\.4 ± 2\.0° yes/);
  expect(html.match(/role="img"/g)).toHaveLength(7);
  expect(html).not.toMatch(/<script|href=|src=|url\(|NaN|undefined|SIMULATED|class="badge"/);
});

test('runs that cannot share a fit get their own, or none', async () => {
  const runs = [
    patternRun('e'),
    patternRun('h', {}, { simulated: true }),
    patternRun('h', {}, {}, { feed: null }),
    patternRun('h', {}, {}, { feed: BARE_GUIDE, frequencyMhz: 432 }),
  ];
  const words = wordsOf(await htmlOf(runs));
  expect(words.match(/against its model( Simulated)?/g)).toEqual(['against its model', 'against its model Simulated']);
  expect(words).toMatch(/The runs marked Simulated were not measured.*There is no fit: A 150 mm guide/);
  expect(words.match(/Highest point/g)).toHaveLength(2);
});

test.each([
  ['reading', /Sun noise 1\d\.\d\d ± .*Predicted G\/T.*As recorded/],
  ['typed', /Sun noise 14\.50 ± /],
  ['scan', /Half-power width 2\.8\d ± .*Predicted width/],
  ['focus', /Best tape from the center of the dish 20\d\d.*Phase center [34]\d\S* ± \S+ mm outside the mouth/],
  ['linearity', /not linear: off by up to 1 dB/],
  ['empty', /too little was recorded/],
])('a Sun run: %s', async (name, figures) => {
  const words = wordsOf(await htmlOf([sun[name]]));
  expect(words).toMatch(figures);
  expect(words).toMatch(/These samples are simulated.*Set-up.*Method \w/);
  expect(words).not.toMatch(/NaN|undefined/);
});

test("users' text stays text", async () => {
  const text = '</title><i onclick="x">&amp;';
  const feed = { ...BARE_GUIDE, name: text };
  const html = await htmlOf([patternRun('e', { reachDeg: 2 }, { title: text, notes: text }, { feed })], {
    title: text,
  });
  expect(html).not.toContain('<i ');
  expect(html).toContain('<p class="notes">&#60;/title&#62;&#60;i onclick=&#34;x&#34;&#62;&#38;amp;</p>');
  expect(wordsOf(html)).toContain('Cannot be determined');
});
