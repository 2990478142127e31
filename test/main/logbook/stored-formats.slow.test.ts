import { copyFileSync } from 'node:fs';
import { resolve } from 'node:path';
import Database from 'better-sqlite3';
import { afterAll, describe, expect, test } from 'vitest';
import { openLogbook } from '../../../src/main/logbook/logbook.ts';
import { cli, cliJson, tempPath } from '../../support/cli.ts';
import { expectWithin } from '../../support/horns.ts';

const camelCased = (row) =>
  Object.fromEntries(
    Object.entries(row).map(([key, value]) => [key.replace(/_(.)/g, (_, letter) => letter.toUpperCase()), value]),
  );

/** One copy of a fixture is opened as a user would. The other stays in its format, and says what was stored. */
function opened(format) {
  const db = tempPath('logbook.db');
  const untouched = tempPath('logbook.db');
  for (const path of [db, untouched])
    copyFileSync(resolve(import.meta.dirname, `../../fixtures/logbook-${format}.sqlite`), path);
  const logbook = openLogbook(db);
  const stored = new Database(untouched, { readonly: true });
  afterAll(() => [logbook, stored].forEach((file) => file.close()));
  return { db, logbook, rows: (sql, ...values) => stored.prepare(sql).all(values).map(camelCased) };
}

function expectEveryRun({ logbook, rows }, kindCount) {
  const runs = rows('SELECT * FROM runs');
  expect(new Set(runs.map(({ kind }) => kind)).size).toBe(kindCount);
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
}

function expectEveryRecord({ logbook, rows }) {
  const stores = { feeds: logbook.feeds, dishes: logbook.dishes, typed_flux: logbook.flux.typed };
  for (const [table, store] of Object.entries(stores))
    expect(store.list()).toMatchObject(
      rows(`SELECT * FROM ${table}`).map(({ id, data }) => ({ ...JSON.parse(data), id })),
    );
}

describe('a logbook of format 1', () => {
  const fixture = opened(1);
  const { db, logbook } = fixture;

  test('gives back every run, with all its fields and samples', () => expectEveryRun(fixture, 7));

  test('gives back its feeds, dishes, station and flux', () => {
    expectEveryRecord(fixture);
    expect(logbook.station.get()).toMatchObject({ name: 'Test station', latitudeDeg: 52.8, skyK: 7 });
    expectWithin(logbook.flux.at(1415, Date.parse('2026-12-02T12:00Z') / 1000).fluxSfu.value, 80, 0.5);
  });

  test("still gives its runs' results, and a report", async () => {
    expectWithin((await cliJson('analyze', 1, '--db', db)).width10dbDeg, 128.4, 1);
    const { fit } = await cliJson('analyze', 2, '--db', db);
    expect(fit).toMatchObject({ apertureOffsetMm: 0, verdict: { outcome: 'agrees' } });
    const sun = (id) => cliJson('sun', 'analyze', id, '--db', db);
    expect((await sun(4)).yFactorDb).toBe(14.5);
    expect((await sun(5)).scans).toHaveLength(2);
    const { phaseCenterMm, phaseCenterSigmaMm } = await sun(6);
    expectWithin(phaseCenterMm, 35, 2 * phaseCenterSigmaMm);
    expect(phaseCenterSigmaMm).toBeLessThan(15);
    expect((await sun(7)).linear).toBe(true);
    const report = await cli('report', 1, 2, 3, 4, 5, 6, 7, 8, '--db', db, '--out', tempPath('report.html'));
    expect(report.code).toBe(0);
  });
});

describe('a logbook of format 2', () => {
  const fixture = opened(2);
  const { db, logbook, rows } = fixture;

  test('gives back every run, with all its fields, samples and bands', () => {
    expectEveryRun(fixture, 6);
    for (const id of [1, 5]) {
      const stored = rows('SELECT * FROM band_samples WHERE run_id = ? ORDER BY seq', id);
      const numbers = (blob) => blob && [...new Float64Array(Uint8Array.from(blob).buffer)];
      expect(stored.length).toBeGreaterThan(0);
      expect(logbook.runs.data(id).samples.bands).toMatchObject(
        stored.map(({ step, frequenciesMhz, s11, s21 }) => ({
          step,
          frequenciesMhz: numbers(frequenciesMhz),
          s11: numbers(s11),
          s21: numbers(s21),
        })),
      );
    }
  });

  test('gives back every kind of feed and dish, and the station', () => {
    expectEveryRecord(fixture);
    const feeds = logbook.feeds.list();
    expect(new Set(feeds.map(({ geometry }) => geometry.kind))).toEqual(new Set([undefined, 'round', 'file', 'named']));
    expect(feeds.at(-1).septum.steps).toHaveLength(4);
    expect(logbook.dishes.list().map(({ offset }) => offset?.inverted)).toEqual([undefined, false, true]);
    expect(logbook.station.get()).toMatchObject({ units: 'inch', powerW: 300, feedId: 8, dishId: 1 });
  });

  test("still gives its runs' results, and a report", async () => {
    const analyzed = (...words) => cliJson(...words, '--db', db);
    expectWithin((await analyzed('analyze', 1)).width10dbDeg, 128.4, 1);
    expectWithin((await analyzed('analyze', 4)).axialRatioDb, 2, 0.15);
    expectWithin((await analyzed('sun', 'analyze', 6)).feedRightMm, 200, 35);
    expect((await analyzed('sun', 'analyze', 8)).yFactorDb).toBe(9.8);
    const report = await cli('report', 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, '--db', db, '--out', tempPath('report.html'));
    expect(report.code).toBe(0);
  });
});
