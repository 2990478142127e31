import { describe, expect, test } from 'vitest';
import { MotorAxis } from '../../../src/main/simulator/axis.ts';
import { polar } from '../../../src/shared/numerics/complex.ts';
import { toDegrees, toRadians, wavelengthMm, wrapDeg } from '../../../src/shared/numerics/units.ts';
import { cli, cliJson, startCli, tempPath } from '../../support/cli.ts';
import { serveGrbl } from '../../support/devices/grbl.ts';
import { serveNanoVnaV2 } from '../../support/devices/nanovna-v2.ts';
import { serveNanoVna } from '../../support/devices/nanovna.ts';
import { serveSpid } from '../../support/devices/spid.ts';
import { onPty } from '../../support/rig.ts';
import { until } from '../../support/wait.ts';

const CENTER_MM = 37;

/** A feed 50° wide at −3 dB. Its phase center lies outward of the axis, so the path is shortest at the boresight. */
function s21(angleDeg) {
  const pathMm = 5000 - CENTER_MM * Math.cos(toRadians(angleDeg));
  return polar(0.03 * 2 ** (-2 * (angleDeg / 50) ** 2), (-2 * Math.PI * pathMm) / wavelengthMm(1296));
}

/** The flags of a sweep on ptys, whose feed faces the source when the shaft is at 100°. */
async function range(onTestFinished, [meter, serveMeter], [rotator, query, serveRotator]) {
  const [azimuth, elevation] = [100, 0].map(
    (startDeg) => new MotorAxis({ startDeg, speedDegPerS: 150, backlashDeg: 0 }),
  );
  const rig = { azimuth, db: tempPath('logbook.db') };
  const meterDevice = await onPty((stream) => serveMeter(stream, () => s21(azimuth.loadDeg - 100)));
  const rotatorDevice = await onPty((stream) => (rig.board = serveRotator(stream, { azimuth, elevation })));
  onTestFinished(() => [meterDevice, rotatorDevice].forEach((device) => device.close()));
  const specs = [
    '--meter',
    `${meter}:${meterDevice.address}`,
    '--rotator',
    `${rotator}:${rotatorDevice.address}${query}`,
  ];
  const plan = '--freq 1296 --boresight 180 --from -30 --to 30 --step 10 --settle 0 --average 0'.split(' ');
  return { ...rig, flags: ['sweep', '--db', rig.db, ...specs, ...plan] };
}

const NANOVNA = ['nanovna', serveNanoVna];
const GRBL = ['grbl', '?scale=9&offset=180', (stream, axes) => serveGrbl(stream, { ...axes, degPerUnit: 9 })];

describe.concurrent('a sweep from the command line', () => {
  test.for([
    ['a NanoVNA and a GRBL table', NANOVNA, GRBL],
    [
      'a NanoVNA V2 and a Rot2Prog at 600 baud',
      ['nanovna2', serveNanoVnaV2],
      ['spid', '?offset=80', (stream, axes) => serveSpid(stream, { ...axes, baudRate: 600 })],
    ],
  ])('through %s stores phase, and finds the phase center', async ([, meter, rotator], { onTestFinished }) => {
    const { flags, db } = await range(onTestFinished, meter, rotator);
    expect(await cliJson(...flags)).toMatchObject({
      pointCount: 7,
      phaseCenterMm: expect.closeTo(CENTER_MM, 1),
    });
    const { samples } = JSON.parse((await cli('runs', 'export', 1, '--db', db, '--format', 'json')).stdout);
    const counted = samples.power.filter(({ step }) => step !== null);
    expect(counted.length).toBeGreaterThanOrEqual(12);
    for (const { step, phaseDeg, raw } of counted) {
      const { re, im } = s21(samples.angle.find((angle) => angle.step === step).azimuthDeg - 180);
      expect(wrapDeg(phaseDeg - toDegrees(Math.atan2(im, re)))).toBeCloseTo(0, 1);
      expect(raw / Math.hypot(re, im)).toBeCloseTo(1, 3);
    }
  });

  test('ends when its GRBL board is reset, and moves no further', async ({ onTestFinished }) => {
    const { flags, azimuth, board } = await range(onTestFinished, NANOVNA, GRBL);
    const { done } = startCli(flags);
    await until(() => azimuth.shaftDeg < 90);
    board.reset();
    const { shaftDeg } = azimuth;
    expect(await done).toMatchObject({ code: 1, stderr: expect.stringMatching(/was reset, and has lost its zero/) });
    expect(azimuth.shaftDeg).toBe(shaftDeg);
  });
});
