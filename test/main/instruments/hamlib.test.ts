import { execFile, spawn } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { listenOnLoopback } from '../../../src/main/simulator/loopback.ts';
import { cli, cliJson, tempPath } from '../../support/cli.ts';
import { startRig } from '../../support/rig.ts';
import { until } from '../../support/wait.ts';

const rotctl = async (...args) =>
  (await promisify(execFile)('rotctl', args.map(String))).stdout.trim().split('\n').map(Number);

test.each([
  ['A', 601],
  ['B', 603],
  ['K3NG', 603],
])("Hamlib's rotctl drives the simulated GS-232 %s", async (dialect, model) => {
  const rig = await startRig({ pty: true, dialect });
  onTestFinished(rig.close);
  const command = (...words) => rotctl('-m', model, '-r', rig.rotatorDevice.address, '-s', 9600, ...words);
  await command('P', 123.6, 45);
  await until(() => rig.azimuth.shaftDeg === 124 && rig.elevation.shaftDeg === 45);
  expect(await command('p')).toEqual([124, 45]);
  rig.azimuth.jammed = true;
  await command('P', 300, 45);
  await until(() => rig.azimuth.driven);
  await command('S');
  await until(() => !rig.azimuth.driven);
});

test("both kinds of sweep work against Hamlib's rotctld -m 1", async () => {
  const [rig, free] = [await startRig(), await listenOnLoopback(() => {})];
  free.close();
  const daemon = spawn('rotctld', ['-m', '1', '-T', '127.0.0.1', '-t', free.address.split(':')[1]]);
  onTestFinished(() => [rig.close(), daemon.kill()]);
  const position = () => rotctl('-m', 2, '-r', free.address, 'p');
  await until(() =>
    position().then(
      (angles) => angles.length === 2,
      () => false,
    ),
  );

  const db = tempPath('logbook.db');
  const flags = [
    'sweep',
    '--db',
    db,
    '--meter',
    rig.specs.meter,
    '--rotator',
    `rotctld:${free.address}`,
    '--freq',
    1296,
    '--boresight',
    0,
  ];
  await cliJson(...flags, '--from', -4, '--to', 4, '--step', 2, '--settle', 0, '--average', 0);
  const { stdout } = await cli('runs', 'export', 1, '--db', db);
  expect(stdout).toContain('Dummy rotator');
  const anglesDeg = stdout.match(/^-?[\d.]+(?=,)/gm).map(Number);
  expect(anglesDeg).toEqual([-4, -2, 0, 2, 4].map((angleDeg) => expect.closeTo(angleDeg, 1)));

  expect((await cliJson(...flags, '--from', 4, '--to', -8, '--step', 2, '--continuous')).pointCount).toBe(7);
  expect(await position()).toEqual([expect.closeTo(-8, 1), 0]);

  const tooFar = await cli(...flags, '--rotator', `rotctld:${free.address}?max=60`, '--from', -90, '--to', 90);
  expect(tooFar).toMatchObject({ code: 2, stderr: expect.stringContaining('limits of -180° to 60°') });
});
