import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { fitOutput } from '../../../../src/main/cli/fit-output.ts';
import { hornTable, patternRun } from '../../../shared/formats/report/runs.ts';
import { cli, cliJson, tempPath } from '../../../support/cli.ts';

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
    warnings: expect.arrayContaining([expect.stringContaining('e^{−jωt}')]),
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
  expect(await fitOutput([patternRun('e', {}, {}, { feed: null })], { db: unused })).toBeNull();
  const { json, text } = await fitOutput([patternRun('e')], { db: unused });
  expect(json.cuts[0].width10dbDeg.measured.value).toBeCloseTo(111.5, 0);
  expect(json.cuts[0].points).toBeUndefined();
  expect(text).toMatch(/−10 dB width +111\.\d ± .*The main lobe agrees/s);
  expect(existsSync(unused)).toBe(false);
});
