import { dirname } from 'node:path';
import { Hono } from 'hono';
import { InputError } from '../../../shared/base/errors.ts';
import { validate } from '../../../shared/base/validate.ts';
import { importRequestSchema } from '../../../shared/records/import.ts';
import { withSpool, type Spool } from '../../files/spool.ts';
import { filesOf, importFiles } from '../../logbook/import-file.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { streamedBody } from './request.ts';
import { spooledBody } from './upload.ts';

async function importUpload(logbook: Logbook, upload: Request, spool: Spool) {
  const { body, entries } = await spooledBody(upload, spool);
  const request = validate(importRequestSchema, body);
  const files = filesOf(request).map(({ name, text }) => {
    const entry = entries[Number(text)];
    if (!entry) throw new InputError('The request is damaged: write the key "text" in plain letters.');
    return entry.as(name);
  });
  return importFiles(logbook, request, files);
}

/** Has a size limit of its own, so it is mounted ahead of the others'. */
export function importRoutes(logbook: Logbook) {
  return new Hono().post('/', streamedBody<typeof importRequestSchema>(), async (c) =>
    c.json(await withSpool(dirname(logbook.path), (spool) => importUpload(logbook, c.req.raw, spool))),
  );
}
