import { Hono } from 'hono';
import { z } from 'zod';
import { validate } from '../../../shared/base/validate.ts';
import { EXPORT_FORMATS, EXPORTERS } from '../../../shared/formats/exports.ts';
import { analysisSchema } from '../../../shared/records/analysis.ts';
import { notesSchema, titleSchema } from '../../../shared/records/sweep.ts';
import { exportRun } from '../../logbook/export-run.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { checkedBody, ID, idOf } from './request.ts';

const count = z.coerce.number().int().min(0).default(0);
const knownSchema = z.object({ power: count, angle: count, events: count, bands: count });
const traceSchema = z
  .object({ fromS: z.coerce.number(), toS: z.coerce.number(), columns: z.coerce.number().int().min(1).max(10_000) })
  .partial();
const editSchema = z
  .object({ title: titleSchema, notes: notesSchema, deleted: z.boolean(), analysis: analysisSchema })
  .partial();
const exportSchema = z.object({ format: z.enum(EXPORT_FORMATS).default('csv') });

export function runRoutes(logbook: Logbook): Hono {
  const { runs, samples } = logbook;
  return new Hono()
    .get('/', (c) => c.json(runs.list({ search: c.req.query('search'), deleted: c.req.query('deleted') === 'true' })))
    .get(ID, (c) => c.json(runs.data(idOf(c), validate(knownSchema, c.req.query()))))
    .get(`${ID}/trace`, (c) => c.json(samples.trace(runs.get(idOf(c)).id, validate(traceSchema, c.req.query()))))
    .patch(ID, async (c) => c.json(runs.edit(idOf(c), await checkedBody(c, editSchema))))
    .get(`${ID}/export`, (c) => {
      const { format } = validate(exportSchema, c.req.query());
      const { id, simulated } = runs.get(idOf(c));
      const fileName = `feedbench-run-${id}${simulated ? '-simulated' : ''}${EXPORTERS[format].suffix}`;
      return c.json({ fileName, ...exportRun(logbook, id, format) });
    });
}
