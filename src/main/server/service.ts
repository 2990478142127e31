import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import { createAdaptorServer } from '@hono/node-server';
import { Hono, type Context } from 'hono';
import { getMimeType } from 'hono/utils/mime';
import { WebSocketServer } from 'ws';
import { messageOf } from '../../shared/base/errors.ts';
import type { Ending } from '../../shared/records/run.ts';
import { Bench } from '../acquisition/bench.ts';
import { openLogbook } from '../logbook/logbook.ts';
import { startRunStorage } from '../logbook/run-storage.ts';
import { guard, newSecret } from './guard.ts';
import { liveRoutes } from './live.ts';
import { LogbookServer } from './logbook-server.ts';
import { benchCommands, benchRoutes, MAX_COMMAND_BYTES } from './routes/bench.ts';
import { noSuchRoute, refusal, wordedReplies } from './routes/request.ts';

const FOLDER = new URL(/* @vite-ignore */ '../renderer/', import.meta.url);

async function send(c: Context, path: string): Promise<Response> {
  const bytes = await readFile(new URL(path, FOLDER)).catch(() => null);
  if (!bytes) return c.notFound();
  return c.body(new Uint8Array(bytes), 200, { 'Content-Type': getMimeType(path) ?? 'application/octet-stream' });
}

/** The built renderer. An asset's name can hold no separator, so no other file can be reached. */
function pageRoutes(): Hono {
  return new Hono()
    .get('/', (c) => send(c, 'index.html'))
    .get('/assets/:name{\\w[\\w.-]*}', (c) => send(c, `assets/${c.req.param('name')}`));
}

interface ServiceOptions {
  host?: string;
  /** By default, any free port. */
  port?: number;
  db?: string;
  /** By default, a new random one. */
  token?: string;
  /** Start connected to the virtual range. */
  demo?: boolean;
  onRecording?(recording: boolean): void;
}

export interface Service {
  /** The link to open, token included. */
  url: string;
  logbookPath: string;
  /** Says that the logbook was converted from an older format just now. */
  conversion: string | null;
  /** Stops the motor, ends any run as `ending`, and closes the logbook. */
  close(ending: Ending): Promise<void>;
}

/** Checks the logbook and brings it up to date, before the run storage and the logbook server are started. */
function preparedLogbook(file: string | undefined): Pick<Service, 'logbookPath' | 'conversion'> {
  const logbook = openLogbook(file);
  logbook.close();
  return { logbookPath: logbook.path, conversion: logbook.conversion };
}

/** An address by which others can reach a service that is bound to `host`. */
function linkHost(host: string): string {
  if (host !== '0.0.0.0' && host !== '::') return host.includes(':') ? `[${host}]` : host;
  const addresses = Object.values(networkInterfaces()).flat();
  return addresses.find((entry) => entry?.family === 'IPv4' && !entry.internal)?.address ?? '127.0.0.1';
}

/** The calling thread records, and stops the motor. A second thread stores samples, and a process does the rest. */
export async function startService({
  host = '127.0.0.1',
  port = 0,
  db,
  token = newSecret(),
  demo,
  onRecording,
}: ServiceOptions): Promise<Service> {
  const logbook = preparedLogbook(db);
  const storage = startRunStorage(logbook.logbookPath);
  const logbookServer = new LogbookServer(logbook);
  // In turn, since SQLite clears its side files away only if the last to close is alone.
  const closeLogbook = (): Promise<void> => logbookServer.close().then(storage.close);
  const bench = new Bench(storage, onRecording);
  const commands = benchCommands(bench, storage);
  const app = new Hono()
    .use(wordedReplies)
    .use(guard(token, host))
    .route('/api', commands)
    .route('/api/bench', benchRoutes(bench))
    .route('/api/bench', liveRoutes(bench, commands))
    .all('/api/*', logbookServer.forward)
    .route('/', pageRoutes())
    .notFound(noSuchRoute)
    .onError(refusal);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_COMMAND_BYTES });
  const server = createAdaptorServer({ fetch: app.fetch, websocket: { server: sockets } }) as Server;
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    await closeLogbook();
    const inUse = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new Error(
      inUse ? `Port ${port} is in use. Choose another with --port.` : `Cannot listen on ${host}: ${messageOf(error)}`,
    );
  }
  if (demo) await bench.connect({ virtual: 'xe1xa-horn' });
  return {
    url: `http://${linkHost(host)}:${(server.address() as AddressInfo).port}/?token=${token}`,
    ...logbook,
    async close(ending) {
      server.close();
      server.closeAllConnections();
      for (const socket of sockets.clients) socket.terminate();
      await bench.close(ending);
      await closeLogbook();
    },
  };
}
