import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { openLogbook } from '../../src/main/logbook/logbook.ts';
import { cliJson, runCli, tempPath } from '../support/cli.ts';
import { commandResults, fixture, flagsOf, helpPages, RELEASES, routeResults } from './interface.ts';

const bin = resolve(import.meta.dirname, '../../dist/main/feedbench.js');

/** What was released and is there no more. Anything may be added, and what was null may now have a value. */
const lost = (then, now) =>
  Object.entries(then).flatMap(([name, facts]) => {
    if (!now[name]) return [name];
    const kept = new Set(now[name].flatMap((fact) => [fact, fact.split(': ')[0]]));
    return facts.filter((fact) => !kept.has(fact)).map((fact) => `${name} → ${fact}`);
  });

async function printed(words, db = tempPath('logbook.db')) {
  const { code, stdout, stderr } = await runCli(words, { cwd: dirname(db), db });
  if (code !== 0) throw new Error(`${words.join(' ')} exited with ${code}: ${stderr}`);
  return stdout;
}

const helpOfToday = async () => Object.entries(await helpPages(printed));

test('every command has an example in its help', async () => {
  const pages = await helpOfToday();
  const withoutExample = pages.filter(([name, page]) => !page.includes(`Example:\n  feedbench ${name}`));
  expect(withoutExample.map(([name]) => name)).toEqual([]);
});

function unpacked(release, name) {
  const path = tempPath(name);
  writeFileSync(path, gunzipSync(readFileSync(fixture(`${release.folder}/${name}.gz`))));
  return path;
}

const contentOf = (path) => JSON.parse(readFileSync(path, 'utf8'));

describe.each(RELEASES)('version $version', (release) => {
  const released = contentOf(fixture(`${release.folder}/interface.json`));

  test('every command and flag is still there', async () => {
    const flags = (await helpOfToday()).map(([name, page]) => [name, flagsOf(page)]);
    expect(lost(released.flags, Object.fromEntries(flags))).toEqual([]);
  });

  test('the commands still print every JSON key and CSV column', { timeout: 300_000 }, async () => {
    expect(lost(released.commands, await commandResults(release, printed))).toEqual([]);
  });

  test('every route still answers with its status and keys', async () => {
    expect(lost(released.routes, await routeResults(bin, release))).toEqual([]);
  });

  test('a run of each kind that it exported as JSON imports whole', async () => {
    const paths = Array.from({ length: release.runCount }, (_, i) => unpacked(release, `run-${i + 1}.json`));
    const db = tempPath('logbook.db');
    const { runIds } = await cliJson('runs', 'import', ...paths, '--db', db);
    const logbook = openLogbook(db);
    const imported = runIds.map((id) => ({ run: logbook.runs.get(id), samples: logbook.samples.read(id) }));
    logbook.close();
    expect(new Set(imported.map(({ run }) => run.kind)).size).toBe(release.kindCount);
    for (const [i, path] of paths.entries()) {
      const { run, samples } = contentOf(path);
      expect(imported[i]).toMatchObject({ run, samples });
    }
  });
});

test.each(['feeds', 'dishes', 'station'])('the %s that version 0.2.0 exported come back whole', async (what) => {
  const path = unpacked(RELEASES[1], `${what}.json`);
  const db = tempPath('logbook.db');
  await cliJson(what, 'import', path, '--db', db);
  expect(await cliJson(what, 'export', '--db', db)).toMatchObject(contentOf(path));
});
