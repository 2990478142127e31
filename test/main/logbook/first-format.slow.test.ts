import { copyFileSync } from 'node:fs';
import { resolve } from 'node:path';
import Database from 'better-sqlite3';
import { afterAll, expect, test } from 'vitest';
import { openLogbook } from '../../../src/main/logbook/logbook.ts';
import { cli, cliJson, tempPath } from '../../support/cli.ts';
import { expectWithin } from '../../support/horns.ts';

function copyOfFixture() {
  const path = tempPath('logbook.db');
  copyFileSync(resolve(import.meta.dirname, '../../fixtures/logbook-1.sqlite'), path);
  return path;
}

// One copy is opened as a user would. The other stays in format 1, and says what was stored.
const db = copyOfFixture();
const logbook = openLogbook(db);
const stored = new Database(copyOfFixture(), { readonly: true });
afterAll(() => [logbook, stored].forEach((file) => file.close()));

const camelCased = (row) =>
  Object.fromEntries(
    Object.entries(row).map(([key, value]) => [key.replace(/_(.)/g, (_, letter) => letter.toUpperCase()), value]),
  );
const rows = (sql, ...values) => stored.prepare(sql).all(values).map(camelCased);

test('a logbook of format 1 gives back every run, with all its fields and samples', () => {
  const runs = rows('SELECT * FROM runs');
  expect(new Set(runs.map(({ kind }) => kind)).size).toBe(7);
  for (const { id, deleted, simulated, setup, flux, analysis, ...head } of runs) {
    const { run, samples } = logbook.runs.data(id);
    const parsed = { setup: JSON.parse(setup), flux: JSON.parse(flux), analysis: JSON.parse(analysis) ?? undefined };
    expect(run).toMatchObject({ ...head, ...parsed, simulated: simulated === 1 });
    expect(logbook.runs.list({ deleted: deleted === 1 }).map((listed) => listed.id)).toContain(id);
    const tables = { power: 'power_samples', angle: 'angle_samples', events: 'events' };
    for (const [stream, table] of Object.entries(tables)) {
      const expected = rows(`SELECT * FROM ${table} WHERE run_id = ? ORDER BY seq`, id);
      expect(samples[stream]).toMatchObject(expected.map(({ runId: _id, seq: _seq, ...sample }) => sample));
    }
  }
});

test('and its feeds, dishes, station and flux', () => {
  const stores = { feeds: logbook.feeds, dishes: logbook.dishes, typed_flux: logbook.flux.typed };
  for (const [table, store] of Object.entries(stores))
    expect(store.list()).toMatchObject(
      rows(`SELECT * FROM ${table}`).map(({ id, data }) => ({ ...JSON.parse(data), id })),
    );
  expect(logbook.station.get()).toMatchObject({ name: 'Test station', latitudeDeg: 52.8, skyK: 7 });
  expectWithin(logbook.flux.at(1415, Date.parse('2026-12-02T12:00Z') / 1000).fluxSfu.value, 80, 0.5);
});

test('and its runs still give their results, and a report', async () => {
  expectWithin((await cliJson('analyze', 1, '--db', db)).width10dbDeg, 128.4, 1);
  const { fit } = await cliJson('analyze', 2, '--db', db);
  expect(fit).toMatchObject({ apertureOffsetMm: 0, verdict: { outcome: 'agrees' } });
  const sun = (id) => cliJson('sun', 'analyze', id, '--db', db);
  expect((await sun(4)).yFactorDb).toBe(14.5);
  expect((await sun(5)).scans).toHaveLength(2);
  expectWithin((await sun(6)).phaseCenterMm, 35, 5);
  expect((await sun(7)).linear).toBe(true);
  const report = await cli('report', 1, 2, 3, 4, 5, 6, 7, 8, '--db', db, '--out', tempPath('report.html'));
  expect(report.code).toBe(0);
});
