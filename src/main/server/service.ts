import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { InputError, messageOf } from '../../shared/base/errors.ts';
import { MAX_FILE_BYTES } from '../../shared/formats/reading/decode.ts';
import { Bench } from '../acquisition/bench.ts';
import type { Ending } from '../acquisition/session.ts';
import { explainFailure, sqliteCode } from '../logbook/database.ts';
import { openLogbook, type Logbook } from '../logbook/logbook.ts';
import { guard, newSecret } from './guard.ts';
import { backupRoutes } from './routes/backup.ts';
import { benchRoutes } from './routes/bench.ts';
import { drawingRoutes } from './routes/drawings.ts';
import { equipmentRoutes } from './routes/equipment.ts';
import { importRoutes } from './routes/imports.ts';
import { pageRoutes } from './routes/pages.ts';
import { runRoutes } from './routes/runs.ts';
import { sunRoutes } from './routes/sun.ts';

export interface ServiceOptions {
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
  /** Stops the motor, ends any run as `ending`, and closes the logbook. */
  close(ending: Ending): Promise<void>;
}

function createApp(bench: Bench, logbook: Logbook, token: string, host: string): Hono {
  const tooLarge = (): never => {
    throw new InputError('The request is too large: a file may have 20 MB at most.');
  };
  return new Hono()
    .use(guard(token, host))
    .route('/api/runs', importRoutes(bench, logbook))
    .use(bodyLimit({ maxSize: 2 * MAX_FILE_BYTES, onError: tooLarge }))
    .route('/api/backup', backupRoutes(logbook))
    .route('/api/bench', benchRoutes(bench, logbook))
    .route('/api/runs', runRoutes(logbook))
    .route('/api/sun', sunRoutes(bench, logbook))
    .route('/api/drawings', drawingRoutes())
    .route('/api', equipmentRoutes(logbook))
    .route('/', pageRoutes())
    .notFound((c) => c.json({ error: 'There is no such route.' }, 404))
    .onError((error, c) => {
      const text = sqliteCode(error) ? `The logbook cannot be used: ${explainFailure(error)}` : messageOf(error);
      return c.json({ error: text }, error instanceof InputError ? 400 : 500);
    });
}

/** An address by which others can reach a service that is bound to `host`. */
function linkHost(host: string): string {
  if (host !== '0.0.0.0' && host !== '::') return host.includes(':') ? `[${host}]` : host;
  const addresses = Object.values(networkInterfaces()).flat();
  return addresses.find((entry) => entry?.family === 'IPv4' && !entry.internal)?.address ?? '127.0.0.1';
}

export async function startService({
  host = '127.0.0.1',
  port = 0,
  db,
  token = newSecret(),
  demo,
  onRecording,
}: ServiceOptions): Promise<Service> {
  const logbook = openLogbook(db);
  const bench = new Bench(logbook, onRecording);
  const server = createServer(getRequestListener(createApp(bench, logbook, token, host).fetch));
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    logbook.close();
    const inUse = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new Error(
      inUse ? `Port ${port} is in use. Choose another with --port.` : `Cannot listen on ${host}: ${messageOf(error)}`,
    );
  }
  if (demo) await bench.connect({ virtual: 'xe1xa-horn' });
  return {
    url: `http://${linkHost(host)}:${(server.address() as AddressInfo).port}/?token=${token}`,
    logbookPath: logbook.path,
    async close(ending) {
      server.close();
      server.closeAllConnections();
      await bench.close(ending);
      logbook.close();
    },
  };
}
