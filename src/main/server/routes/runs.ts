import { Hono } from 'hono';
import { z } from 'zod';
import { EXPORT_FORMATS, EXPORTERS } from '../../../shared/formats/exports.ts';
import type { RunUpdate } from '../../../shared/records/api.ts';
import { notesSchema, titleSchema } from '../../../shared/records/sweep.ts';
import { validate } from '../../../shared/records/validate.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { checkedBody, ID, idOf } from '../request.ts';

const count = z.coerce.number().int().min(0).default(0);
const knownSchema = z.object({ power: count, angle: count, events: count });
const editSchema = z.object({ title: titleSchema, notes: notesSchema, deleted: z.boolean() }).partial();
const exportSchema = z.object({ format: z.enum(EXPORT_FORMATS).default('csv') });

export function runRoutes(logbook: Logbook): Hono {
  const { runs, samples } = logbook;
  return new Hono()
    .get('/', (c) => c.json(runs.list({ search: c.req.query('search'), deleted: c.req.query('deleted') === 'true' })))
    .get(ID, (c) => {
      const known = validate(knownSchema, c.req.query());
      return c.json({ run: runs.get(idOf(c)), samples: samples.read(idOf(c), known) } satisfies RunUpdate);
    })
    .patch(ID, async (c) => c.json(runs.edit(idOf(c), await checkedBody(c, editSchema))))
    .get(`${ID}/export`, (c) => {
      const exporter = EXPORTERS[validate(exportSchema, c.req.query()).format];
      const data = runs.data(idOf(c));
      const fileName = `feedbench-run-${data.run.id}${data.run.simulated ? '-simulated' : ''}${exporter.suffix}`;
      return c.json({ fileName, ...exporter.write(data) });
    });
}
