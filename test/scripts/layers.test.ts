import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { tempPath } from '../support/cli.ts';

function check(files) {
  const root = tempPath('src');
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const script = resolve(import.meta.dirname, '../../scripts/layers.mjs');
  return spawnSync(process.execPath, [script, root], { encoding: 'utf8' });
}

test('a downward import passes', () => {
  expect(check({ 'shared/dish/a.ts': "import { b } from '../pattern/b.ts';" }).status).toBe(0);
});

const API = "{ Api } from '../../main/server/routes/api.ts';";

test("the client may import the type of the service's routes", () => {
  expect(check({ 'renderer/state/api.ts': `import type ${API}` }).status).toBe(0);
});

test.each([
  ["the routes' code in the client", { 'renderer/state/api.ts': `import ${API}` }, 'lower layer'],
  ["the routes' type in another file", { 'renderer/state/a.ts': `import type ${API}` }, 'lower layer'],
  ['an upward import', { 'shared/pattern/a.ts': "import { b } from '../dish/b.ts';" }, 'not in a lower layer'],
  ['an upward type import', { 'shared/sky/a.ts': "import type { B } from '../records/b.ts';" }, 'lower layer'],
  ['an upward dynamic import', { 'main/logbook/a.ts': "await import('../cli/b.ts');" }, 'lower layer'],
  ['one screen in another', { 'renderer/screens/sun/a.ts': "export * from '../range/b.ts';" }, 'lower layer'],
  ['the service in a screen', { 'renderer/state/a.ts': "import '../../main/files/b.ts';" }, 'lower layer'],
  ['a folder with no place', { 'shared/misc/a.ts': "import '../base/b.ts';" }, 'misc/ has no place'],
  [
    'a ring through a third folder',
    {
      'shared/feed/a.ts': "import './x/b.ts';",
      'shared/feed/x/b.ts': "import '../y/c.ts';",
      'shared/feed/y/c.ts': "import '../d.ts';",
    },
    'import each other',
  ],
])('%s fails the lint', (_name, files, message) => {
  const { status, stderr } = check(files);
  expect(status).toBe(1);
  expect(stderr).toContain(message);
});
