import { InputError } from '../../../shared/base/errors.ts';
import type { Transport } from './link.ts';
import { openSerial } from './serial.ts';
import { openTcp } from './tcp.ts';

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
