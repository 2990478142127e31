import { Hono } from 'hono';
import { z } from 'zod';
import { validate } from '../../../shared/base/validate.ts';
import { entryFilterSchema, PAGE_ROWS } from '../../../shared/records/entries.ts';
import { entryPage, figureReader } from '../../logbook/entries.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { query } from './request.ts';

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
