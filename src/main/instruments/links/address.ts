import { once } from 'node:events';
import { connect } from 'node:net';
import { InputError, messageOf } from '../../../shared/base/errors.ts';
import { timer } from '../core/clock.ts';
import { InstrumentFault } from '../core/fault.ts';
import type { Transport } from './link.ts';
import { openSerial } from './serial.ts';

const CONNECT_MS = 5000;
const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused, so nothing listens there. Start the server, and check the port number',
  ENOTFOUND: 'the host name is unknown',
  EAI_AGAIN: 'the host name cannot be looked up. Check the network',
  EHOSTUNREACH: 'that computer is off, or not on this network',
  ENETUNREACH: 'this computer is not on that network',
  ABORT_ERR: `no answer within ${CONNECT_MS / 1000} s. Check the address and the network`,
};

export async function openTcp(host: string, port: number): Promise<Transport> {
  const socket = connect({ host, port, noDelay: true });
  const waiting = new AbortController();
  const limit = timer(CONNECT_MS, () => waiting.abort());
  try {
    await once(socket, 'connect', { signal: waiting.signal });
  } catch (error) {
    socket.destroy();
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new InstrumentFault('missing', `Cannot reach ${host}:${port}: ${cause}.`, error);
  } finally {
    limit.cancel();
  }
  return { stream: socket, baudRate: null, close: async () => void socket.destroy() };
}

/** Checks `host:port`. Anything else gives undefined. */
export function networkAddress(address: string): { host: string; port: number } | undefined {
  const [, bracketed, named, port] = /^(?:\[([\da-f:.]+)\]|([\w.-]+)):(\d+)$/i.exec(address) ?? [];
  if (port === undefined) return undefined;
  if (Number(port) < 1 || Number(port) > 65535)
    throw new InputError(`The port number in ${address} must be from 1 to 65535.`);
  return { host: bracketed ?? named!, port: Number(port) };
}

/** Checks `host:port` or a serial path, and returns the step that opens it. */
export function transportOpener(address: string, baudRate: number): () => Promise<Transport> {
  const network = networkAddress(address);
  if (network) return () => openTcp(network.host, network.port);
  if (/^(?:localhost|[\d.]+)$/.test(address))
    throw new InputError(`The address ${address} needs a port number, as in ${address}:4533.`);
  return () => openSerial(address, baudRate);
}

const PORT_NAMES: Partial<Record<NodeJS.Platform, Record<string, string>>> = {
  win32: { '/dev/ttyUSB0': 'COM3', '/dev/ttyACM0': 'COM3', '/dev/ttyUSB1': 'COM4' },
  darwin: {
    '/dev/ttyUSB0': '/dev/cu.usbserial-110',
    '/dev/ttyACM0': '/dev/cu.usbmodem4001',
    '/dev/ttyUSB1': '/dev/cu.usbserial-120',
  },
};

/** A driver's example of an address, as this system would name the port. */
export const localExample = (address: string | null, platform = process.platform): string | null =>
  PORT_NAMES[platform]?.[address ?? ''] ?? address;
