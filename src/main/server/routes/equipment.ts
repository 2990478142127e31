import { Hono } from 'hono';
import { preferencesSchema, type Catalog } from '../../../shared/records/api.ts';
import { stationSchema } from '../../../shared/records/equipment.ts';
import { METER_DRIVERS, ROTATOR_DRIVERS } from '../../instruments/instruments.ts';
import { explainFailure, isDamage } from '../../logbook/database.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import type { RecordStore } from '../../logbook/records.ts';
import { ID, idOf, jsonBody } from './request.ts';

function recordRoutes<T>(store: RecordStore<T>): Hono {
  return new Hono()
    .post('/', async (c) => c.json<object>(store.add(await jsonBody(c))))
    .put(ID, async (c) => c.json<object>(store.replace(idOf(c), await jsonBody(c))))
    .delete(ID, (c) => {
      store.remove(idOf(c));
      return c.json({});
    });
}

export function equipmentRoutes(logbook: Logbook): Hono {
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
    .put('/station', async (c) => c.json(logbook.station.set(await jsonBody(c))))
    .route('/feeds', recordRoutes(logbook.feeds))
    .route('/dishes', recordRoutes(logbook.dishes));
}
