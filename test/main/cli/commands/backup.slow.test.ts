import { closeSync, existsSync, openSync, readdirSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { partialPath } from '../../../../src/main/files/write.ts';
import { copyOfLogbook } from '../../../released/interface.ts';
import { cli, cliJson, tempPath } from '../../../support/cli.ts';
import { serve } from '../../../support/service.ts';

function withZeroedPage(path) {
  const db = new Database(path);
  const leaves = "FROM dbstat WHERE name = 'power_samples' AND pagetype = 'leaf'";
  const { pgoffset, pgsize } = db.prepare(`SELECT pgoffset, pgsize ${leaves} LIMIT 1 OFFSET 3`).get();
  db.close();
  const file = openSync(path, 'r+');
  writeSync(file, Buffer.alloc(pgsize), 0, pgsize, pgoffset);
  closeSync(file);
  return path;
}

test('a sound backup is one file', async () => {
  const copy = tempPath('copy.db');
  expect(await cliJson('backup', copy, '--db', copyOfLogbook())).toMatchObject({
    file: copy,
    sound: true,
    warnings: [],
  });
  expect(readdirSync(dirname(copy))).toEqual(['copy.db']);
});

test('a mistyped --db makes no backup and no logbook', async () => {
  const [db, copy] = ['logbok.db', 'copy.db'].map(tempPath);
  const stderr = expect.stringContaining(`There is no logbook at ${db}`);
  expect(await cli('backup', copy, '--db', db)).toMatchObject({ code: 2, stdout: '', stderr });
  expect(await cli('runs', 'export', 1, '--db', db)).toMatchObject({ code: 2, stderr });
  expect(await cli('runs', 'list', '--json', '--db', db)).toEqual({ code: 0, stdout: '[]\n', stderr });
  expect([db, copy].map(existsSync)).toEqual([false, false]);
});

test('the backup of a logbook with a zeroed page is kept, and called damaged', async () => {
  const db = withZeroedPage(copyOfLogbook());
  const copy = tempPath('copy.db');
  const { code, stdout, stderr } = await cli('backup', copy, '--db', db);
  expect([code, stdout, stderr]).toEqual([
    1,
    expect.not.stringContaining('Copied'),
    expect.stringContaining('damaged'),
  ]);
  expect(statSync(copy).size).toBe(statSync(db).size);
});

test('the service clears away what a kill left of a backup, and warns of damage in the next', async () => {
  const db = withZeroedPage(copyOfLogbook());
  const { origin, token, stop } = await serve(db);
  onTestFinished(() => stop());
  const leftover = partialPath(dirname(db)).replace(`-${process.pid}-`, '-99999999-');
  writeFileSync(leftover, 'half a backup');
  const response = await fetch(`${origin}/api/backup?token=${token}`);
  expect((await response.arrayBuffer()).byteLength).toBeGreaterThan(100_000);
  expect(response.headers.get('Feedbench-Warning')).toContain('The logbook is damaged');
  await expect.poll(() => readdirSync(dirname(db)).filter((name) => name.includes('partial'))).toEqual([]);
});
