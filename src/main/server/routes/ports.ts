import { Hono } from 'hono';
import type { portFileRequestSchema } from '../../../shared/records/polarizer.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { addPortFile } from '../../logbook/port-file.ts';
import { bodyFor } from './request.ts';

export function portRoutes(logbook: Logbook) {
  return new Hono().post('/', bodyFor<typeof portFileRequestSchema>(), (c) =>
    c.json({ runId: addPortFile(logbook, c.req.valid('json')) }),
  );
}
