import { Hono } from 'hono';
import type { Logbook } from '../../logbook/logbook.ts';
import { addPortFile } from '../../logbook/port-file.ts';
import { jsonBody } from './request.ts';

export function portRoutes(logbook: Logbook): Hono {
  return new Hono().post('/', async (c) => c.json({ runId: addPortFile(logbook, await jsonBody(c)) }));
}
