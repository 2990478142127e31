import { Hono } from 'hono';
import type { z } from 'zod';
import { validate } from '../../../shared/base/validate.ts';
import { preferencesSchema, type Catalog } from '../../../shared/records/api.ts';
import { stationSchema, dishSchema, feedSchema } from '../../../shared/records/equipment.ts';
import { METER_DRIVERS, ROTATOR_DRIVERS } from '../../instruments/instruments.ts';
import { explainFailure, isDamage } from '../../logbook/database.ts';
import { replaceRecord } from '../../logbook/equipment.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import type { RecordStore } from '../../logbook/records.ts';
import { bodyFor, ID_PATH, idOf } from './request.ts';

function recordRoutes<Schema extends z.ZodType<{ name: string }>>(
  schema: Schema,
  store: RecordStore<z.output<Schema>>,
) {
  return new Hono()
    .post('/', bodyFor<Schema>(), (c) => c.json<{ id: number }>(store.add(c.req.valid('json'))))
    .put(ID_PATH, bodyFor<Schema>(), (c) =>
      c.json<{ id: number }>(replaceRecord(store, idOf(c), validate(schema, c.req.valid('json')))),
    )
    .delete(ID_PATH, (c) => {
      store.remove(idOf(c));
      return c.json({});
    });
}

export function equipmentRoutes(logbook: Logbook) {
  // The screens cannot open without a catalog, so one damaged part of it must not hide the runs.
  const catalog = (): Catalog => {
    const problems: string[] = [];
    const read = <T>(what: string, get: () => T, instead: T): T => {
      try {
        return get();
      } catch (error) {
        if (!isDamage(error)) throw error;
        problems.push(`The saved ${what} cannot be read: ${explainFailure(error)}`);
        return instead;
      }
    };
    return {
      logbookPath: logbook.path,
      feeds: read('feeds', () => logbook.feeds.list(), []),
      dishes: read('dishes', () => logbook.dishes.list(), []),
      station: read('station', () => logbook.station.get(), stationSchema.parse({})),
      preferences: read('choice of instruments', () => logbook.preferences.get(), preferencesSchema.parse({})),
      meters: METER_DRIVERS,
      rotators: ROTATOR_DRIVERS,
      problems,
    };
  };
  return new Hono()
    .get('/catalog', (c) => c.json(catalog()))
    .get('/conversion', (c) => c.json({ text: logbook.conversion }))
    .put('/station', bodyFor<typeof stationSchema>(), (c) => c.json(logbook.station.set(c.req.valid('json'))))
    .patch('/station', bodyFor<typeof stationSchema>(), (c) => {
      const part = c.req.valid('json') as object;
      return c.json(logbook.atomically(() => logbook.station.set({ ...logbook.station.get(), ...part })));
    })
    .route('/feeds', recordRoutes(feedSchema, logbook.feeds))
    .route('/dishes', recordRoutes(dishSchema, logbook.dishes));
}
