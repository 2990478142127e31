import { chmodSync, copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { openLogbook } from '../../../src/main/logbook/logbook.ts';
import { cli, cliJson, startCli, tempPath } from '../../support/cli.ts';
import { serve } from '../../support/service.ts';

/** With the two bytes that say "write-ahead log", as a user's logbook has them. */
const fixture = (format) =>
  readFileSync(resolve(import.meta.dirname, `../../fixtures/logbook-${format}.sqlite`)).fill(2, 18, 20);

function copyOf(format) {
  const db = tempPath('logbook.db');
  writeFileSync(db, fixture(format));
  return db;
}

const formatOf = (path) => readFileSync(path).readInt32BE(60);
const filesBeside = (path) => readdirSync(dirname(path)).sort();
const isAsItWas = (path, format) => readFileSync(path).equals(fixture(format));

/** Permissions do not bind root, unless it gives up the right to override them. */
const launcher = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [];
const boundCli = (...words) => startCli(words, { launcher }).done;

test.each([
  { format: 1, folderMode: 0o755 },
  { format: 2, folderMode: 0o555 },
])('a read-only logbook of format $format is listed, exported and backed up, and stays as it is', async (given) => {
  const db = copyOf(given.format);
  const backup = tempPath('backup.db');
  chmodSync(db, 0o444);
  chmodSync(dirname(db), given.folderMode);
  onTestFinished(() => chmodSync(dirname(db), 0o755));
  const [listed, exported, backedUp, noted] = await Promise.all([
    boundCli('runs', 'list', '--json', '--db', db),
    boundCli('runs', 'export', 1, '--json', '--db', db),
    boundCli('backup', backup, '--db', db),
    boundCli('runs', 'note', 1, 'lost', '--db', db),
  ]);
  expect(noted).toMatchObject({ code: 1, stderr: expect.stringContaining('it is read-only') });
  expect([listed, exported, backedUp]).toMatchObject([{ code: 0 }, { code: 0 }, { code: 0 }]);
  expect([isAsItWas(db, given.format), filesBeside(db)]).toEqual([true, ['logbook.db']]);
  expect(formatOf(backup)).toBe(given.format);
  expect(JSON.parse(exported.stdout).samples.power.length).toBeGreaterThan(10);
  expect(await cliJson('runs', 'list', '--db', backup)).toEqual(JSON.parse(listed.stdout));
});

test('the read-only side files that version 0.2.0 left do not keep a logbook from being written', async () => {
  const db = copyOf(2);
  for (const suffix of ['-wal', '-shm']) writeFileSync(db + suffix, '', { mode: 0o444 });
  expect((await boundCli('runs', 'note', 1, 'kept', '--db', db)).code).toBe(0);
  expect(filesBeside(db)).toEqual(['logbook.db', 'logbook.format-2.db']);
});

test.each([1, 2])('reading leaves a logbook of format %d alone, and writing keeps a copy first', async (format) => {
  const db = copyOf(format);
  const readers = [
    ['runs', 'list'],
    ['runs', 'export', 1],
    ['backup', tempPath('backup.db')],
    ['sun', 'position', '--time', 'never'],
    ['sun', 'position'],
    ['sun', 'typed-flux'],
    ['feeds', 'list'],
    ['station', 'export'],
  ];
  for (const words of readers) await cli(...words, '--db', db);
  expect([isAsItWas(db, format), filesBeside(db)]).toEqual([true, ['logbook.db']]);

  const earlier = join(dirname(db), `logbook.format-${format}.db`);
  const kept = join(dirname(db), `logbook.format-${format}-2.db`);
  writeFileSync(earlier, 'an earlier copy');
  expect((await cli('runs', 'note', 1, 'new', '--db', db)).stderr).toContain(`kept at ${kept}`);
  expect([isAsItWas(kept, format), formatOf(db), readFileSync(earlier, 'utf8')]).toEqual([true, 3, 'an earlier copy']);
  expect((await cli('runs', 'note', 1, 'newer', '--db', db)).stderr).toBe('');
});

test('what a killed program left in the -wal file is read, and is in the kept copy', () => {
  const live = copyOf(2);
  const db = tempPath('logbook.db');
  const writer = new Database(live);
  writer.exec("UPDATE runs SET notes = 'only in the log' WHERE id = 1");
  for (const suffix of ['', '-wal']) copyFileSync(live + suffix, db + suffix);
  writer.close();
  const noteIn = (path, options) => {
    const logbook = openLogbook(path, options);
    onTestFinished(logbook.close);
    return logbook.runs.get(1).notes;
  };
  expect([noteIn(db, { toRead: true }), isAsItWas(db, 2)]).toEqual(['only in the log', true]);
  expect(filesBeside(db)).toEqual(['logbook.db', 'logbook.db-wal']);
  expect(noteIn(db)).toBe('only in the log');
  expect(noteIn(join(dirname(db), 'logbook.format-2.db'), { toRead: true })).toBe('only in the log');
});

test('the service tells its terminal and its screens of a conversion', async () => {
  const { api, stop } = await serve(copyOf(1));
  const { text } = (await api('GET', '/conversion')).body;
  expect(text).toContain('logbook.format-1.db');
  expect((await stop()).stderr).toContain(text);
});
