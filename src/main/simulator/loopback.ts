import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';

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
