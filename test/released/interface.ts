// What a script can rely on in a build of Feedbench, as lists of short facts. `write-fixtures.ts` asks the released
// build, and the test asks today's in the same way.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { promisify } from 'node:util';
import { tempPath } from '../support/cli.ts';
import { FIRST_USES, FLUX } from './uses-0.1.ts';
import { SECOND_USES } from './uses-0.2.ts';

export const fixture = (name) => resolve(import.meta.dirname, '../fixtures', name);

export const RELEASES = [
  { version: '0.1.0', folder: 'released', logbook: 'logbook-1.sqlite', runCount: 8, kindCount: 7, uses: FIRST_USES },
  {
    version: '0.2.0',
    folder: 'released-0.2',
    logbook: 'logbook-2.sqlite',
    runCount: 10,
    kindCount: 6,
    uses: SECOND_USES,
  },
];

export function copyOfLogbook(release = RELEASES[0]) {
  const path = tempPath('logbook.db');
  copyFileSync(fixture(release.logbook), path);
  return path;
}

export async function stdoutOf(bin, words, db) {
  const options = { cwd: dirname(db), env: { ...process.env, FEEDBENCH_DB: db }, maxBuffer: 2 ** 26 };
  return (await promisify(execFile)(process.execPath, [bin, ...words], options)).stdout;
}

/** Every key in a value, as `path` and, unless it is null, as `path: type`. A list's items share one path. */
export function keysOf(value, path = '', keys = new Set()) {
  if (path !== '') keys.add(value === null ? path : `${path}: ${Array.isArray(value) ? 'list' : typeof value}`);
  if (Array.isArray(value)) {
    for (const item of value) if (typeof item === 'object') keysOf(item, `${path}[]`, keys);
  } else if (typeof value === 'object' && value !== null) {
    for (const [key, item] of Object.entries(value)) keysOf(item, path === '' ? key : `${path}.${key}`, keys);
  }
  return [...keys];
}

/** The help of every command, by its words. */
export async function helpPages(run, words = [], db = tempPath('logbook.db')) {
  const page = await run([...words, '--help'], db);
  const names = /^Commands:\n(.*?)(?:\n\n|$(?!\n))/ms.exec(page)?.[1].match(/(?<=^ {2})[a-z-]+/gm) ?? [];
  const pages = { [words.join(' ')]: page };
  for (const name of names) if (name !== 'help') Object.assign(pages, await helpPages(run, [...words, name], db));
  return pages;
}

/** A command's flags, whether each takes a value, and its choices. */
export function flagsOf(page) {
  return page.split(/^ {2}(?=-)/m).flatMap((entry) => {
    const [, flag, value] = /^(?:-\w, )?(--[\w-]+)( [<[])?/.exec(entry) ?? [];
    if (!flag) return [];
    const choices = /\(choices:(.*?)(?:default|\))/s.exec(entry)?.[1].match(/(?<=\s")[^"]+/g) ?? [];
    return [value ? `${flag} VALUE` : flag, ...choices.map((choice) => `${flag} ${choice}`)];
  });
}

function columnsOf(csv) {
  const names = /^[^#"].*/m.exec(csv)[0].split(',');
  return [`starts with ${csv[0]}`, ...names.map((name, i) => `column ${i + 1}: ${name}`)];
}

/** The keys that each command line prints, or the columns of a CSV. `run` gives what a command prints. */
export async function commandResults(release, run) {
  const db = copyOfLogbook(release);
  release.uses.writeInputs(dirname(db));
  const results = {};
  for (const line of release.uses.COMMAND_LINES) {
    const words = line.split(' ').map((word) => word.replaceAll('_', ' '));
    const text = await run(words, db);
    results[line] = line.endsWith('json') ? keysOf(JSON.parse(text)) : columnsOf(text);
  }
  return results;
}

async function factsOf(response) {
  const type = response.headers.get('content-type').split(';')[0];
  const body = type === 'application/json' ? await response.json() : await response.body.cancel().then(() => ({}));
  return [`status ${response.status}`, type, ...keysOf(body)];
}

/** The status, media type and keys of each request's reply. */
export async function routeResults(bin, release) {
  const service = spawn(process.execPath, [bin, 'serve', '--json', '--db', copyOfLogbook(release)], {
    env: { ...process.env, FEEDBENCH_FLUX_URL: `data:application/json,${encodeURIComponent(FLUX)}` },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  try {
    const url = new URL(JSON.parse((await once(service.stdout, 'data'))[0]).url);
    const headers = { Authorization: `Bearer ${url.searchParams.get('token')}` };
    const results = {};
    for (const [request, body] of release.uses.REQUESTS) {
      const [method, path] = request.split(' ');
      const response = await fetch(url.origin + path, { method, headers, body: body && JSON.stringify(body) });
      results[request] = await factsOf(response);
    }
    return results;
  } finally {
    service.kill();
    await once(service, 'exit');
  }
}
