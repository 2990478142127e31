import { mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { tempPath } from '../support/cli.ts';
import { exercise, run, WORKS } from './exercise.ts';

// `npm run test:install`. It takes minutes, since Node 20 compiles SQLite where no binary can be downloaded.
// It tries the Node that started npm and the project's own; the git URL installs the last commit.
const root = resolve(import.meta.dirname, '../..');
const npm = process.env.npm_execpath;
const sources = { 'git URL': `git+${pathToFileURL(root)}` };

beforeAll(async () => {
  const folder = dirname(tempPath('tarball'));
  const { stdout } = await run(process.execPath, [npm, 'pack', '--silent', '--pack-destination', folder], {
    cwd: root,
  });
  sources.tarball = join(folder, stdout.trim().split('\n').at(-1));
}, 120_000);

describe.each([...new Set([process.env.npm_node_execpath, process.execPath])])('under %s', (node) => {
  test.each(['tarball', 'git URL'])(
    'the %s installs outside the checkout, and works there',
    { timeout: 900_000 },
    async (source) => {
      const folder = tempPath('user');
      mkdirSync(folder);
      writeFileSync(join(folder, 'package.json'), '{}');
      // Nothing of the checkout may be found by way of the environment.
      const path = [
        dirname(node),
        ...process.env.PATH.split(delimiter).filter((entry) => !entry.startsWith(root)),
      ].join(delimiter);
      const outside = Object.entries(process.env).filter(([name]) => !/^(?:npm_|NODE_ENV|INIT_CWD)/.test(name));
      await run(node, [npm, 'install', sources[source]], {
        cwd: folder,
        env: { ...Object.fromEntries(outside), PATH: path },
      });
      expect(await exercise(node, join(folder, 'node_modules/.bin/feedbench'))).toEqual(WORKS);
    },
  );
});
