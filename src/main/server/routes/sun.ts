import { Hono } from 'hono';
import { z } from 'zod';
import { analyzeSunRun } from '../../../shared/analysis/sun-runs/analyze.ts';
import { mapOf } from '../../../shared/analysis/sun-runs/map.ts';
import { checkOf, checkRunsFor } from '../../../shared/analysis/verdict/checks.ts';
import { sunHistory } from '../../../shared/answers/sun-history.ts';
import { requireTimeS } from '../../../shared/base/time.ts';
import { frequencySchema } from '../../../shared/base/validate.ts';
import { readFlux } from '../../../shared/formats/flux/read-flux.ts';
import type { typedFluxSchema, typedReadingSchema, typedValueSchema } from '../../../shared/records/sun.ts';
import { fetchFlux } from '../../flux/fetch-flux.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import {
  addObservedFlux,
  addTypedFlux,
  addTypedReading,
  attachFlux,
  correctTypedReading,
  removeTypedFlux,
} from '../../logbook/sun.ts';
import { historyQuestionFrom, relatedTo, samplesOf, sunRunsNear } from '../../logbook/sun-questions.ts';
import { body, bodyFor, ID_PATH, idOf, query } from './request.ts';

const fluxQuerySchema = z.object({ frequencyMhz: z.string().transform(Number).pipe(frequencySchema), day: z.string() });

export function sunRoutes(logbook: Logbook) {
  return new Hono()
    .get('/readings', (c) => c.json(sunHistory(historyQuestionFrom(logbook)).readings))
    .post('/readings', bodyFor<typeof typedReadingSchema>(), (c) =>
      c.json({ runId: addTypedReading(logbook, c.req.valid('json')) }),
    )
    .post(`/readings${ID_PATH}/flux`, (c) => c.json({ found: attachFlux(logbook, idOf(c)) }))
    .get(`/readings${ID_PATH}/checks`, (c) => {
      const run = logbook.runs.get(idOf(c));
      const checks = samplesOf(logbook, checkRunsFor(run, sunRunsNear(logbook, run)));
      return c.json(checks.map((data) => checkOf(data.run, analyzeSunRun(data))));
    })
    .get(`/related${ID_PATH}`, (c) => c.json(relatedTo(logbook, logbook.runs.get(idOf(c)))))
    .post(`/readings${ID_PATH}/correct`, bodyFor<typeof typedValueSchema>(), (c) => {
      correctTypedReading(logbook, idOf(c), c.req.valid('json'));
      return c.json({ runId: idOf(c) });
    })
    .get(`/maps${ID_PATH}`, (c) => c.json(mapOf(logbook.runs.data(idOf(c))) ?? null))
    .get('/flux', query(fluxQuerySchema), (c) => {
      const { frequencyMhz, day } = c.req.valid('query');
      return c.json(logbook.flux.at(frequencyMhz, requireTimeS(day)));
    })
    .get('/flux/typed', (c) => c.json(logbook.flux.typed.list()))
    .delete(`/flux/typed${ID_PATH}`, (c) => c.json(removeTypedFlux(logbook, idOf(c))))
    .post('/flux/typed', bodyFor<typeof typedFluxSchema>(), (c) => c.json(addTypedFlux(logbook, c.req.valid('json'))))
    .post('/flux/file', body(z.object({ text: z.string() })), async (c) => {
      const { text } = c.req.valid('json');
      return c.json(await addObservedFlux(logbook, readFlux(text).observations));
    })
    .post('/flux/fetch', async (c) => c.json(await addObservedFlux(logbook, (await fetchFlux()).observations)));
}
