import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { installAndBuild, projectNode, root } from './project.mjs';

const FETCH_LIMIT_MS = 5 * 60_000;
const EARLY_EXIT_MS = 10_000;
const args = process.argv.slice(2);
const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Waits for the app, which must be left to stop the motor and end by itself. */
function supervise(child) {
  // On Windows the child gets Ctrl-C directly, and `kill` would end it at once.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  return new Promise((resolve) => child.on('exit', (code) => resolve(code ?? 1)).on('error', () => resolve(1)));
}

/** Runs the desktop app, or returns why it cannot be run. */
async function tryElectron() {
  if (args.length > 0) return `${args[0]} is a flag of the browser service`;
  if (!hasDisplay) return 'there is no display';
  // Electron fetches its binary the first time that its path is asked for.
  const asked = spawnSync(projectNode, ['-p', "require('electron')"], {
    cwd: root,
    encoding: 'utf8',
    timeout: FETCH_LIMIT_MS,
  });
  const binary = asked.stdout?.trim().split('\n').at(-1);
  if (asked.status !== 0 || !existsSync(binary)) return "Electron's binary could not be downloaded";
  const startedMs = performance.now();
  const child = spawn(binary, [root], { stdio: 'inherit' });
  const code = await supervise(child);
  if (code !== 0 && !child.killed && performance.now() - startedMs < EARLY_EXIT_MS) return 'Electron failed to start';
  return process.exit(code);
}

function openInBrowser(url) {
  const [command, ...rest] = { darwin: ['open'], win32: ['rundll32', 'url.dll,FileProtocolHandler'] }[
    process.platform
  ] ?? ['xdg-open'];
  spawn(command, [...rest, url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

installAndBuild();
console.error(`Not opening a desktop window: ${await tryElectron()}. Serving the same app to a browser instead.`);
const service = spawn(projectNode, [join(root, 'dist/main/feedbench.js'), 'serve', ...args], {
  stdio: ['inherit', 'pipe', 'inherit'],
});
service.stdout.pipe(process.stdout);
service.stdout.once(
  'data',
  (line) => hasDisplay && String(line).startsWith('http') && openInBrowser(String(line).trim()),
);
process.exit(await supervise(service));
