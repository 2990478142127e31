import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { anglesDeg, levelDb, phasepatOf, workbook, WRITERS } from '../../../shared/formats/written.ts';
import { cli, cliJson, tempPath } from '../../../support/cli.ts';
import { serve } from '../../../support/service.ts';

function folderOf(files) {
  const folder = tempPath('files');
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

const pair = folderOf({
  'horn_e.dat': phasepatOf(90),
  'horn_h.dat': phasepatOf(0),
  'photo.jpg': 'JFIF\0!',
  '.DS_Store': '\0!',
});
const book = workbook({
  Sheet1: [['Angle', 'E', 'H'], ...anglesDeg.map((deg) => [deg, levelDb(deg, 90), levelDb(deg)])],
});
const others = folderOf({ 'horn.ffs': WRITERS['horn.ffs'](), 'horn.xlsx': book });

test('a folder is imported, and its runs are analyzed beside a workbook', async () => {
  const db = ['--db', tempPath('logbook.db')];
  const { runIds, warnings } = await cliJson('runs', 'import', pair, '--freq', 1296, ...db);
  expect([runIds, warnings[0]]).toEqual([[1, 2], expect.stringMatching(/photo.jpg was left out/)]);
  const sources = [2, join(others, 'horn.xlsx'), ...db];
  expect(await cli('analyze', ...sources)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/--level-column from: 2 "E" \(-.*, 3 "H" \(-.*, all/),
  });
  expect((await cliJson('analyze', ...sources, '--level-column', 'all')).cuts).toMatchObject([
    { plane: 'h', frequencyMhz: 1296, phaseCenterMm: expect.closeTo(-30, 1) },
    { plane: 'e', width10dbDeg: expect.closeTo(100) },
    { plane: 'h', width10dbDeg: expect.closeTo(120) },
  ]);
});

test('predict finds the same dish from a sphere as from a PHASEPAT pair of the same feed', async () => {
  const predict = (...pattern) => cliJson('predict', '--fd', 0.4, '--diameter', 5, '--pattern', ...pattern);
  const [sphere, cuts] = await Promise.all([predict(join(others, 'horn.ffs')), predict(pair, '--freq', 1296)]);
  expect([sphere.frequencyMhz, sphere.dish.bestFocusMm]).toEqual([1296, expect.closeTo(cuts.dish.bestFocusMm, 0)]);
  expect(Math.abs(sphere.dish.bestFocusMm)).toBeCloseTo(30, 0);
  expect(Math.abs(sphere.dish.apertureEfficiency - cuts.dish.apertureEfficiency)).toBeLessThan(0.01);
});

test('an export past the limits of text and of a request comes back unchanged, by command and then by API', async () => {
  const [first, second, third] = [1, 2, 3].map(() => tempPath('logbook.db'));
  const big = tempPath('big.json');
  await cliJson('runs', 'import', join(pair, 'horn_e.dat'), '--db', first);
  const run = await cliJson('runs', 'export', 1, '--db', first);
  // Long texts fill a file sooner than samples do, and each quote doubles in a request.
  const text = '"'.repeat(2 ** 20);
  run.samples.events = Array.from({ length: 11 }, (_, timeS) => ({ timeS, step: null, kind: 'pause', text }));
  run.run.notes = '１２\u00A0°C';
  const exported = `${JSON.stringify(run)}\n`;
  writeFileSync(big, exported);
  expect(statSync(big).size).toBeGreaterThan(20 * 2 ** 20);

  const service = await serve(third);
  onTestFinished(() => service.stop());
  await cliJson('runs', 'import', big, '--db', second);
  await cliJson('runs', 'export', 1, '--db', second, '--out', big);
  const files = [{ name: 'big.json', text: readFileSync(big, 'utf8') }];
  expect((await service.api('POST', '/runs', { files })).status).toBe(200);
  const { run: stored, samples } = (await service.api('GET', '/runs/1')).body;
  expect(stored).toMatchObject(run.run);
  expect([files[0].text === exported, JSON.stringify(samples) === JSON.stringify(run.samples)]).toEqual([true, true]);
});
