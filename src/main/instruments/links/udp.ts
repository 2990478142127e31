import { createSocket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { Duplex } from 'node:stream';
import { InstrumentFault } from '../core/fault.ts';
import type { Transport } from './link.ts';

const isLoopback = (address: string): boolean => address.startsWith('127.');

/** Each write is one datagram to `port`. Each datagram that the same host sends to `replyPort` is read as one line. */
export async function openUdp(host: string, port: number, replyPort: number): Promise<Transport> {
  const { address } = await lookup(host, { family: 4 }).catch((error: unknown) => {
    throw new InstrumentFault('missing', `Cannot reach ${host}:${port}: it has no IPv4 address.`, error);
  });
  const socket = createSocket('udp4');
  try {
    await once(socket.bind(replyPort, isLoopback(address) ? '127.0.0.1' : undefined), 'listening');
  } catch (error) {
    socket.close();
    const text = `The UDP port ${replyPort}, where the replies arrive, is busy or not allowed. Close any other program that listens there.`;
    throw new InstrumentFault('busy', text, error);
  }
  const stream = new Duplex({
    read() {},
    write: (bytes: Buffer, _encoding, done) => socket.send(bytes, port, address, (error) => done(error)),
    destroy: (error, done) => socket.close(() => done(error)),
  });
  socket
    .on('error', (error) => stream.destroy(error))
    .on('message', (bytes, sender) => {
      if (sender.address !== address && !isLoopback(sender.address)) return;
      stream.push(/[\r\n]$/.test(bytes.toString('latin1')) ? bytes : Buffer.concat([bytes, Buffer.from('\r')]));
    });
  const closed = new Promise<void>((resolve) => stream.once('close', resolve));
  const close = (): Promise<void> => {
    stream.destroy();
    return closed;
  };
  return { stream, baudRate: null, close };
}
