import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { SerialPort } from 'serialport';
import { Axis } from '../../src/main/simulator/axis.ts';
import { serveDetector } from '../../src/main/simulator/detector.ts';
import { serveGs232 } from '../../src/main/simulator/gs232.ts';
import { listenOnLoopback } from '../../src/main/simulator/loopback.ts';
import { Range } from '../../src/main/simulator/range.ts';
import { tempPath } from './cli.ts';
import { until } from './wait.ts';

export const referencePath = (name) => resolve(import.meta.dirname, '../../reference/horns', name);
export const referenceFigures = JSON.parse(readFileSync(referencePath('figures.json'), 'utf8'));

/** A device on the far end of a real pty pair. */
export async function onPty(serve) {
  const [address, far] = [tempPath('app'), tempPath('device')];
  const socat = spawn('socat', [`pty,raw,echo=0,link=${address}`, `pty,raw,echo=0,link=${far}`]);
  await until(() => existsSync(address) && existsSync(far));
  const port = new SerialPort({ path: far, baudRate: 9600 });
  await once(port, 'open');
  port.on('error', () => {});
  serve(port);
  const close = () => {
    if (port.isOpen) port.close(() => {});
    socat.kill();
  };
  return { address, close };
}

/** A detector and a GS-232 around an openEMS pattern, on ptys or on loopback sockets. */
export async function startRig({ pty = false, dialect = 'B', speedDegPerS = 120, startDeg = 180, bootS = 0 } = {}) {
  const range = new Range(readFileSync(referencePath('xe1xa-horn.csv'), 'utf8'), 7);
  const azimuth = new Axis({ startDeg, speedDegPerS, backlashDeg: 0.4 });
  const elevation = new Axis({ startDeg: 0, speedDegPerS, backlashDeg: 0 });
  const streams = {};
  const commands = [];
  const offer = pty ? onPty : listenOnLoopback;
  const meterDevice = await offer((stream) =>
    serveDetector((streams.meter = stream), () => range.powerDbm(azimuth.loadDeg)),
  );
  const rotatorDevice = await offer((stream) => {
    stream.on('data', (bytes) => commands.push(...String(bytes).split('\r').filter(Boolean)));
    serveGs232((streams.rotator = stream), { dialect, azimuth, elevation, bootS });
  });
  const specs = { meter: `line:${meterDevice.address}`, rotator: `gs232:${rotatorDevice.address}` };
  const close = () => [meterDevice, rotatorDevice].forEach((device) => device.close());
  return { range, azimuth, elevation, streams, commands, specs, meterDevice, rotatorDevice, close };
}
