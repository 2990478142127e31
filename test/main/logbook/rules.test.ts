import { expect, onTestFinished, test } from 'vitest';
import { openLogbook } from '../../../src/main/logbook/logbook.ts';
import {
  addObservedFlux,
  addTypedFlux,
  addTypedReading,
  attachFlux,
  removeTypedFlux,
} from '../../../src/main/logbook/sun.ts';
import { logbookRoutes } from '../../../src/main/server/routes/api.ts';
import { inWords } from '../../../src/shared/base/notice.ts';
import { readEquipmentJson, writeEquipmentJson } from '../../../src/shared/formats/equipment/equipment-json.ts';
import { typedFlux } from '../../../src/shared/sky/flux/typed.ts';

function opened() {
  const logbook = openLogbook('logbook.db', { standIn: true });
  onTestFinished(logbook.close);
  const routes = logbookRoutes(logbook);
  const api = async (method, path, body) =>
    (await routes.request(`/api${path}`, { method, body: JSON.stringify(body) })).json();
  return { logbook, api };
}

test.each(['feeds', 'dishes'])('no two %s get one name, by adding, renaming or restoring', async (kind) => {
  const { logbook, api } = opened();
  const [first] = logbook[kind].list();
  const taken = { error: expect.stringContaining('already') };
  expect(await api('POST', `/${kind}`, { ...first, name: ` ${first.name.toUpperCase()} ` })).toMatchObject(taken);
  const other = await api('POST', `/${kind}`, { ...first, name: 'Other' });
  expect(() => logbook[kind].replace(other.id, first)).toThrow(/already/);
  expect((await api('PUT', `/${kind}/${other.id}`, first)).name).toBe(`${first.name} (2)`);
  await api('DELETE', `/${kind}/${first.id}`);
  expect((await api('PUT', `/${kind}/${other.id}`, first)).name).toBe(first.name);
  expect(() => logbook[kind].restore(first.id)).toThrow(/already/);
});

test("undoing the deletion of the station's feed gives it back to the station", async () => {
  const { logbook, api } = opened();
  const [feed] = logbook.feeds.list();
  logbook.station.set({ feedId: feed.id });
  await api('DELETE', `/feeds/${feed.id}`);
  expect((await api('PATCH', '/station', { powerW: 100 })).feedId).toBe(feed.id);
  expect(await api('POST', '/feeds', feed)).toEqual(feed);
  expect(logbook.station.get()).toMatchObject({ feedId: feed.id, powerW: 100 });
});

test('a station cannot name a feed or a dish that is not there', async () => {
  const { logbook, api } = opened();
  expect((await api('PUT', '/station', { dishId: 99 })).error).toMatch(/99 is not among the saved dishes/);
  const file = JSON.parse(writeEquipmentJson({ feeds: logbook.feeds.list(), station: logbook.station.get() }));
  expect(() => readEquipmentJson(JSON.stringify({ ...file, inUse: { feed: 99 } }))).toThrow(/feed is not in the file/);
});

const day = '2025-10-24';
const timeS = Date.parse(day) / 1000;
const frequencyMhz = 1415;
const addReading = (logbook) => addTypedReading(logbook, { task: { kind: 'typed', yDb: 15 }, frequencyMhz, time: day });

test('a reading keeps its own flux where its day has none', () => {
  const { logbook } = opened();
  const id = addReading(logbook);
  logbook.runs.setFlux(id, typedFlux({ fluxSfu: 77, at: 'working', frequencyMhz, timeS }));
  expect(attachFlux(logbook, id)).toBe(false);
  expect(logbook.runs.get(id).flux.fluxSfu.value).toBe(77);
});

test('a typed flux outranks an observed one, and that an index, and each can be told and undone', async () => {
  const { logbook } = opened();
  const type = (fluxSfu, at) =>
    addTypedFlux(logbook, { fluxSfu, at, frequencyMhz, day }).warnings.map((warning) => inWords(warning));
  expect(type(88, 'working')).toEqual([]);
  const id = addReading(logbook);
  expect(type(150, '10.7cm')).toEqual([expect.stringContaining('the typed 88 sfu at 1415 MHz is used')]);
  await addObservedFlux(logbook, [{ station: 'San Vito', timeUtc: `${day}T12:00:00Z`, frequencyMhz, fluxSfu: 100 }]);
  expect(logbook.flux.at(frequencyMhz, timeS).fluxSfu.value).toBe(88);

  expect(removeTypedFlux(logbook, 1)).toMatchObject({ changedRunIds: [id], keptRunIds: [] });
  expect(logbook.runs.get(id).flux.fluxSfu.value).toBe(100);
  expect(type(160, '10.7cm')).toEqual([expect.stringContaining('the observed 100.0 sfu is used')]);
});

test('an index that was typed for one band serves another', () => {
  const { logbook } = opened();
  addTypedFlux(logbook, { fluxSfu: 150, at: '10.7cm', frequencyMhz, day });
  expect(logbook.flux.at(2800, timeS).fluxSfu.value).toBeCloseTo(150, -1);
});

test("deleting a day's only flux leaves it with the reading that had it", async () => {
  const { logbook, api } = opened();
  addTypedFlux(logbook, { fluxSfu: 88, frequencyMhz, day });
  const id = addReading(logbook);
  expect(await api('DELETE', '/sun/flux/typed/1')).toMatchObject({ changedRunIds: [], keptRunIds: [id] });
  expect([await api('GET', '/sun/flux/typed'), logbook.runs.get(id).flux.fluxSfu.value]).toEqual([[], 88]);
});
