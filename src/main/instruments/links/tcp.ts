import { once } from 'node:events';
import { connect } from 'node:net';
import { messageOf } from '../../../shared/base/errors.ts';
import { InstrumentFault } from '../core/fault.ts';
import type { Transport } from './link.ts';

const CONNECT_MS = 5000;
const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused, so nothing listens there. Start the server, and check the port number',
  ENOTFOUND: 'the host name is unknown',
  ABORT_ERR: `no answer within ${CONNECT_MS / 1000} s. Check the address and the network`,
};

export async function openTcp(host: string, port: number): Promise<Transport> {
  const socket = connect({ host, port, noDelay: true });
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_MS) });
  } catch (error) {
    socket.destroy();
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new InstrumentFault('missing', `Cannot reach ${host}:${port}: ${cause}.`, error);
  }
  return { stream: socket, baudRate: null, close: async () => void socket.destroy() };
}
