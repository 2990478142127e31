import { once } from 'node:events';
import { connect } from 'node:net';
import { messageOf } from '../../../shared/base/errors.ts';
import { timer } from '../core/clock.ts';
import { InstrumentFault } from '../core/fault.ts';
import type { Transport } from './link.ts';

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
