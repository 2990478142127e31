import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import type { WireLog } from '../instruments/core/wire-log.ts';
import { openInstruments, type Instruments } from '../instruments/instruments.ts';

export interface LoopbackDevice {
  address: string;
  /** Also cuts off whoever is connected. */
  close(): void;
}

/** Offers a simulated device on a free loopback port. */
export async function listenOnLoopback(serve: (socket: Socket) => void): Promise<LoopbackDevice> {
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    socket.on('error', () => socket.destroy()).on('close', () => sockets.delete(socket));
    serve(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    address: `127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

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
