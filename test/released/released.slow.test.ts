import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { openLogbook } from '../../src/main/logbook/logbook.ts';
import { cliJson, tempPath } from '../support/cli.ts';
import { commandResults, fixture, flagsOf, routeResults, stdoutOf } from './interface.ts';

const bin = resolve(import.meta.dirname, '../../dist/main/feedbench.js');
const released = JSON.parse(readFileSync(fixture('released/interface.json'), 'utf8'));

/** What was released and is there no more. Anything may be added, and what was null may now have a value. */
const lost = (then, now) =>
  Object.entries(then).flatMap(([name, facts]) => {
    if (!now[name]) return [name];
    const kept = new Set(now[name].flatMap((fact) => [fact, fact.split(': ')[0]]));
    return facts.filter((fact) => !kept.has(fact)).map((fact) => `${name} → ${fact}`);
  });

/** The help of a command and of those under it, by their words. A process for each would take half a minute. */
function pagesOf(command, parents = []) {
  const words = [...parents, command.name()];
  let page = '';
  command.configureOutput({ writeOut: (text) => (page += text) }).outputHelp();
  return [[words.join(' '), page], ...command.commands.flatMap((child) => pagesOf(child, words))];
}

test('every released command and flag is still there, and every command has an example in its help', async () => {
  const commands = import.meta.glob('../../src/main/cli/commands/*.ts', { import: 'default', eager: true });
  const top = ['', await stdoutOf(bin, ['--help'], tempPath('logbook.db'))];
  const pages = [top, ...Object.values(commands).flatMap((make) => pagesOf(make()))];
  expect(lost(released.flags, Object.fromEntries(pages.map(([name, page]) => [name, flagsOf(page)])))).toEqual([]);
  const withoutExample = pages.filter(([name, page]) => !page.includes(`Example:\n  feedbench ${name}`));
  expect(withoutExample.map(([name]) => name)).toEqual([]);
});

test('the commands still print every released JSON key and CSV column', { timeout: 180_000 }, async () => {
  expect(lost(released.commands, await commandResults(bin))).toEqual([]);
});

test('every released route still answers with its status and keys', async () => {
  expect(lost(released.routes, await routeResults(bin))).toEqual([]);
});

test('a run of each kind that the release exported as JSON imports whole', async () => {
  const names = readdirSync(fixture('released')).filter((name) => name.endsWith('.json.gz'));
  const paths = names.map((name) => tempPath(name.replace('.gz', '')));
  names.forEach((name, i) => writeFileSync(paths[i], gunzipSync(readFileSync(fixture(`released/${name}`)))));
  const db = tempPath('logbook.db');
  const { runIds } = await cliJson('runs', 'import', ...paths, '--db', db);
  const logbook = openLogbook(db);
  const imported = runIds.map((id) => ({ run: logbook.runs.get(id), samples: logbook.samples.read(id) }));
  logbook.close();
  expect(new Set(imported.map(({ run }) => run.kind)).size).toBe(7);
  for (const [i, path] of paths.entries()) {
    const { run, samples } = JSON.parse(readFileSync(path, 'utf8'));
    expect(imported[i]).toMatchObject({ run, samples });
  }
});
