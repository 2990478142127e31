import { execFile, spawn } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { Axis } from '../../../src/main/simulator/axis.ts';
import { serveGs232 } from '../../../src/main/simulator/gs232.ts';
import { listenOnLoopback } from '../../../src/main/simulator/loopback.ts';
import { cli, cliJson, tempPath } from '../../support/cli.ts';
import { serveEasyComm } from '../../support/devices/easycomm.ts';
import { serveSpid } from '../../support/devices/spid.ts';
import { onPty, startRig } from '../../support/rig.ts';
import { until } from '../../support/wait.ts';

const rotctl = async (...args) =>
  (await promisify(execFile)('rotctl', args.map(String))).stdout.trim().split('\n').map(Number);

const gs232 = (dialect) => (stream, axes) => serveGs232(stream, { ...axes, dialect, bootS: 0 });

test.concurrent.for([
  ['GS-232A', 601, gs232('A'), 124],
  ['GS-232B', 603, gs232('B'), 124],
  ['K3NG', 603, gs232('K3NG'), 124],
  ['Rot2Prog', 901, serveSpid, 123.5],
  ['MD-01', 903, (stream, axes) => serveSpid(stream, { ...axes, md01: true }), 123.5],
  ['EasyComm II', 202, serveEasyComm, 123.6],
])("Hamlib's rotctl drives the simulated %s", async ([, model, serve, azimuthDeg], { onTestFinished }) => {
  const [azimuth, elevation] = [180, 0].map((startDeg) => new Axis({ startDeg, speedDegPerS: 120, backlashDeg: 0 }));
  const device = await onPty((stream) => serve(stream, { azimuth, elevation }));
  onTestFinished(device.close);
  const command = (...words) => rotctl('-m', model, '-r', device.address, '-s', 9600, ...words);
  await command('P', 123.6, 45);
  await until(() => azimuth.shaftDeg === azimuthDeg && elevation.shaftDeg === 45);
  expect(await command('p')).toEqual([azimuthDeg, 45]);
  azimuth.jammed = true;
  await command('P', 300, 45);
  await until(() => azimuth.driven);
  await command('S');
  await until(() => !azimuth.driven);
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
