// `npm start` in a stand-in checkout, whose npm, Electron and service only say how they were called.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { tempPath } from '../support/cli.ts';
import { until } from '../support/wait.ts';

const lock = (node, zod) =>
  JSON.stringify({ packages: { 'node_modules/node': { version: node }, 'node_modules/zod': { version: zod } } });

function start({ platform, files = {}, ownNode = false }) {
  const root = tempPath('checkout');
  const node = join(root, 'node_modules/node/bin', platform === 'win32' ? 'node.exe' : 'node');
  const all = {
    'package-lock.json': lock('24', '4'),
    'node_modules/.package-lock.json': lock('24', '4'),
    'npm.js': "console.log('npm', ...process.argv.slice(2));",
    'dist/main/feedbench.js': "console.log('served');",
    'node_modules/electron/install.js': "console.error('No route to the server'); process.exit(1);",
    'system.cjs': `Object.defineProperty(process, 'platform', { value: '${platform}' });
      ${ownNode ? `process.execPath = ${JSON.stringify(node)};` : ''}`,
    ...files,
  };
  for (const [name, text] of Object.entries(all)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
    chmodSync(join(root, name), 0o755);
  }
  mkdirSync(dirname(node), { recursive: true });
  symlinkSync(process.execPath, node);
  cpSync(resolve(import.meta.dirname, '../../scripts'), join(root, 'scripts'), { recursive: true });
  const env = { ...process.env, DISPLAY: ':0', npm_execpath: 'npm.js', npm_node_execpath: process.execPath };
  const child = spawn(process.execPath, ['-r', './system.cjs', 'scripts/start.mjs'], { cwd: root, env });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (output[name] += chunk));
  return { root, child, done: once(child, 'close').then(([code]) => ({ code, ...output })) };
}

test("Electron's download is announced, its error is shown, and the browser service takes over", async () => {
  const { stdout, stderr } = await start({ platform: 'linux' }).done;
  expect(stderr).toMatch(/Downloading Electron.*No route to the server.*could not be downloaded/s);
  expect(stdout).toBe('served\n');
});

test.each([
  ['linux', lock('24', '5'), /^npm ci /m],
  ['win32', lock('24', '5'), /^npm install --no-save /m],
  ['win32', lock('26', '4'), /^Feedbench needs a newer Node of its own\. Run "npm ci"/m],
])('on %s, a changed lock file never deletes a Node that cannot be deleted (%#)', async (platform, changed, said) => {
  const { stderr } = await start({ platform, ownNode: true, files: { 'package-lock.json': changed } }).done;
  expect(stderr).toMatch(said);
});

test('on Windows, Ctrl-C asks Electron to quit and waits for it', async () => {
  const electron = `#!/bin/sh
    [ "$2" = --quit ] && exec touch "$1/asked"
    [ "$ELECTRON_NO_ATTACH_CONSOLE" ] && touch "$1/started"
    for i in $(seq 400); do [ -e "$1/asked" ] && exit 0; sleep 0.05; done; exit 3`;
  const files = {
    'node_modules/electron/path.txt': 'electron.exe',
    'node_modules/electron/dist/electron.exe': electron,
  };
  const { root, child, done } = start({ platform: 'win32', files });
  await until(() => existsSync(join(root, 'started')));
  child.kill('SIGINT');
  expect(await done).toMatchObject({ code: 0, stdout: '' });
});
