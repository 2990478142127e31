import { Hono } from 'hono';
import { z } from 'zod';
import { mapOf } from '../../../shared/analysis/sun-runs/map.ts';
import { frequencySchema } from '../../../shared/base/quantities.ts';
import { requireTimeS } from '../../../shared/base/time.ts';
import { validate } from '../../../shared/base/validate.ts';
import { readFlux } from '../../../shared/formats/flux/read-flux.ts';
import { fetchFlux } from '../../flux/fetch-flux.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import {
  addObservedFlux,
  addTypedFlux,
  addTypedReading,
  attachFlux,
  checksFor,
  correctTypedReading,
  loggedReadings,
} from '../../logbook/sun.ts';
import { checkedBody, ID, idOf, jsonBody } from './request.ts';

const fluxQuerySchema = z.object({ frequencyMhz: z.string().transform(Number).pipe(frequencySchema), day: z.string() });

export function sunRoutes(logbook: Logbook): Hono {
  return new Hono()
    .get('/readings', (c) => c.json(loggedReadings(logbook)))
    .post('/readings', async (c) => c.json({ runId: addTypedReading(logbook, await jsonBody(c)) }))
    .post(`/readings${ID}/flux`, (c) => c.json({ found: attachFlux(logbook, idOf(c)) }))
    .get(`/readings${ID}/checks`, (c) => c.json(checksFor(logbook, logbook.runs.get(idOf(c)))))
    .post(`/readings${ID}/correct`, async (c) => {
      correctTypedReading(logbook, idOf(c), await jsonBody(c));
      return c.json({ runId: idOf(c) });
    })
    .get(`/maps${ID}`, (c) => c.json(mapOf(logbook.runs.data(idOf(c))) ?? null))
    .get('/flux', (c) => {
      const { frequencyMhz, day } = validate(fluxQuerySchema, c.req.query());
      return c.json(logbook.flux.at(frequencyMhz, requireTimeS(day)));
    })
    .post('/flux/typed', async (c) => c.json(addTypedFlux(logbook, await jsonBody(c))))
    .post('/flux/file', async (c) => {
      const { text } = await checkedBody(c, z.object({ text: z.string() }));
      return c.json(addObservedFlux(logbook, readFlux(text).observations));
    })
    .post('/flux/fetch', async (c) => c.json(addObservedFlux(logbook, (await fetchFlux()).observations)));
}
