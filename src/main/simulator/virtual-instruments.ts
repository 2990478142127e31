import { openInstruments, type Instruments } from '../instruments/instruments.ts';
import type { WireLog } from '../instruments/wire-log.ts';
import { serveDetector } from './detector.ts';
import { serveGs232, type Gs232Settings } from './gs232.ts';
import { listenOnLoopback } from './loopback.ts';

/** Puts a simulated detector and GS-232 on loopback sockets, and connects the real drivers to them. */
export async function openVirtualInstruments(
  powerDbm: () => number,
  mount: Gs232Settings,
  log: WireLog,
): Promise<Instruments> {
  const meter = await listenOnLoopback((socket) => serveDetector(socket, powerDbm));
  const rotator = await listenOnLoopback((socket) => serveGs232(socket, mount));
  const unplug = (): void => [meter, rotator].forEach((device) => device.close());
  try {
    const opened = await openInstruments({ meter: `line:${meter.address}`, rotator: `gs232:${rotator.address}` }, log);
    return { ...opened, simulated: true, close: () => opened.close().finally(unplug) };
  } catch (error) {
    unplug();
    throw error;
  }
}
