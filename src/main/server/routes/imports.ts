import { Hono } from 'hono';
import { MAX_FILE_BYTES, MAX_RUN_BYTES } from '../../../shared/formats/reading/decode.ts';
import type { importRequestSchema } from '../../../shared/records/import.ts';
import { importFile } from '../../logbook/import-file.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { bodyFor, sizeLimit } from './request.ts';

const RULE = `a file may have ${MAX_FILE_BYTES / 2 ** 20} MB, and an exported run ${MAX_RUN_BYTES / 2 ** 20} MB.`;

/** Has a size limit of its own, so it is mounted ahead of the others'. */
export function importRoutes(logbook: Logbook) {
  // Inside a JSON string, each quote of an export takes a backslash.
  const limit = sizeLimit(1.25 * MAX_RUN_BYTES, RULE);
  return new Hono().post('/', limit, bodyFor<typeof importRequestSchema>(), (c) =>
    c.json(importFile(logbook, c.req.valid('json'))),
  );
}
