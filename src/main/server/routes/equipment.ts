import { Hono } from 'hono';
import type { Catalog } from '../../../shared/records/api.ts';
import { METER_DRIVERS, ROTATOR_DRIVERS } from '../../instruments/instruments.ts';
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
  const catalog = (): Catalog => ({
    logbookPath: logbook.path,
    feeds: logbook.feeds.list(),
    dishes: logbook.dishes.list(),
    station: logbook.station.get(),
    preferences: logbook.preferences.get(),
    meters: METER_DRIVERS,
    rotators: ROTATOR_DRIVERS,
  });
  return new Hono()
    .get('/catalog', (c) => c.json(catalog()))
    .put('/station', async (c) => c.json(logbook.station.set(await jsonBody(c))))
    .route('/feeds', recordRoutes(logbook.feeds))
    .route('/dishes', recordRoutes(logbook.dishes));
}
