import { dirname } from 'node:path';
import { Hono } from 'hono';
import { z } from 'zod';
import { InputError } from '../../../shared/base/errors.ts';
import { validate } from '../../../shared/base/validate.ts';
import { EXPORT_FORMATS, EXPORTERS } from '../../../shared/formats/exports.ts';
import { analysisSchema } from '../../../shared/records/analysis.ts';
import { entryFilterSchema, PAGE_ROWS } from '../../../shared/records/entries.ts';
import { importRequestSchema } from '../../../shared/records/import.ts';
import type { portFileRequestSchema } from '../../../shared/records/polarizer.ts';
import { notesSchema, titleSchema } from '../../../shared/records/sweep.ts';
import { withSpool, type Spool } from '../../files/spool.ts';
import { entryPage, figureReader } from '../../logbook/entries.ts';
import { exportRun } from '../../logbook/export-run.ts';
import { filesOf, importFiles } from '../../logbook/import-file.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { addPortFile } from '../../logbook/port-file.ts';
import { body, bodyFor, ID_PATH, idOf, query, streamedBody } from './request.ts';
import { spooledBody } from './upload.ts';

const idsSchema = z.array(z.coerce.number().int()).max(PAGE_ROWS, `Ask for ${PAGE_ROWS} runs at most.`);

/** The Logbook screen's list. The figures are asked for apart, since they take longer to derive than the list. */
export function entryRoutes(logbook: Logbook) {
  const figuresOf = figureReader(logbook);
  return new Hono()
    .get('/', query(entryFilterSchema), (c) => c.json(entryPage(logbook, c.req.valid('query'))))
    .get('/figures', query(z.object({ ids: z.string().default('') })), (c) =>
      c.json(figuresOf(validate(idsSchema, c.req.valid('query').ids.match(/[^,]+/g) ?? []))),
    );
}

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

export function portRoutes(logbook: Logbook) {
  return new Hono().post('/', bodyFor<typeof portFileRequestSchema>(), (c) =>
    c.json({ runId: addPortFile(logbook, c.req.valid('json')) }),
  );
}

const count = z.coerce.number().int().min(0).default(0);
const knownSchema = z.object({ power: count, angle: count, events: count, bands: count });
const traceSchema = z
  .object({ fromS: z.coerce.number(), toS: z.coerce.number(), columns: z.coerce.number().int().min(1).max(10_000) })
  .partial();
const editSchema = z
  .object({ title: titleSchema, notes: notesSchema, deleted: z.boolean(), analysis: analysisSchema })
  .partial();
const exportSchema = z.object({ format: z.enum(EXPORT_FORMATS).default('csv') });

export function runRoutes(logbook: Logbook) {
  const { runs, samples } = logbook;
  return new Hono()
    .get('/', (c) => c.json(runs.list({ search: c.req.query('search'), deleted: c.req.query('deleted') === 'true' })))
    .get(ID_PATH, query(knownSchema), (c) => c.json(runs.data(idOf(c), c.req.valid('query'))))
    .get(`${ID_PATH}/trace`, query(traceSchema), (c) =>
      c.json(samples.trace(runs.get(idOf(c)).id, c.req.valid('query'))),
    )
    .patch(ID_PATH, body(editSchema), (c) => c.json(runs.edit(idOf(c), c.req.valid('json'))))
    .get(`${ID_PATH}/export`, query(exportSchema), (c) => {
      const { format } = c.req.valid('query');
      const { id, simulated } = runs.get(idOf(c));
      const fileName = `feedbench-run-${id}${simulated ? '-simulated' : ''}${EXPORTERS[format].suffix}`;
      return c.json({ fileName, ...exportRun(logbook, id, format) });
    });
}
