import type { Socket } from 'node:net';
import type { WireLog } from '../instruments/core/wire-log.ts';
import { openInstruments, type Instruments } from '../instruments/instruments.ts';
import { listenOnLoopback } from './loopback.ts';

type Serve = (socket: Socket) => void;

/** Puts a simulated meter and a rotator on loopback sockets, and connects the real drivers to them. */
export async function openVirtualInstruments(
  detector: Serve,
  mount: { driver: string; serve: Serve },
  log: WireLog,
  meterDriver = 'line',
): Promise<Instruments> {
  const meter = await listenOnLoopback(detector);
  const rotator = await listenOnLoopback(mount.serve);
  const unplug = (): void => [meter, rotator].forEach((device) => device.close());
  try {
    const opened = await openInstruments(
      { meter: `${meterDriver}:${meter.address}`, rotator: `${mount.driver}:${rotator.address}` },
      log,
    );
    const { close } = opened;
    return Object.assign(opened, { simulated: true, close: () => close().finally(unplug) });
  } catch (error) {
    unplug();
    throw error;
  }
}
