import { InputError } from '../../../shared/base/errors.ts';
import type { Transport } from './link.ts';
import { openSerial } from './serial.ts';
import { openTcp } from './tcp.ts';

/** Checks `host:port` or a serial path, and returns the step that opens it. */
export function transportOpener(address: string, baudRate: number): () => Promise<Transport> {
  const [, bracketed, named, port] = /^(?:\[([\da-f:.]+)\]|([\w.-]+)):(\d+)$/i.exec(address) ?? [];
  if (port === undefined) {
    if (/^(?:localhost|[\d.]+)$/.test(address))
      throw new InputError(`The address ${address} needs a port number, as in ${address}:4533.`);
    return () => openSerial(address, baudRate);
  }
  if (Number(port) < 1 || Number(port) > 65535)
    throw new InputError(`The port number in ${address} must be from 1 to 65535.`);
  return () => openTcp(bracketed ?? named!, Number(port));
}
