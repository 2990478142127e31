import { expect, test } from 'vitest';
import { analyzeRun } from '../../../../src/shared/analysis/pattern-runs/analyze-run.ts';
import { partnersOf } from '../../../../src/shared/analysis/pattern-runs/as-analyzed.ts';
import { fitToModel } from '../../../../src/shared/answers/pattern.ts';
import { runsInFiles } from '../../../../src/shared/formats/imports.ts';
import { plusMinus } from '../../../../src/shared/numerics/estimate-text.ts';
import { analysisSchema } from '../../../../src/shared/records/analysis.ts';
import { BARE_GUIDE, XE1XA_DISH, XE1XA_HORN } from '../../../../src/shared/records/presets.ts';
import { writeReport } from '../../../../src/shared/report/report.ts';
import { patternRun } from '../../report/runs.ts';

const TYPO_DB = [-37.2, -32.9, -29, -25.3, 22.4, -20.6, -20, -20.6, -22.4, -25.3, -29, -32.9, -37.2];
const text = ['angle,level dB', ...TYPO_DB.map((levelDb, i) => `${15 * i - 90},${levelDb}`)].join('\n');
const analysis = analysisSchema.parse({ apertureOffsetMm: 200, masks: [{ fromDeg: 20, toDeg: 26 }] });

test.each([
  ['a mistyped level', () => runsInFiles([{ name: 'typo.csv', text }])[0]],
  ['a floor', () => patternRun('e', { floorDb: -22 }, {}, { feed: null })],
  [
    'a mask and a short range',
    () => patternRun('h', { rangeMm: 2000, aheadMm: 200 }, { analysis }, { feed: null, rangeM: 2 }),
  ],
])('a run with %s has the same figures alone, in the fit and in both reports', async (_, make) => {
  const data = make();
  const { estimates } = analyzeRun(data, { dish: XE1XA_DISH }).figures;
  const { cuts, phase } = await fitToModel({ runs: [data], feed: XE1XA_HORN, dish: XE1XA_DISH });
  for (const key of ['width3dbDeg', 'width10dbDeg', 'rimLevelDb'])
    expect(cuts[0][key].measured).toEqual(estimates[key]);
  expect(cuts[0].boresightDeg).toEqual(estimates.axisDeg);
  expect(phase?.planes[0].fromAxisMm ?? null).toEqual(estimates.phaseCenterMm);
  for (const options of [{}, { feed: XE1XA_HORN }]) {
    expect((await writeReport({ runs: [data], ...options })).html).toContain(plusMinus(estimates.width3dbDeg, '°', 1));
  }
});

test("only a feed's own planes and focus runs are offered with a run", () => {
  const run = (id, setup = {}, head = {}) => ({
    id,
    kind: 'sweep',
    simulated: false,
    ...head,
    setup: { feed: XE1XA_HORN, frequencyMhz: 1296, sun: null, ...setup },
  });
  const all = [
    run(1),
    run(2),
    run(3, { sun: {} }, { kind: 'sun-focus' }),
    run(4, { feed: null }, { analysis: { feed: { ...XE1XA_HORN, name: 'A copy' } } }),
    run(5, { feed: null, frequencyMhz: null }),
    run(6, { feed: BARE_GUIDE }),
    run(7, { feed: null, frequencyMhz: 432 }),
    run(8, { polarization: 'cross' }),
    run(9, { sun: {} }, { kind: 'sun-reading' }),
    run(10, {}, { simulated: true }),
  ];
  const { sameFeed, unnamed } = partnersOf(all[0], all);
  expect([sameFeed, unnamed].map((runs) => runs.map(({ id }) => id))).toEqual([[2, 3, 4], [5]]);
});
