import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openLogbook } from '../../../../src/main/logbook/logbook.ts';
import { ok1dfcSeptum } from '../../../../src/shared/feed/septum/shape/ok1dfc.ts';
import { withRoomFor } from '../../../../src/shared/feed/septum/whole/housing.ts';
import { XE1XA_HORN } from '../../../../src/shared/records/presets.ts';
import { cli, cliJson, startCli, tempPath } from '../../../support/cli.ts';
import { said } from '../../../support/said.ts';

async function typed(lines, ...args) {
  const { child, done } = startCli([...args, '--meter', 'manual', '--rotator', 'manual', '--json']);
  child.stdin.end(`${lines.join('\n')}\n`);
  const { stdout, stderr } = await done;
  return { ...JSON.parse(stdout), stderr };
}

test('a wild level is questioned at once, and corrected afterward with the first value kept', async () => {
  const db = ['--db', tempPath('logbook.db')];
  const levels = [
    '-37.2 dBm',
    '−32,9',
    -28,
    'back',
    -29,
    -25.3,
    22.4,
    -20.6,
    -20,
    -20.6,
    -22.4,
    -25.3,
    -29,
    -32.9,
    -37.2,
  ];
  const { stderr, warnings } = await typed(levels, 'sweep', '--freq', 1296, '--step', 15, ...db);
  expect(stderr.match(/Warning: .* from the level before it.*/g)).toEqual([expect.stringContaining('minus sign')]);
  expect(said(warnings)).toContain('The reading at −60° was taken again. It had been typed as −28 dB.');
  expect((await cli('correct', 1, '--angle', 31, '--level', -22.4, ...db)).stderr).toContain('one of: -90, -75');
  await cliJson('correct', 1, '--angle', -30, '--level', -22.4, ...db);
  expect(await cliJson('analyze', 1, ...db)).toMatchObject({ pointCount: 13, strayAnglesDeg: [] });
  const { stdout } = await cli('runs', 'export', 1, ...db);
  expect(stdout).toMatch(/typed as 22\.4 dB, and corrected to −22\.4 dB.*\n-30,-22\.4,/s);
  expect((await cli('runs', 'export', 1, '--format', 'samples', ...db)).stdout).toMatch(/\n[\d.]+,\d+,22\.4,/);
});

test("an axial ratio and a file of the ports stand beside the prediction for the feed's septum", async () => {
  const path = tempPath('logbook.db');
  const logbook = openLogbook(path);
  const septum = ok1dfcSeptum({ shape: 'square', sizeMm: 150 }, 1296);
  logbook.feeds.add({
    ...XE1XA_HORN,
    name: 'Mine',
    septum,
    geometry: withRoomFor(XE1XA_HORN.geometry, septum, 1296).feed,
  });
  logbook.close();
  const db = ['--db', path];
  const feed = ['--feed', 'Mine'];
  const levels = Array.from({ length: 13 }, (_, i) => (Math.cos((i * Math.PI) / 3) - 30).toFixed(2));
  const turned = await typed(levels, 'axial-ratio', '--step', 30, ...feed, ...db);
  expect(turned).toMatchObject({ axialRatioDb: expect.closeTo(2, 1), tiltDeg: expect.closeTo(0, 0) });
  expect((await cliJson('analyze', 1, ...db)).axialRatioDb).toBe(turned.axialRatioDb);

  const file = tempPath('ports.s2p');
  writeFileSync(file, '# MHz S DB R 50\n1290 -21 0 -25 0 -22 0 -22 0\n1302 -23 0 -27 0 -22 0 -22 0\n');
  const ports = await cliJson('port-sweep', file, ...feed, ...db);
  expect(ports).toMatchObject({ runId: 2, reflectionDb: expect.closeTo(-22), couplingDb: expect.closeTo(-26) });
  expect(ports.predicted.axialRatioDb).toBe(turned.predicted.axialRatioDb);
  const out = tempPath('report.html');
  await cliJson('report', 1, 2, '--out', out, ...db);
  expect(readFileSync(out, 'utf8')).toMatch(/the predicted \d.*isolation is 26\.0 dB.*Coupling, predicted/s);
});
