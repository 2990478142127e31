import { vi } from 'vitest';
import { WireLog } from '../../../src/main/instruments/core/wire-log.ts';
import { openInstruments } from '../../../src/main/instruments/instruments.ts';
import { openTcp } from '../../../src/main/instruments/links/tcp.ts';
import { MotorAxis } from '../../../src/main/simulator/axis.ts';
import { serveGs232 } from '../../../src/main/simulator/gs232.ts';
import { serveRotctld } from '../../../src/main/simulator/rotctld.ts';
import { listenOnLoopback } from '../../../src/main/simulator/loopback.ts';
import { serveDcu1 } from '../../support/devices/dcu1.ts';
import { serveEasyComm } from '../../support/devices/easycomm.ts';
import { StoppedAxis } from '../../support/devices/end-stop.ts';
import { serveGrbl } from '../../support/devices/grbl.ts';
import { serveOe5jfl } from '../../support/devices/oe5jfl.ts';
import { servePstRotator } from '../../support/devices/pstrotator.ts';
import { serveSpid } from '../../support/devices/spid.ts';
import { every } from '../../support/devices/wire.ts';
import { recording } from './bench-setup.ts';

vi.mock('../../../src/main/instruments/links/udp.ts', () => ({ openUdp: (host, port) => openTcp(host, port) }));

const SERVERS = {
  gs232: (stream, axes) => serveGs232(stream, { ...axes, dialect: axes.dialect ?? 'B' }),
  rotctld: (stream, { azimuth, elevation }) => serveRotctld(stream, azimuth, elevation),
  spid: (stream, axes) => serveSpid(stream, { ...axes, md01: true }),
  easycomm: serveEasyComm,
  dcu1: serveDcu1,
  pstrotator: servePstRotator,
  oe5jfl: serveOe5jfl,
  grbl: serveGrbl,
};

/** A meter and any driver's simulator, on an azimuth axis with end stops. For virtual time. */
export async function stoppedDevices({ driver, options = '', levelDbm = () => -40, refreshMs, dialect, ...mechanics }) {
  const azimuth = new StoppedAxis({ speedDegPerS: 60, ...mechanics });
  const elevation = new MotorAxis({ startDeg: 40, speedDegPerS: 60, backlashDeg: 0 });
  const devices = { azimuth, elevation };
  const servers = [
    await listenOnLoopback((stream) =>
      every(stream, 100, () => stream.write(`${levelDbm(azimuth.loadDeg).toFixed(2)} dBm\n`)),
    ),
    await listenOnLoopback(
      (stream) => (devices.state = SERVERS[driver](stream, { azimuth, elevation, refreshMs, dialect })),
    ),
  ];
  // A DCU-1 has a second controller for its elevation.
  if (driver === 'dcu1') servers.push(await listenOnLoopback((stream) => serveDcu1(stream, { azimuth: elevation })));
  const own = { dcu1: `elport=${servers[2]?.address}`, spid: 'baud=115200', grbl: 'speed=60' }[driver] ?? '';
  devices.specs = { meter: `line:${servers[0].address}`, rotator: `${driver}:${servers[1].address}?${own}&${options}` };
  devices.unplug = () => servers.forEach((server) => server.close());
  return devices;
}

export async function stoppedStation(context, settings) {
  const devices = await stoppedDevices(settings);
  const instruments = await openInstruments(devices.specs, new WireLog());
  return Object.assign(devices, recording(context, instruments, devices.unplug));
}
