// This process serves its routes to the service alone, on the loopback interface and under a token of its own.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Worker } from 'node:worker_threads';
import { createAdaptorServer } from '@hono/node-server';
import { Hono } from 'hono';
import { messageOf } from '../../shared/base/errors.ts';
import { openLogbook, type Logbook } from '../logbook/logbook.ts';
import { guard } from './guard.ts';
import type { LogbookServerSetup, LogbookServerStart } from './logbook-server.ts';
import { logbookRoutes } from './routes/api.ts';
import { noSuchRoute } from './routes/request.ts';

const HOST = '127.0.0.1';

/** A busy server does not hear the service go, so a thread watches for a new parent. Windows ends a child by itself. */
const WATCHDOG = `
  const { workerData } = process.getBuiltinModule('node:worker_threads');
  setInterval(() => process.ppid === workerData || process.kill(process.pid, 'SIGKILL'), 500);`;

/** When Linux runs out of memory, it ends the process with the highest score. */
function offerToGoFirst(): void {
  try {
    if (process.platform === 'linux') writeFileSync('/proc/self/oom_score_adj', '1000');
  } catch {
    // This is usually the largest process anyway.
  }
}

let logbook: Logbook | undefined;

async function serve({ logbookPath, conversion, token }: LogbookServerSetup): Promise<LogbookServerStart> {
  logbook = openLogbook(logbookPath);
  const routes = logbookRoutes({ ...logbook, conversion });
  const app = new Hono().use(guard(token, HOST)).route('/', routes).notFound(noSuchRoute);
  // The service keeps the time limits for its clients.
  const server = createAdaptorServer({ fetch: app.fetch, serverOptions: { requestTimeout: 0 } }) as Server;
  server.keepAliveTimeout = 0;
  await once(server.listen(0, HOST), 'listening');
  void logbook.imports.sweep();
  return { port: (server.address() as AddressInfo).port };
}

function end(): void {
  logbook?.close();
  process.exit();
}

offerToGoFirst();
new Worker(WATCHDOG, { eval: true, workerData: process.ppid }).unref();
// A terminal sends these to the whole group. The service stops its motor first, and then ends this process.
for (const signal of ['SIGINT', 'SIGHUP']) process.on(signal, () => {});
process.on('disconnect', end).on('SIGTERM', end);
if (!process.connected) end();
process.once('message', async (setup: LogbookServerSetup) => {
  const report = await serve(setup).catch((error: unknown) => ({ failure: messageOf(error) }));
  process.send?.(report, () => 'failure' in report && end());
});
