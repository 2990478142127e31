import { Hono } from 'hono';
import { z } from 'zod';
import { EXPORT_FORMATS, EXPORTERS } from '../../../shared/formats/exports.ts';
import { analysisSchema } from '../../../shared/records/analysis.ts';
import { notesSchema, titleSchema } from '../../../shared/records/sweep.ts';
import { exportRun } from '../../logbook/export-run.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { body, ID_PATH, idOf, query } from './request.ts';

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
