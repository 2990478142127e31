import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { caseOf } from '../../../shared/analysis/echoes/trials.ts';
import { acrossBand, bandRun, touchstoneFiles } from '../../../shared/analysis/echoes/yard.ts';
import { truthOf } from '../../../shared/analysis/fit/range.ts';
import { cli, cliJson, tempPath } from '../../../support/cli.ts';
import { expectWithin } from '../../../support/horns.ts';

const { field, truth } = caseOf('xe1xa-horn', 'h');
const feed = acrossBand(field);
const walls = [{ extraM: 2.2, fromDeg: 60, levelDb: -20, phaseRad: 1 }];
const folder = tempPath('yard');
mkdirSync(folder);
for (const { name, text } of touchstoneFiles(bandRun(feed, { walls, pointCount: 41, stepDeg: 5 }, 1)))
  writeFileSync(join(folder, name), text);

test('a folder is gated, and so is the run imported from it, at any frequency and in a report', async () => {
  const db = ['--db', tempPath('logbook.db')];
  const gated = await cliJson('analyze', '--gate', folder, '--freq', 1296, '--range', 5);
  expectWithin(gated.width10dbDeg, truth.width10dbDeg, 0.5);
  expectWithin(gated.phaseCenterMm, truth.phaseCenterMm, 1);
  expect(gated).toMatchObject({
    warnings: [],
    gate: { automatic: true, echoes: [{ distanceM: expect.closeTo(2.85, 0) }] },
  });

  await cliJson('runs', 'import', folder, '--freq', 1296, ...db);
  const higher = await cliJson('analyze', 1, '--gate-span', '-1:1.2', '--freq', 1350, ...db);
  expect(higher).toMatchObject({ frequencyMhz: 1350, gate: { automatic: false, fromM: -1, toM: 1.2 } });
  expectWithin(higher.width10dbDeg, truthOf((angleDeg) => feed(angleDeg, 1350)).width10dbDeg, 0.5);

  const out = tempPath('report.html');
  await cliJson('report', 1, '--gate', '--out', out, ...db);
  expect(readFileSync(out, 'utf8')).toMatch(/<h3>Echoes<\/h3>.*Its path is 2\.2 m longer/s);
});

test('a gate on a cut without a band is refused', async () => {
  const file = tempPath('cut.csv');
  writeFileSync(file, 'angle,level_db\n-10,-3\n0,0\n10,-3\n');
  expect(await cli('analyze', file, '--gate')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('A gate needs a band'),
  });
});
