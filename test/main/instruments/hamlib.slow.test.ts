import { execFile, spawn } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { WireLog } from '../../../src/main/instruments/core/wire-log.ts';
import { rotatorOpener } from '../../../src/main/instruments/instruments.ts';
import { MotorAxis } from '../../../src/main/simulator/axis.ts';
import { serveGs232 } from '../../../src/main/simulator/gs232.ts';
import { listenOnLoopback } from '../../../src/main/simulator/loopback.ts';
import { cli, cliJson, tempPath } from '../../support/cli.ts';
import { serveDcu1 } from '../../support/devices/dcu1.ts';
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
  ['RT-21', 405, serveDcu1, 123.6, 0],
  ['DCU-3', 406, (stream, axes) => serveDcu1(stream, { ...axes, model: 'DCU-3' }), 124, 0],
  ['Rotor-EZ', 401, (stream, axes) => serveDcu1(stream, { ...axes, model: 'Rotor-EZ' }), 124, 0],
])(
  "Hamlib's rotctl drives the simulated %s",
  async ([, model, serve, azimuthDeg, elevationDeg = 45], { onTestFinished }) => {
    const [azimuth, elevation] = [180, 0].map(
      (startDeg) => new MotorAxis({ startDeg, speedDegPerS: 120, backlashDeg: 0 }),
    );
    const device = await onPty((stream) => serve(stream, { azimuth, elevation }));
    onTestFinished(device.close);
    const command = (...words) => rotctl('-m', model, '-r', device.address, '-s', 9600, ...words);
    await command('P', 123.6, elevationDeg);
    await until(() => azimuth.shaftDeg === azimuthDeg && elevation.shaftDeg === elevationDeg);
    expect(await command('p')).toEqual([azimuthDeg, elevationDeg]);
    azimuth.jammed = true;
    await command('P', 300, elevationDeg);
    await until(() => azimuth.driven);
    await command('S');
    await until(() => !azimuth.driven);
  },
);

/** Hamlib's daemon with its dummy rotator, on a free port. */
async function startRotctld(onTestFinished, ...flags) {
  const free = await listenOnLoopback(() => {});
  free.close();
  const daemon = spawn('rotctld', ['-m', '1', '-T', '127.0.0.1', '-t', free.address.split(':')[1], ...flags]);
  onTestFinished(() => daemon.kill());
  const position = () => rotctl('-m', 2, '-r', free.address, 'p');
  await until(() =>
    position().then(
      (angles) => angles.length === 2,
      () => false,
    ),
  );
  return { address: free.address, position };
}

test.concurrent.for([
  ['-o 30 -O 5', [-210, 420], [-5, 85]],
  ['-C min_az=10,max_az=350', [10, 350], [0, 90]],
])('the limits of rotctld %s are those that it obeys', async ([flags, azimuths, elevations], { onTestFinished }) => {
  const { address } = await startRotctld(onTestFinished, ...flags.split(' '));
  const rotator = await rotatorOpener(`rotctld:${address}`, new WireLog())();
  onTestFinished(() => rotator.close());
  expect([rotator.limits, rotator.elevationLimits].map(Object.values)).toEqual([azimuths, elevations]);
  for (const end of [0, 1]) await rotator.moveTo(azimuths[end], elevations[end]);
});

test.concurrent.for(['min=-180&max=180', 'min=180&max=540'])(
  'with %s, a move across north goes straight there',
  async (limits, { onTestFinished }) => {
    const { address, position } = await startRotctld(onTestFinished);
    const rotator = await rotatorOpener(`rotctld:${address}?${limits}`, new WireLog())();
    onTestFinished(() => rotator.close());
    const targetDeg = (await rotator.position()).azimuthDeg - 4;
    await rotator.moveTo(targetDeg);
    await until(async () => (await rotator.position()).azimuthDeg === targetDeg);
    expect(await position()).toEqual([-4, 0]);
  },
);

test.concurrent("both kinds of sweep work against Hamlib's rotctld -m 1", async ({ onTestFinished }) => {
  const rig = await startRig();
  const { address, position } = await startRotctld(onTestFinished);
  onTestFinished(rig.close);
  const db = tempPath('logbook.db');
  const flags = [
    'sweep',
    '--db',
    db,
    '--meter',
    rig.specs.meter,
    '--rotator',
    `rotctld:${address}`,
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

  const tooFar = await cli(...flags, '--rotator', `rotctld:${address}?max=60`, '--from', -90, '--to', 90);
  expect(tooFar).toMatchObject({ code: 2, stderr: expect.stringContaining('limits of -180° to 60°') });
});
