import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { fitJson, fitText, patternQuestionOf } from '../../../../src/main/cli/fit-output.ts';
import { analyzePattern } from '../../../../src/shared/answers/pattern.ts';
import { inWords } from '../../../../src/shared/base/notice.ts';
import { hornTable, patternRun } from '../../../shared/report/runs.ts';
import { cli, cliJson, tempPath } from '../../../support/cli.ts';
import { expectWithin, XE1XA_RUN } from '../../../support/horns.ts';

const db = tempPath('logbook.db');

beforeAll(async () => {
  for (const plane of ['e', 'h']) {
    const path = tempPath(`${plane}.csv`);
    writeFileSync(path, hornTable(plane, { aheadMm: 100, sign: -1 }));
    await cliJson('runs', 'import', path, '--db', db);
  }
});

test('report fits runs by its flags, and writes one page', async () => {
  const out = tempPath('report.html');
  const flags = '--feed 1 --dish 1 --plane E,h --aperture-offset 100 --mask -170:-150 --mask 150:170'.split(' ');
  expect(await cliJson('report', 1, 2, '--out', out, '--db', db, ...flags)).toMatchObject({
    runIds: [1, 2],
    out,
    warnings: expect.arrayContaining([expect.stringContaining('exp(−jωt)')]),
  });
  expect(readFileSync(out, 'utf8')).toMatch(/<strong>Agrees.*Run 1: e.csv.*22 masked.*Run 2: h.csv/s);
});

test.each([
  ['1 99', /99/],
  ['1 --feed nobody', /No feed is named/],
  ['1 2 --feed 1 --plane e', /one plane for each cut/],
  ['1 --feed 1 --mask 20:10', /low to high/],
  ['1 --aperture-offset 50', /needs a feed/],
])('report %s exits with 2, and writes nothing', async (line, message) => {
  const out = tempPath('report.html');
  const result = await cli('report', ...line.split(' '), '--out', out, '--db', db);
  expect(result).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(existsSync(out)).toBe(false);
});

test("the fit's output needs a feed, and opens no logbook unless one is named", async () => {
  const unused = tempPath('unused.db');
  const fitOf = async (data) => (await analyzePattern(await patternQuestionOf([data], { db: unused }))).fit;
  expect(await fitOf(patternRun('e', {}, {}, { feed: null }))).toBeNull();
  const fit = await fitOf(patternRun('e'));
  expect(fitJson(fit).cuts[0].width10dbDeg.measured.value).toBeCloseTo(111.5, 0);
  expect(fitJson(fit).cuts[0].points).toBeUndefined();
  expect(fitText(fit)).toMatch(/−10 dB width +111\.\d ± .*The main lobe agrees/s);
  expect(existsSync(unused)).toBe(false);
});

test('analyze fits runs or files against a named feed, beside their plain figures', async () => {
  const flags = ['--db', db, '--plane', 'e,h', '--aperture-offset', 100];
  const { fit, cuts } = await cliJson('analyze', 1, 2, '--feed', 1, ...flags);
  expect(cuts).toHaveLength(2);
  expect(fit.verdict.outcome).toBe('agrees');
  expectWithin(fit.cuts[1].width10dbDeg.measured.value, XE1XA_RUN.figures.planes.h.width10dbDeg, 1);
  expect((await cliJson('analyze', 1, 2, '--feed', 2, ...flags)).fit.verdict.outcome).toBe('differs');
  expect((await cliJson('analyze', 1, '--db', db)).fit).toBeNull();
});

test('a fit that was not asked for, and cannot be made, is only a warning', async () => {
  const runs = [patternRun('e'), patternRun('h', {}, {}, { frequencyMhz: 2320 })];
  const { fit, warnings } = await analyzePattern({ runs });
  expect(fit).toBeNull();
  expect(inWords(warnings.at(-1))).toMatch(/no fit.*frequency/);
  await expect(analyzePattern({ runs, feed: runs[0].run.setup.feed })).rejects.toThrow(/frequency/);
});
