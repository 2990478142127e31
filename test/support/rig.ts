import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SerialPort } from 'serialport';
import { MotorAxis } from '../../src/main/simulator/axis.ts';
import { serveDetector } from '../../src/main/simulator/detector.ts';
import { serveGs232 } from '../../src/main/simulator/gs232.ts';
import { listenOnLoopback } from '../../src/main/simulator/loopback.ts';
import { Range } from '../../src/main/simulator/range.ts';
import { tempPath } from './cli.ts';
import { until } from './wait.ts';

export const referencePath = (name) => resolve(import.meta.dirname, '../../reference/horns', name);
export const referenceFigures = JSON.parse(readFileSync(referencePath('figures.json'), 'utf8'));

/** A device on the far end of a real pty pair. */
export async function onPty(serve, address = tempPath('app')) {
  const far = tempPath('device');
  const socat = spawn('socat', [`pty,raw,echo=0,link=${address}`, `pty,raw,echo=0,link=${far}`]);
  const ended = once(socat, 'exit');
  await until(() => existsSync(address) && existsSync(far));
  const port = new SerialPort({ path: far, baudRate: 9600 });
  await once(port, 'open');
  port.on('error', () => {});
  serve(port);
  const close = () => {
    if (port.isOpen) port.close(() => {});
    socat.kill();
    return ended;
  };
  return { address, close };
}

/** A detector and a GS-232 around an openEMS pattern, on ptys or on loopback sockets. */
export async function startRig({
  pty = false,
  dialect = 'B',
  speedDegPerS = 120,
  startDeg = 180,
  bootS = 0,
  lagMs = 25,
  backlashDeg = 0.4,
} = {}) {
  const range = new Range(readFileSync(referencePath('xe1xa-horn.csv'), 'utf8'), 7);
  const azimuth = new MotorAxis({ startDeg, speedDegPerS, backlashDeg });
  const elevation = new MotorAxis({ startDeg: 0, speedDegPerS, backlashDeg: 0 });
  const streams = {};
  const commands = [];
  const offer = pty ? onPty : listenOnLoopback;
  const serves = {
    meter: (stream) =>
      serveDetector((streams.meter = stream), () => range.powerDbm(azimuth.loadDeg) + rig.offsetDb(), lagMs),
    rotator(stream) {
      stream.on('data', (bytes) => commands.push(...String(bytes).split('\r').filter(Boolean)));
      serveGs232((streams.rotator = stream), { dialect, azimuth, elevation, bootS });
    },
  };
  const rig = {
    range,
    azimuth,
    elevation,
    streams,
    commands,
    offsetDb: () => 0,
    /** Pulls a device's plug, and puts it back in after `awayMs`: a new pty at the same path, or a new socket. */
    async replug(role, awayMs) {
      const device = rig[`${role}Device`];
      if (!pty) return streams[role].destroy();
      await device.close();
      await sleep(awayMs);
      rig[`${role}Device`] = await onPty(serves[role], device.address);
    },
    close: () => [rig.meterDevice, rig.rotatorDevice].forEach((device) => device.close()),
  };
  rig.meterDevice = await offer(serves.meter);
  rig.rotatorDevice = await offer(serves.rotator);
  rig.specs = { meter: `line:${rig.meterDevice.address}`, rotator: `gs232:${rig.rotatorDevice.address}` };
  return rig;
}
